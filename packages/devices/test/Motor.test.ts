import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, FastCheck as fc, Fiber, TestClock } from "effect"
import { OutputPin, OutputPort, PwmPin } from "effect-gpio"
import { Motor } from "effect-gpio/devices"
import { Circuit, MockGpio, MockMotor } from "effect-gpio/mock"
import {
  during,
  edges,
  moved,
  onBoth,
  onCdev,
  onSysfs,
  start,
  tagOf,
  twoChips,
  wordOn
} from "../../../test/harness/Mock.js"
import { channel, closable, duties, inNoTime, interruptAt, output } from "./Loads.js"

const wires = { forward: 0, backward: 1, enable: 2 }
const sides = Effect.all({ forward: output(0), backward: output(1) })
const allThree = Effect.all({ forward: output(0), backward: output(1), enable: output(2) })
const story = (shaft: MockMotor) =>
  Effect.map(shaft.history, (all) => all.map(({ timestamp, value }) => `${Number(timestamp) / 1e6} ${value}`))
const settle = <A, E>(effect: Effect.Effect<A, E>) => during(100, effect)

/** The shortest time between driving one way and the other, in milliseconds. */
const shortestReversal = (history: Effect.Effect.Success<MockMotor["history"]>) => {
  let [shortest, last] = [Infinity, -1]
  history.forEach(({ timestamp, value }, index) => {
    if (value !== "Forward" && value !== "Backward") return
    if (last >= 0 && history[last]!.value !== value) {
      shortest = Math.min(shortest, Number(timestamp - history[last + 1]!.timestamp) / 1e6)
    }
    last = index
  })
  return shortest
}

describe("Motor", () => {
  onBoth("follows an L293's table, and never has both inputs on", {}, function* () {
    const shaft = yield* MockMotor.make(wires)
    const motor = yield* Motor.make(yield* allThree)
    const seen = []
    for (const command of [motor.forward(), motor.brake, motor.backward(), motor.coast, motor.run(-1), motor.stop]) {
      yield* settle<unknown, unknown>(command)
      seen.push(`${yield* shaft.state} ${yield* motor.speed}`)
    }
    expect(seen).toEqual(["Forward 1", "Brake 0", "Backward -1", "Coast 0", "Backward -1", "Coast 0"])
    expect(yield* shaft.overlaps).toBe(0)
  })

  onBoth("brakes a two-input driver with both on, and gets there without a kick the other way", {}, function* () {
    const shaft = yield* MockMotor.make({ forward: 0, backward: 1 }, { driver: "TwoInput" })
    const motor = yield* Motor.make(yield* sides, { driver: "TwoInput" })
    yield* settle(motor.runFor(-1, 10, { end: "Brake" }))
    yield* motor.coast
    expect(yield* story(shaft)).toEqual(["0 Coast", "0 Backward", "10 Brake", "100 Backward", "100 Coast"])
  })

  onBoth("waits out the dead time to reverse, and then runs for its whole time", {}, function* () {
    const shaft = yield* MockMotor.make(wires)
    const motor = yield* Motor.make(yield* allThree, { deadTime: 30 })
    yield* settle(Effect.all([motor.runFor(1, 10), Effect.sleep(20), motor.runFor(-1, 10)]))
    const driving = (yield* story(shaft)).filter((entry) => !entry.endsWith("Brake"))
    expect(driving).toEqual(["0 Coast", "0 Forward", "10 Coast", "40 Backward", "50 Coast"])
  })

  onCdev("a stop during the dead time wins", {}, function* () {
    const motor = yield* Motor.make(yield* allThree)
    yield* motor.forward()
    const reversal = yield* start(motor.backward())
    yield* Effect.all([TestClock.adjust(10), motor.stop, TestClock.adjust(100)])
    expect([yield* reversal, yield* edges(1), yield* wordOn([0, 1, 2])]).toEqual(["Replaced", [], 0])
  })

  onCdev("stops a motor that it finds running, and counts the dead time from then", {}, function* () {
    const forward = yield* OutputPin.open(0, { initial: "High", release: "Low" })
    yield* settle((yield* Motor.make({ forward, backward: yield* output(1) })).backward())
    expect([yield* edges(0), yield* edges(1)]).toEqual([[0, 0], [20]])
  })

  onCdev("puts its speed on enable, and adds that pin's period to the dead time", {}, function* () {
    const motor = yield* Motor.make({ ...(yield* sides), enable: yield* channel(0) })
    yield* settle(Effect.all([motor.forward(0.3), motor.forward(0.6), motor.backward(0.5)]))
    expect(yield* duties(0)).toEqual([
      [0, 0.3],
      [0, 0.6],
      [0, 0],
      [30, 0.5]
    ])
    expect([yield* edges(0), yield* edges(1)]).toEqual([[0, 0], [30]])
  })

  onCdev("puts its speed on an input that is a PwmPin", {}, function* () {
    const motor = yield* Motor.make({ forward: yield* channel(0), backward: yield* channel(1) }, { driver: "TwoInput" })
    yield* settle(Effect.all([motor.run(0.4), motor.run(-0.2)]))
    expect([yield* duties(0), yield* duties(1)]).toEqual([
      [
        [0, 0.4],
        [0, 0]
      ],
      [[30, 0.2]]
    ])
  })

  onCdev("changes a phase pin only after enable has been off for the dead time", {}, function* () {
    const motor = yield* Motor.make({ phase: yield* output(0), enable: yield* channel(0) })
    yield* settle(Effect.all([motor.run(0.4), motor.runFor(-1, 5, { end: "Brake" })]))
    expect([yield* edges(0), yield* duties(0)]).toEqual([
      [30],
      [
        [0, 0.4],
        [0, 0],
        [30, 1],
        [35, 0]
      ]
    ])
  })

  onCdev("stops, and says so, when asked for a state that its wiring lacks", {}, function* () {
    const forward = yield* output(0)
    for (const [driver, command] of [
      ["L293", "coast"],
      ["TwoInput", "brake"]
    ] as const) {
      const [motor, close] = yield* closable(Motor.make({ forward }, { driver }))
      yield* motor.forward()
      expect([yield* tagOf(motor[command]), yield* wordOn([0])]).toEqual(["InvalidOperation", 0])
      yield* close
    }
  })

  onCdev("refuses what is out of range or beyond its wiring, and moves nothing", {}, function* () {
    const [forward, other] = [yield* output(0), yield* output(1)]
    const wrongPins = [
      {},
      { forward, backward: forward },
      { forward, reverse: other },
      { forward: 0 },
      { phase: other }
    ]
    for (const pins of wrongPins) expect(yield* tagOf(Motor.make(pins as never))).toBe("InvalidArgument")
    expect(yield* tagOf(Motor.make({ phase: other, enable: forward }, { driver: "L293" }))).toBe("InvalidArgument")
    const motor = yield* Motor.make({ forward })
    for (const bad of [
      ...[2, -1, 0.5, NaN, undefined].map((speed) => motor.run(speed as number)),
      motor.backward(),
      motor.forward(-1),
      motor.runFor(1, -5),
      motor.runFor(1, 5, { end: "Coast" })
    ]) {
      expect(yield* tagOf(bad)).toBe("InvalidArgument")
    }
    expect(yield* moved()).toEqual([])
  })
})

describe("Motor, on pins with release levels of their own", () => {
  const high = (line: number) => OutputPin.open(line, { initial: "Low", release: "High" })
  const port = (release: number) => OutputPort.open([0, 1], { initial: 0, release })
  const cases = [
    ["forward is high", { forward: high(0), backward: output(1) }, undefined, true],
    ["backward and enable are high", { forward: output(0), backward: high(1), enable: high(2) }, undefined, true],
    ["both inputs of an L293 are high", { forward: high(0), backward: high(1) }, "L293", true],
    ["a port has one input on", { inputs: port(0b10) }, "TwoInput", true],
    ["the enable beside a phase is high", { phase: output(0), enable: high(2) }, undefined, true],
    ["a port brakes", { inputs: port(0b11) }, "TwoInput", false],
    ["only enable is high", { forward: output(0), backward: output(1), enable: high(2) }, undefined, false],
    ["forward is high but enable is not", { forward: high(0), enable: output(2) }, undefined, false]
  ] as const
  for (const [levels, pins, driver, refused] of cases) {
    onCdev(`is ${refused ? "refused" : "made"} if, once released, ${levels}`, {}, function* () {
      const tag = yield* tagOf(Motor.make((yield* Effect.all(pins)) as never, { driver }))
      expect([tag, yield* moved()]).toEqual([refused ? "InvalidArgument" : "no error", []])
    })
  }
})

describe("Motor on a port", () => {
  const driver = "TwoInput"
  const twoInput = (lines: readonly [number, number], enable?: number) =>
    Effect.gen(function* () {
      const shaft = yield* MockMotor.make({ forward: lines[0], backward: lines[1], enable }, { driver })
      const inputs = yield* OutputPort.open(lines, { initial: 0 })
      const motor = yield* Motor.make(
        { inputs, enable: enable === undefined ? enable : yield* output(enable) },
        { driver }
      )
      return { motor, shaft }
    })

  onCdev("brakes and coasts with no drive at all", {}, function* () {
    const { motor, shaft } = yield* twoInput([0, 1])
    yield* settle(Effect.all([motor.brake, motor.coast, motor.runFor(1, 10, { end: "Brake" }), motor.runFor(-1, 10)]))
    expect(yield* story(shaft)).toEqual([
      "0 Coast",
      "0 Brake",
      "0 Coast",
      "0 Forward",
      "10 Brake",
      "30 Backward",
      "40 Coast"
    ])
  })

  const splitWrites = [
    ["sysfs", onSysfs, [0, 1]],
    ["two chips", onCdev, [0, 8]]
  ] as const
  for (const [where, on, lines] of splitWrites) {
    on(`drives for a moment on ${where}, where a word takes two writes`, twoChips, function* () {
      const { motor, shaft } = yield* twoInput(lines)
      yield* Effect.zipRight(motor.brake, motor.coast)
      expect(yield* story(shaft)).toEqual(["0 Coast", "0 Forward", "0 Brake", "0 Backward", "0 Coast"])
    })

    on(`does not drive on ${where} if it has an enable pin`, twoChips, function* () {
      const { motor, shaft } = yield* twoInput(lines, 2)
      yield* Effect.zipRight(motor.brake, motor.coast)
      expect(yield* story(shaft)).toEqual(["0 Coast", "0 Brake", "0 Coast"])
    })
  }

  onBoth("follows an L293's table, with its speed on enable", {}, function* () {
    const shaft = yield* MockMotor.make({ forward: 0, backward: 1 })
    const motor = yield* Motor.make({
      inputs: yield* OutputPort.open([0, 1], { initial: 0 }),
      enable: yield* channel(0)
    })
    yield* settle(Effect.all([motor.forward(0.3), motor.backward(0.5), motor.brake, motor.coast]))
    expect(yield* story(shaft)).toEqual(["0 Brake", "0 Forward", "0 Brake", "30 Backward", "30 Brake"])
    expect([(yield* duties(0)).map(([, duty]) => duty), yield* shaft.overlaps]).toEqual([[0.3, 0, 0.5, 1, 0], 0])
  })

  onCdev("counts the dead time from when it stopped a motor that it found running", {}, function* () {
    const inputs = yield* OutputPort.open([0, 1], { initial: 0b10, release: 0 })
    yield* settle((yield* Motor.make({ inputs })).forward())
    expect(yield* edges(0)).toEqual([20])
  })

  onCdev("refuses a port of another width, a pin besides, and a speed that it cannot give", {}, function* () {
    const [inputs, pin] = [yield* OutputPort.open([0, 1], { initial: 0 }), yield* output(2)]
    const wide = yield* OutputPort.open([3, 4, 5], { initial: 0 })
    for (const pins of [{ inputs: wide }, { inputs: pin }, { inputs: [pin, pin] }, { inputs, forward: pin }]) {
      expect(yield* tagOf(Motor.make(pins as never))).toBe("InvalidArgument")
    }
    expect([yield* tagOf((yield* Motor.make({ inputs })).forward(0.5)), yield* moved()]).toEqual([
      "InvalidArgument",
      []
    ])
  })
})

describe("MockMotor", () => {
  onCdev("shows no state within one write, whichever pins it has", {}, function* () {
    const shaft = yield* MockMotor.make(wires)
    const port = yield* OutputPort.open([0, 1, 2], { initial: 0 })
    yield* Effect.forEach([0b110, 0b101, 0b010], port.write)
    expect([yield* story(shaft), yield* shaft.overlaps]).toEqual([["0 Coast", "0 Backward", "0 Forward", "0 Coast"], 0])
  })

  onCdev("counts each time that both inputs are high, enabled or not", {}, function* (circuit) {
    const shaft = yield* MockMotor.make(wires)
    yield* Effect.forEach([0, 1, 2], (pin) => circuit.drive(pin, "High"))
    yield* Effect.zip(circuit.drive(0, "Low"), circuit.drive(0, "High"))
    expect([yield* shaft.overlaps, yield* story(shaft)]).toEqual([2, ["0 Coast", "0 Brake", "0 Backward", "0 Brake"]])
  })
})

describe("Motor, whatever happens", () => {
  const simulate = <A, E>(
    body: (shaft: MockMotor, circuit: Circuit) => Effect.Effect<A, E, Circuit | Effect.Effect.Context<typeof allThree>>
  ) =>
    Effect.flatMap(Effect.zip(MockMotor.make(wires), Circuit), (both) => body(...both)).pipe(
      Effect.scoped,
      Effect.provide(MockGpio.layer()),
      inNoTime,
      Effect.runPromise
    )

  const expectSafe = (shaft: MockMotor, where = "") =>
    Effect.gen(function* () {
      yield* Effect.sleep(100)
      expect([yield* wordOn([0, 1, 2]), yield* shaft.overlaps], where).toEqual([0, 0])
      expect(shortestReversal(yield* shaft.history), where).toBeGreaterThanOrEqual(20)
    })

  it("is off after an interruption at any step of a timed reversal, with its scope still open", async () => {
    let stoppedEarly = 0
    for (let step = 1, finished = false; !finished; step++) {
      finished = await simulate((shaft) =>
        Effect.gen(function* () {
          const motor = yield* Motor.make(yield* allThree)
          yield* motor.forward()
          const { exit } = yield* interruptAt(step, motor.runFor(-1, 10))
          // Interrupted before it took the motor over, it has done nothing at all.
          if ((yield* edges(0)).length === 1) yield* motor.stop
          else stoppedEarly += Number(Exit.isInterrupted(exit))
          yield* expectSafe(shaft, `step ${step}`)
          return Exit.isSuccess(exit)
        })
      )
    }
    expect(stoppedEarly).toBeGreaterThan(100)
  })

  it("is off after any one or two writes of a reversal fail", async () => {
    let failures = 0
    for (let skip = 0; skip < 12; skip++) {
      for (const times of [1, 2]) {
        await simulate((shaft, circuit) =>
          Effect.gen(function* () {
            const motor = yield* Motor.make(yield* allThree)
            yield* motor.forward()
            yield* circuit.injectFault({ code: "EIO", skip, times })
            failures += Number((yield* tagOf(motor.runFor(-1, 10))) === "GpioIoError")
            yield* circuit.clearFaults
            yield* expectSafe(shaft, `skip ${skip}`)
          })
        )
      }
    }
    expect(failures).toBe(18)
  })

  it("stays stopped, however closely the stop follows a command of another fiber", () =>
    simulate((shaft) =>
      Effect.gen(function* () {
        const motor = yield* Motor.make(yield* allThree)
        for (let turns = 1; turns < 8; turns++) {
          const command = yield* Effect.fork(motor.forward())
          for (let turn = 0; turn < turns; turn++) yield* Effect.yieldNow()
          yield* Effect.zipRight(motor.stop, Fiber.join(command))
          yield* expectSafe(shaft, `${turns} turns`)
        }
      })
    ))

  it("does not drive one side while the other is stuck on", () =>
    simulate((shaft, circuit) =>
      Effect.gen(function* () {
        const motor = yield* Motor.make(yield* allThree)
        yield* motor.forward()
        yield* circuit.injectFault({ code: "EIO", path: "lines 0", times: Infinity })
        const tags = [yield* tagOf(motor.backward()), yield* tagOf(Effect.delay(motor.backward(), 100))]
        expect([tags, yield* shaft.state, yield* shaft.overlaps]).toEqual([["GpioIoError", "GpioIoError"], "Coast", 0])
        yield* circuit.clearFaults
      })
    ))

  const command = fc.record({
    name: fc.constantFrom(...(["run", "run", "runFor", "runFor", "stop", "brake", "coast"] as const)),
    speed: fc.constantFrom(1, -1, 0.5, -0.5, 0),
    after: fc.constantFrom(0, 0, 1, 15, 40),
    interrupt: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 300 }))
  })
  const scripts = fc.array(fc.array(command, { minLength: 2, maxLength: 6 }), { minLength: 1, maxLength: 3 })

  it("keeps its sides apart under any commands of several fibers, and is off after its close", () =>
    fc.assert(
      fc.asyncProperty(scripts, fc.boolean(), fc.nat(200), (fibers, pwmOnSides, closeAfter) =>
        simulate((shaft) =>
          Effect.gen(function* () {
            const pins = pwmOnSides
              ? { forward: yield* PwmPin.open(0), backward: yield* PwmPin.open(1), enable: yield* output(2) }
              : { ...(yield* sides), enable: yield* PwmPin.open(2) }
            const [motor, close] = yield* closable(Motor.make(pins))
            const running = yield* Effect.forkAll(
              fibers.map((script) =>
                Effect.forEach(script, ({ after, interrupt, name, speed }) => {
                  const effect =
                    name === "run" ? motor.run(speed) : name === "runFor" ? motor.runFor(speed, 25) : motor[name]
                  return Effect.delay(interruptAt<unknown, unknown, never>(interrupt, effect), after)
                })
              )
            )
            yield* Effect.delay(close, closeAfter)
            const { length } = yield* shaft.history
            yield* Fiber.join(running)
            yield* expectSafe(shaft)
            expect((yield* shaft.history).length).toBe(length)
          })
        )
      ),
      { seed: 1, numRuns: 150 }
    ))
})
