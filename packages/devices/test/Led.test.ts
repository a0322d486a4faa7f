import { describe, expect } from "@effect/vitest"
import { Cause, Effect, Exit, Fiber, Stream, TestClock } from "effect"
import { InputPin, OutputPin, OutputPort, PwmPin } from "effect-gpio"
import { Buzzer, Led, Relay } from "effect-gpio/devices"
import { edges, levels, moved, onBoth, onCdev, start, tagOf } from "../../../test/harness/Mock.js"
import { activeLow, closable, output } from "./Loads.js"

const makeLed = Effect.flatMap(output(17), Led.make)

describe("Led, Relay and Buzzer", () => {
  onBoth("go on, off and over, and are off when the scope closes", {}, function* () {
    const [led, close] = yield* closable(Led.make(yield* output(17)))
    yield* Effect.all([led.on, led.on, led.off])
    expect([yield* led.toggle, yield* led.isOn]).toEqual([true, true])
    yield* close
    for (const use of [led.on, led.off, led.toggle, led.isOn, led.blink(), Stream.runDrain(led.changes)]) {
      expect(yield* tagOf<unknown, { _tag: string }, never>(use)).toBe("PinClosed")
    }
    expect(yield* levels(17)).toEqual(["Low", "High", "Low", "High", "Low"])
  })

  onBoth("an active-low relay is on for its time and no other", { lines: { 17: { pull: "Up" } } }, function* () {
    const relay = yield* Relay.make(yield* activeLow(17))
    yield* TestClock.adjust(5)
    const action = yield* start(relay.onFor("1 second"))
    yield* TestClock.adjust("2 seconds")
    expect([yield* action, yield* edges(17)]).toEqual(["Completed", [5, 1005]])
    expect(yield* levels(17)).toEqual(["High", "Low", "High"])
  })

  onCdev("take over a pin that is on without a move, and go off for a time", {}, function* () {
    const relay = yield* Relay.make(yield* OutputPin.open(17, { initial: "High", release: "Low" }))
    expect(yield* relay.isOn).toBe(true)
    yield* TestClock.adjust(10)
    yield* start(relay.offFor(500))
    yield* TestClock.adjust(1000)
    expect(yield* edges(17)).toEqual([0, 10, 510])
  })

  for (const [options, expected] of [
    [{ frequency: 2, count: 3 }, [0, 250, 500, 750, 1000, 1250]],
    [{ on: 100, off: 300, duration: 850 }, [0, 100, 400, 500, 800, 850]],
    [{ on: 100, duration: 400, count: 9 }, [0, 100, 200, 300]],
    [{ count: 1 }, [0, 500]],
    [{ count: 0 }, []],
    [{ duration: 0 }, []]
  ] as const) {
    onCdev(`blink ${JSON.stringify(options)}`, {}, function* () {
      const action = yield* start((yield* makeLed).blink(options))
      yield* TestClock.adjust("3 seconds")
      expect([yield* action, yield* edges(17)]).toEqual(["Completed", expected])
    })
  }

  onCdev("a later command replaces a timed one, which then writes nothing", {}, function* () {
    const led = yield* makeLed
    const first = yield* start(led.onFor(100))
    yield* TestClock.adjust(50)
    const second = yield* start(led.onFor(100))
    yield* TestClock.adjust(75)
    yield* led.on
    yield* TestClock.adjust(500)
    expect([yield* first, yield* second, yield* edges(17)]).toEqual(["Replaced", "Replaced", [0]])
  })

  onCdev("an interrupted action ends off, even one that would have ended on", {}, function* (circuit) {
    const led = yield* makeLed
    for (const action of [led.onFor(100), led.offFor(100), led.blink()]) {
      yield* led.on
      yield* Fiber.interrupt(yield* start(action))
      yield* TestClock.adjust(2000)
      expect([yield* circuit.level(17), yield* led.isOn]).toEqual(["Low", false])
    }
  })

  onCdev("the close ends an action of another fiber", {}, function* () {
    const [led, close] = yield* closable(Led.make(yield* output(17)))
    const action = yield* start(led.blink())
    yield* TestClock.adjust(100)
    yield* close
    expect(yield* tagOf(Fiber.join(action))).toBe("PinClosed")
    yield* TestClock.adjust(2000)
    expect(yield* edges(17)).toEqual([0, 100])
  })

  onCdev("a buzzer can beep at each change of a lamp", {}, function* () {
    const [led, buzzer] = [yield* makeLed, yield* Buzzer.make(yield* output(18))]
    yield* start(Stream.runForEach(led.changes, () => buzzer.onFor(50)))
    for (const command of [led.on, led.on, led.off]) yield* Effect.zipRight(command, TestClock.adjust(100))
    expect(yield* edges(18)).toEqual([0, 50, 200, 250])
  })

  onCdev("a reader of changes hears the switching off, and then the close", {}, function* () {
    const [led, close] = yield* closable(Led.make(yield* output(17)))
    const seen: Array<boolean> = []
    const reader = yield* start(Stream.runForEach(led.changes, (on) => Effect.sync(() => seen.push(on))))
    yield* Effect.zipRight(led.on, close)
    expect([yield* tagOf(Fiber.join(reader)), seen]).toEqual(["PinClosed", [true, false]])
  })

  onCdev("concurrent toggles all count", {}, function* () {
    yield* Effect.replicateEffect((yield* makeLed).toggle, 21, { concurrency: "unbounded" })
    expect((yield* edges(17)).length).toBe(21)
  })

  onBoth("a failed switching off is tried again, and reported", {}, function* (circuit) {
    const [led, close] = yield* closable(Led.make(yield* output(17)))
    const action = yield* start(led.onFor(10))
    yield* circuit.injectFault({ code: "EIO" })
    yield* TestClock.adjust(10)
    expect([yield* tagOf(Fiber.join(action)), yield* circuit.level(17)]).toEqual(["GpioIoError", "Low"])
    yield* led.on
    yield* circuit.injectFault({ code: "EIO" })
    const exit = yield* Effect.exit(close)
    expect(Exit.isFailure(exit) && Cause.squash(exit.cause)).toMatchObject({ _tag: "ReleaseFailed" })
    expect(yield* circuit.level(17)).toBe("Low")
  })

  onCdev("may outlive their pin", {}, function* () {
    const [pin, closePin] = yield* closable(output(17))
    const led = yield* Led.make(pin)
    yield* closePin
    expect(yield* tagOf(led.on)).toBe("PinClosed")
  })

  onCdev("bad input moves nothing, and leaves a running action alone", {}, function* () {
    const wrong = [
      17,
      undefined,
      yield* InputPin.open(1),
      yield* PwmPin.open(2),
      yield* OutputPort.open([3], { initial: 0 })
    ]
    for (const pin of wrong) expect(yield* tagOf(Led.make(pin as never))).toBe("InvalidArgument")
    const led = yield* makeLed
    const action = yield* start(led.onFor(100))
    const options = [{ on: 0 }, { count: -1 }, { count: 1.5 }, { frequency: 0 }, { frequency: 1, on: 5 }, { times: 2 }]
    for (const bad of [
      led.onFor(-1),
      led.offFor("soon" as never),
      ...options.map((each) => led.blink(each as never))
    ]) {
      expect(yield* tagOf(bad)).toBe("InvalidArgument")
    }
    yield* TestClock.adjust(100)
    expect([yield* action, yield* moved(), yield* edges(17)]).toEqual(["Completed", [17], [0, 100]])
  })
})
