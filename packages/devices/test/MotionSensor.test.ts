import { expect } from "@effect/vitest"
import { Effect, Fiber, Stream, TestClock } from "effect"
import { InputPin, InterruptPin } from "effect-gpio"
import { MotionSensor } from "effect-gpio/devices"
import { during, onBoth, onSysfs, start, tagOf } from "../../../test/harness/Mock.js"
import { record, settle, tags, timed } from "./InputHarness.js"

const pulse = (hold: number) => [{ level: "High", hold } as const, { level: "Low", hold: 0 } as const]

onBoth("pulses in the first minute are ignored, and later ones are motion", {}, function* (circuit) {
  const sensor = yield* MotionSensor.make(yield* InterruptPin.open(4))
  const seen = yield* record(sensor.events)
  const waits = [yield* start(sensor.waitForReady), yield* start(sensor.waitForNoMotion)]
  yield* during(1000, circuit.drive(4, "High"))
  expect(yield* sensor.isMotionDetected).toBe(false)
  yield* during(58_999, circuit.drive(4, "Low"))
  expect(waits.map((wait) => wait.unsafePoll())).toEqual([null, null])
  yield* during(1001, Fiber.joinAll(waits))
  yield* during(5000, circuit.play(4, pulse(3000)))
  expect(timed(seen)).toEqual(["Motion@61000", "NoMotion@64000"])
  expect([tags(yield* record(sensor.motion)), tags(yield* record(sensor.noMotion))]).toEqual([["Motion"], ["NoMotion"]])
})

onBoth("an output that is active when the warm-up ends is motion then", {}, function* (circuit) {
  const sensor = yield* MotionSensor.make(yield* InterruptPin.open(4), { warmUp: 500 })
  yield* circuit.drive(4, "High")
  yield* during(600, sensor.waitForMotion)
  expect(timed(yield* record(sensor.events))).toEqual(["Motion@500"])
})

onBoth("without a warm-up, motion is known as soon as it is made", { lines: { 4: { level: "High" } } }, function* () {
  const sensor = yield* MotionSensor.make(yield* InterruptPin.open(4), { warmUp: 0 })
  expect(yield* sensor.isMotionDetected).toBe(true)
})

onSysfs("a whole pulse during a busy spell is still reported", {}, function* (circuit) {
  const sensor = yield* MotionSensor.make(yield* InterruptPin.open(4), { warmUp: 0 })
  yield* circuit.stall(during(3000, circuit.play(4, pulse(2000))))
  yield* settle
  expect(yield* record(sensor.events)).toMatchObject([{ _tag: "Motion", missed: 1 }, { _tag: "NoMotion" }])
})

onBoth("a lost pin or a closed scope ends the warm-up with its error", {}, function* (circuit) {
  const pin = yield* InterruptPin.open(4)
  expect(yield* tagOf((yield* Effect.scoped(MotionSensor.make(pin))).waitForReady)).toBe("PinClosed")
  const sensor = yield* MotionSensor.make(pin)
  yield* TestClock.adjust(10)
  yield* circuit.unplug("mock-gpio")
  expect([yield* tagOf(sensor.waitForReady), yield* tagOf(Stream.runDrain(sensor.motion))]).toEqual([
    "PinLost",
    "PinLost"
  ])
})

onBoth("a wrong pin, trigger or option is refused", {}, function* () {
  const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
  expect(yield* tagOf(MotionSensor.make((yield* InputPin.open(5)) as never))).toBe("InvalidArgument")
  expect(yield* tagOf(MotionSensor.make(pin, { warmUp: -1 }))).toBe("InvalidArgument")
  expect(yield* tagOf(MotionSensor.make(pin))).toBe("InvalidOperation")
})
