import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Option, TestClock } from "effect"
import { InputPin, InterruptPin, InterruptPort, OutputPin } from "effect-gpio"
import { Button, DistanceSensor, Keypad, MotionSensor, RotaryEncoder } from "effect-gpio/devices"
import { Circuit, MockDistanceSensor, MockGpio, MockKeypad, MockRotaryEncoder } from "effect-gpio/mock"
import { during, isWaiting, onBoth, onCdev, start } from "../../../test/harness/Mock.js"
import { record, tags, timed } from "./InputHarness.js"
import { inNoTime } from "./Loads.js"

const activeLevel = "ActiveLow"
const pulledUp = { lines: Object.fromEntries([0, 1, 2].map((line) => [line, { pull: "Up" } as const])) }

/** The wire is low for this many milliseconds, while its pull-up charges it. */
const charging = (line: number, millis: number) =>
  Effect.gen(function* () {
    const circuit = yield* Circuit
    yield* circuit.drive(line, "Low")
    yield* Effect.fork(Effect.delay(circuit.disconnect(line), millis))
  })

describe("a Button whose wire is still charging", () => {
  for (const [millis, debounce] of [
    [3, undefined],
    [9, undefined],
    [3, 0],
    [40, 50]
  ] as const) {
    onBoth(`is not pressed by ${millis} ms of it, with a debounce of ${debounce}`, pulledUp, function* (circuit) {
      yield* charging(0, millis)
      const button = yield* Button.make(yield* InterruptPin.open(0, { activeLevel }), { debounce })
      const [seen, press] = [yield* record(button.events), yield* start(button.waitForPress)]
      yield* during(2000, button.waitForRelease)
      expect([yield* isWaiting(press), yield* button.isPressed, seen]).toEqual([true, false, []])
      yield* Effect.zipRight(during(100, circuit.drive(0, "Low")), Fiber.join(press))
      expect(tags(seen)).toEqual(["Pressed"])
    })
  }

  onBoth("is held if it stays down, even through a spike", pulledUp, function* (circuit) {
    yield* circuit.drive(0, "Low")
    const button = yield* Button.make(yield* InterruptPin.open(0, { activeLevel }))
    expect(yield* button.isPressed).toBe(true)
    const [seen, release] = [yield* record(button.events), yield* start(button.waitForRelease)]
    yield* start(
      circuit.play(
        0,
        [4, 1, 0].map((hold, index) => ({ level: index === 1 ? "High" : "Low", hold }))
      )
    )
    yield* during(10, button.waitForPress)
    expect([yield* isWaiting(release), yield* button.isPressed, seen]).toEqual([true, true, []])
  })

  onCdev("is never released, if it is a switch that opens when pressed", {}, function* () {
    yield* charging(0, 3)
    const button = yield* Button.make(yield* InterruptPin.open(0, { mode: "PullUp" }))
    const [seen, release] = [yield* record(button.events), yield* start(button.waitForRelease)]
    yield* during(2000, button.waitForPress)
    expect([yield* isWaiting(release), seen]).toEqual([true, []])
  })
})

for (const [millis, expected] of [
  [3, false],
  [1000, true]
] as const) {
  it(`where time passes by itself, the first look at a wire that is low for ${millis} ms says ${expected}`, () =>
    Effect.gen(function* () {
      yield* Effect.zipRight(charging(0, millis), charging(1, millis))
      const button = yield* Button.make(yield* InterruptPin.open(0, { activeLevel }))
      const sensor = yield* MotionSensor.make(yield* InterruptPin.open(1, { activeLevel }), { warmUp: 0 })
      expect(yield* Effect.all([button.isPressed, sensor.isMotionDetected], { concurrency: 2 })).toEqual([
        expected,
        expected
      ])
    }).pipe(Effect.scoped, Effect.provide(MockGpio.layer(pulledUp)), inNoTime, Effect.runPromise))
}

for (const warmUp of [0, 2]) {
  onBoth(
    `a MotionSensor with a warm-up of ${warmUp} ms takes a charging wire for no motion`,
    pulledUp,
    function* (circuit) {
      yield* Effect.zipRight(charging(0, 3), circuit.drive(1, "Low"))
      const sensorOn = (line: number) =>
        Effect.flatMap(InterruptPin.open(line, { activeLevel }), (pin) => MotionSensor.make(pin, { warmUp }))
      const [calm, busy] = [yield* sensorOn(0), yield* sensorOn(1)]
      const motion = yield* start(calm.waitForMotion)
      yield* during(100, Effect.zipRight(calm.waitForNoMotion, busy.waitForMotion))
      expect([yield* isWaiting(motion), yield* record(calm.events)]).toEqual([true, []])
      expect(timed(yield* record(busy.events))).toEqual(["Motion@10"])
    }
  )
}

for (const stepsPerCycle of [1, 2, 4] as const) {
  for (const [a, b] of [
    [2, 3],
    [3, 2]
  ] as const) {
    onBoth(
      `an encoder of ${stepsPerCycle} steps a cycle counts no step for wires that charge in ${a} and ${b} ms`,
      pulledUp,
      function* () {
        yield* Effect.zipRight(charging(0, a), charging(1, b))
        const encoder = yield* RotaryEncoder.make(yield* InterruptPort.open([0, 1], { activeLevel }), { stepsPerCycle })
        const seen = yield* record(encoder.events)
        yield* TestClock.adjust(20)
        const knob = yield* MockRotaryEncoder.make({ a: 0, b: 1 }, { stepsPerCycle, bounces: 0 })
        for (const steps of [1, -1, -1]) yield* during(100, knob.turn(steps))
        expect(seen.map(({ steps }) => steps)).toEqual([1, 0, -1])
      }
    )
  }
}

onCdev(
  "a Keypad takes a charging column for no key, and sees one that is held from the start",
  pulledUp,
  function* (circuit) {
    const part = yield* MockKeypad.make({ rows: [0], columns: [1] }, { bounces: 0 })
    yield* Effect.zipRight(part.press(0, 0), charging(2, 25))
    const rows = [yield* OutputPin.open(0, { initial: "Low", mode: "OpenDrain", activeLevel })]
    const columns = yield* Effect.forEach([1, 2], (line) => InputPin.open(line, { activeLevel }))
    const keypad = yield* Keypad.make({ rows, columns }, { keys: [["held", "idle"]] })
    const seen = yield* record(keypad.events)
    yield* TestClock.adjust(100)
    expect(seen).toMatchObject([{ _tag: "Pressed", key: "held" }])
    yield* during(100, circuit.drive(2, "Low"))
    expect(yield* keypad.pressedKeys).toEqual(["held", "idle"])
  }
)

describe("a DistanceSensor with a pull-up on its echo", () => {
  const sensor = Effect.flatMap(
    Effect.all({ trigger: OutputPin.open(0, { initial: "Low" }), echo: InterruptPin.open(1, { mode: "PullUp" }) }),
    (pins) => DistanceSensor.make(pins)
  )

  onCdev("does not take the charging wire of a missing sensor for a clear way", {}, function* () {
    yield* charging(1, 3)
    expect(yield* during(500, Effect.flip((yield* sensor).distance))).toMatchObject({ reason: "StuckHigh" })
  })

  onCdev("measures when the sensor is there", {}, function* () {
    yield* MockDistanceSensor.make({ trigger: 0, echo: 1 }, { distance: 1 })
    expect(Option.getOrThrow(yield* during(60, (yield* sensor).distance))).toBeCloseTo(1)
  })
})

describe("a pin with a debounce of its own", () => {
  const debounced = (line: number) => InterruptPin.open(line, { activeLevel, debounce: 50 })

  onBoth("hides a charging wire for that long, and no device is fooled", pulledUp, function* () {
    yield* Effect.zipRight(charging(0, 3), charging(1, 3))
    const button = yield* Button.make(yield* debounced(0))
    const sensor = yield* MotionSensor.make(yield* debounced(1), { warmUp: 0 })
    const waits = [yield* start(button.waitForPress), yield* start(sensor.waitForMotion)]
    yield* TestClock.adjust(2000)
    expect(yield* Effect.forEach(waits, isWaiting)).toEqual([true, true])
    expect([yield* record(button.events), yield* record(sensor.events)]).toEqual([[], []])
  })

  onBoth("passes on a press that it was still judging when the button was made", pulledUp, function* (circuit) {
    const pin = yield* debounced(0)
    yield* during(120, Effect.delay(circuit.drive(0, "Low"), 100))
    const button = yield* Button.make(pin)
    yield* TestClock.adjust(100)
    expect(timed(yield* record(button.events))).toEqual(["Pressed@160"])
  })

  onBoth("does not turn a press that ends just before the hold time into a hold", pulledUp, function* (circuit) {
    const button = yield* Button.make(yield* debounced(0), { doublePressTime: 0 })
    yield* during(
      2000,
      circuit.play(0, [
        { level: "Low", hold: 990 },
        { level: "High", hold: 0 }
      ])
    )
    expect(timed(yield* record(button.events))).toEqual(["Pressed@60", "Released@1050", "ShortPress@1050"])
  })
})

onBoth("a button that is down on a pin that has long been open is believed at once", pulledUp, function* (circuit) {
  yield* circuit.drive(0, "Low")
  const pin = yield* InterruptPin.open(0, { activeLevel })
  yield* TestClock.adjust(10)
  expect(yield* isWaiting(yield* start((yield* Button.make(pin)).waitForPress))).toBe(false)
})

onCdev("an encoder on an active-high port counts no step while its pull-ups charge it", {}, function* () {
  yield* Effect.zipRight(charging(0, 2), charging(1, 3))
  const encoder = yield* RotaryEncoder.make(yield* InterruptPort.open([0, 1], { mode: "PullUp" }), { stepsPerCycle: 2 })
  yield* TestClock.adjust(20)
  yield* during(100, (yield* MockRotaryEncoder.make({ a: 0, b: 1 }, { stepsPerCycle: 2 })).turn(-1))
  expect(tags(yield* record(encoder.events))).toEqual(["CounterClockwise"])
})
