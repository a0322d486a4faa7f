import { describe, expect, it } from "@effect/vitest"
import {
  InterruptPin,
  InterruptPort,
  type MonadGpio,
  type PinActiveLevel,
  type PinEvent,
  type PinInterruptMode,
  PinValue
} from "effect-gpio"
import { Circuit, GpioArbitrary, type Level } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as FastCheck from "effect/FastCheck"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import {
  alternating,
  backends,
  board,
  isWaiting,
  millis,
  onBoth,
  onCdev,
  queued,
  start,
  take
} from "../../../test/harness/Mock.js"

const period = 10

describe("a debounced pin", () => {
  onBoth("reports a bouncing contact once, with the time of its last bounce", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    yield* start(circuit.bounce(4, "High", { bounces: 3, duration: 6 }))
    yield* TestClock.adjust(100)
    expect(yield* take(pin.events, 1)).toEqual([{ value: "High", timestamp: millis(6), missed: 0 }])
    expect(yield* queued(pin)).toEqual([])
  })

  onBoth("reads the old level, and keeps waitFor waiting, until the new one is stable", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    yield* circuit.drive(4, "High")
    const waiter = yield* start(pin.waitFor("High"))
    yield* TestClock.adjust(period - 1)
    expect([yield* pin.read, yield* isWaiting(waiter)]).toEqual(["Low", true])
    yield* TestClock.adjust(1)
    expect([yield* isWaiting(waiter), yield* pin.read]).toEqual([false, "High"])
  })

  onBoth("starts at its wire's level, with no edge", { lines: { 4: { pull: "Up" } } }, function* () {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    expect(yield* pin.read).toBe("High")
    yield* TestClock.adjust(100)
    expect(yield* queued(pin)).toEqual([])
  })

  onBoth("turns its value over with its active level, with no edge", {}, function* () {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    yield* pin.toggleActiveLevel
    expect(yield* pin.read).toBe("High")
    yield* TestClock.adjust(100)
    expect(yield* queued(pin)).toEqual([])
  })

  onBoth("still reports a press that was settling when its trigger changed", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: period, trigger: "FallingEdge" })
    yield* circuit.drive(4, "High")
    yield* TestClock.adjust(period / 2)
    yield* pin.setTrigger("RisingEdge")
    yield* TestClock.adjust(100)
    expect(yield* pin.getTrigger).toBe("RisingEdge")
    expect(yield* queued(pin)).toEqual(["High"])
  })

  onBoth("does not take a bounce for a stable level after the program was busy", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    yield* circuit.drive(4, "High")
    yield* TestClock.adjust(period - 2)
    yield* circuit.stall(Effect.all([circuit.drive(4, "Low"), circuit.drive(4, "High"), TestClock.adjust(3)]))
    yield* circuit.drive(4, "Low")
    yield* TestClock.adjust(100)
    expect(yield* queued(pin)).toEqual([])
  })

  onBoth("leaves no timer behind when it is closed in mid-bounce", {}, function* (circuit) {
    const bouncing = Effect.zipRight(circuit.drive(4, "High"), TestClock.adjust(1))
    yield* Effect.scoped(Effect.zipRight(InterruptPin.open(4, { debounce: period }), bouncing))
    const before = yield* circuit.systemCalls
    yield* TestClock.adjust(100)
    expect(yield* circuit.systemCalls).toBe(before)
  })
})

const square = (edges: number, hold: number) => alternating(edges).map((level) => ({ level, hold }))

describe("a period far below the kernel's tick", () => {
  onBoth("passes every one of 40 pulses of 2 ms, each with the time at which the wire moved", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: "100 micros" })
    yield* start(circuit.play(4, square(80, 2)))
    yield* TestClock.adjust(200)
    expect(yield* take(pin.events, 80)).toEqual(
      alternating(80).map((value, index) => ({ value, timestamp: millis(2 * index), missed: 0 }))
    )
  })
})

describe("edges that waited in the kernel while the program was busy", () => {
  /** Moves the wires with no fiber running in between, as the world does to a blocked thread. */
  const blocked = <A, E>(
    use: (pass: (millis: number) => void) => Effect.Effect<A, E, MonadGpio | Circuit | Scope.Scope>
  ) =>
    Effect.flatMap(Effect.clock, (clock) => {
      let now = 0n
      const frozen = Object.assign(Object.create(clock), {
        unsafeCurrentTimeNanos: () => now,
        sleep: () => Effect.never
      })
      return use((count) => void (now += millis(count))).pipe(
        Effect.scoped,
        Effect.provide(board("cdev")),
        Effect.withClock(frozen)
      )
    })
  const moves = (pass: (millis: number) => void, steps: ReadonlyArray<readonly [number, Level, number]>) =>
    Effect.flatMap(Circuit, (circuit) =>
      circuit.stall(
        Effect.forEach(steps, ([ref, level, hold]) => Effect.map(circuit.drive(ref, level), () => pass(hold)))
      )
    )

  it.effect("are judged by their timestamps, in order across a port's lines", () =>
    blocked((pass) =>
      Effect.gen(function* () {
        const port = yield* InterruptPort.open([4, 5], { debounce: period })
        yield* moves(pass, [
          [4, "High", 2],
          [4, "Low", 2],
          [4, "High", 3],
          [5, "High", 20],
          [5, "Low", 20],
          [4, "Low", 20]
        ])
        expect(yield* port.read).toBe(0)
        expect((yield* take(port.events, 4)).map(({ index, timestamp, value }) => [index, value, timestamp])).toEqual([
          [0, "High", millis(4)],
          [1, "High", millis(7)],
          [1, "Low", millis(27)],
          [0, "Low", millis(47)]
        ])
      })
    )
  )

  it.effect("are delivered or counted when they overflow it", () =>
    blocked((pass) =>
      Effect.gen(function* () {
        const pin = yield* InterruptPin.open(4, { debounce: period })
        yield* moves(
          pass,
          alternating(1100).map((level) => [4, level, 20])
        )
        yield* pin.read
        const events = yield* take(pin.events, 1024)
        expect(events.map((event) => event.missed).filter(Boolean)).toEqual([76])
      })
    )
  )

  onCdev("are no lost presses if the overflow was all noise", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: period })
    yield* circuit.stall(Effect.forEach(alternating(1101), (level) => circuit.drive(4, level)))
    yield* TestClock.adjust(period)
    expect(yield* take(pin.events, 1)).toMatchObject([{ value: "High", missed: 0 }])
  })
})

interface Scenario {
  readonly signal: ReadonlyArray<{ readonly level: Level; readonly hold: number }>
  readonly trigger: PinInterruptMode
  readonly activeLevel: PinActiveLevel
}

const logical = (level: Level, { activeLevel }: Scenario): PinValue =>
  activeLevel === "ActiveHigh" ? level : PinValue.invert(level)

/** A level counts once it has lasted a period, and the last level lasts for ever. */
const model = (scenario: Scenario): Array<PinEvent> => {
  const events: Array<PinEvent> = []
  let stable: Level = "Low"
  let time = 0
  for (const [index, { hold, level }] of scenario.signal.entries()) {
    if (level !== stable && (hold > period || index === scenario.signal.length - 1)) {
      stable = level
      events.push({ value: logical(level, scenario), timestamp: millis(time), missed: 0 })
    }
    time += hold
  }
  const wanted = {
    BothEdges: ["Low", "High"],
    RisingEdge: ["High"],
    FallingEdge: ["Low"],
    Disabled: [] as Array<string>
  }
  return events.filter((event) => wanted[scenario.trigger].includes(event.value))
}

const observe = (scenario: Scenario) =>
  Effect.gen(function* () {
    const { activeLevel, signal, trigger } = scenario
    const pin = yield* InterruptPin.open(4, { debounce: period, trigger, activeLevel })
    const events: Array<PinEvent> = []
    yield* Effect.fork(Stream.runForEach(pin.events, (event) => Effect.sync(() => events.push(event))))
    yield* Effect.fork((yield* Circuit).play(4, signal))
    yield* TestClock.adjust("1 second")
    return { events, value: yield* pin.read }
  }).pipe(Effect.scoped)

const scenarios = FastCheck.record({
  // A level that ends in the very instant that it would count could go either way.
  signal: GpioArbitrary.signal({ maxSteps: 10, maxHold: 2 * period }).filter((steps) =>
    steps.every(({ hold }) => hold !== period)
  ),
  trigger: FastCheck.oneof(FastCheck.constant("BothEdges" as const), GpioArbitrary.trigger()),
  activeLevel: GpioArbitrary.activeLevel()
})

for (const backend of backends) {
  it(`any signal gives the levels that lasted a period, and ends on the true one (${backend})`, () =>
    FastCheck.assert(
      FastCheck.asyncProperty(scenarios, async (scenario) => {
        const run = observe(scenario).pipe(Effect.provide(board(backend)), Effect.provide(TestContext.TestContext))
        expect(await Effect.runPromise(run)).toEqual({
          events: model(scenario),
          value: logical(scenario.signal.at(-1)?.level ?? "Low", scenario)
        })
      }),
      { seed: 1, numRuns: 40 }
    ))
}
