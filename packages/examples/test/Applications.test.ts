import { expect, it } from "@effect/vitest"
import { Effect, Either, Fiber, TestClock } from "effect"
import type { PinRef } from "effect-gpio"
import { MockButton, MockRotaryEncoder } from "effect-gpio/mock"
import { during, history, onBoth, start } from "../../../test/harness/Mock.js"
import * as Dimmer from "../src/Dimmer.js"
import { type Example, simulate } from "../src/Example.js"
import * as Flag from "../src/Flag.js"
import * as MotionAlarm from "../src/MotionAlarm.js"
import * as TwoButtons from "../src/TwoButtons.js"
import { transcript } from "./Transcript.js"

const timeline = (ref: PinRef, from = 0) =>
  Effect.map(history(ref), (all) =>
    all
      .filter(({ timestamp }) => Number(timestamp) / 1e6 >= from)
      .map(({ level, timestamp }) => `${level}@${Math.round(Number(timestamp) / 1e6)}`)
  )

const launch = <A, E, R>(program: Effect.Effect<A, E, R>) =>
  Effect.gen(function* () {
    const { errors, out, record } = yield* transcript
    const fiber = yield* start(record(Effect.scoped(program)))
    yield* Effect.addFinalizer(() => Fiber.interrupt(fiber))
    return { errors, out, fiber }
  })

const pulledUp = { lines: { 5: { pull: "Up" }, 6: { pull: "Up" } } } as const

const alarm = (record: MotionAlarm.Camera["Type"]["record"]) =>
  MotionAlarm.motionAlarm({ sensor: 4, led: 17, warmup: 60_000, cooldown: 10_000 }).pipe(
    Effect.provideService(MotionAlarm.Camera, { record }),
    launch
  )

const noting = (notes: Array<string>) => {
  const note = (what: string) => Effect.map(TestClock.currentTimeMillis, (now) => void notes.push(`${what}@${now}`))
  return Effect.acquireRelease(note("start"), () => note("stop"))
}

/** Low and high in turn, each for these seconds. */
const seconds = (...holds: Array<number>) =>
  holds.map((hold, index) => ({ level: index % 2 === 0 ? "Low" : "High", hold: hold * 1000 }) as const)

onBoth(
  "the alarm sleeps through the warm-up, and makes one recording of a visitor who pauses",
  {},
  function* (circuit) {
    const recordings: Array<string> = []
    const { out } = yield* alarm(noting(recordings))
    yield* during(100_000, circuit.play(4, seconds(10, 5, 55, 5, 9, 1, 0)))
    expect(out.join().replaceAll("State: ", "")).toBe("WarmUp,Idle,Active,CoolDown,Active,CoolDown,Idle")
    expect(recordings).toEqual(["start@70000", "stop@95000"])
    expect(yield* timeline(17)).toEqual(["Low@0", "High@70000", "Low@95000"])
  }
)

onBoth("stopping an active alarm ends the recording and the light", {}, function* (circuit) {
  const recordings: Array<string> = []
  const { fiber } = yield* alarm(noting(recordings))
  yield* during(62_000, circuit.play(4, seconds(61, 0)))
  yield* Fiber.interrupt(fiber)
  expect([recordings, yield* circuit.level(17)]).toEqual([["start@61000", "stop@62000"], "Low"])
})

onBoth("the alarm works on with a broken camera", {}, function* (circuit) {
  const { errors } = yield* alarm(new MotionAlarm.CameraFailed({ message: "the card is full" }))
  yield* during(80_000, circuit.play(4, seconds(61, 1, 0)))
  expect([errors, yield* timeline(17)]).toEqual([["Camera: the card is full"], ["Low@0", "High@61000", "Low@72000"]])
})

const buttons = Effect.gen(function* () {
  const fingers = [yield* MockButton.make(5), yield* MockButton.make(6)] as const
  yield* launch(TwoButtons.twoButtons({ button1: 5, button2: 6, led1: 17, led2: 22, hold: 1000 }))
  return fingers
})

onBoth("a short press switches its own LED", pulledUp, function* () {
  const [first, second] = yield* buttons
  for (const finger of [first, second, first]) yield* during(200, finger.pressFor(100))
  expect(yield* timeline(17)).toEqual(["Low@0", "High@113", "Low@513"])
  expect(yield* timeline(22)).toEqual(["Low@0", "High@313"])
})

onBoth("the test mode blinks both LEDs, ignores short presses, and restores them", pulledUp, function* (circuit) {
  const [first, second] = yield* buttons
  yield* during(200, first.pressFor(100))
  yield* during(1200, second.pressFor(1100))
  yield* during(200, second.pressFor(100))
  expect(yield* timeline(22, 1)).toEqual(["High@1313", "Low@1413", "High@1513"])
  expect(yield* timeline(17, 200)).toEqual(["Low@1413", "High@1513"])
  yield* during(2000, first.pressFor(1050))
  expect([yield* circuit.level(17), yield* circuit.level(22)]).toEqual(["High", "Low"])
  expect([yield* timeline(17, 2700), yield* timeline(22, 2700)]).toEqual([[], []])
})

onBoth("the dimmer goes from off through pulses to steady, and is off when stopped", pulledUp, function* (circuit) {
  const knob = yield* MockRotaryEncoder.make({ a: 5, b: 6 }, { bounceTime: 0, edgeTime: 0 })
  const { fiber } = yield* launch(Dimmer.dimmer({ a: 5, b: 6, led: 17, steps: 2, frequency: 10 }))
  yield* during(100, knob.turn(-1))
  yield* during(150, knob.turn(1))
  yield* during(300, knob.turn(3))
  expect(yield* timeline(17)).toEqual(["Low@0", "High@100", "Low@125", "High@200", "Low@225", "High@250"])
  yield* during(200, knob.turn(-1))
  expect((yield* timeline(17, 551)).length).toBeGreaterThan(1)
  yield* Fiber.interrupt(fiber)
  expect(yield* circuit.level(17)).toBe("Low")
})

const tour = <Options>(name: string, example: Example<Options>, says: Array<string>) =>
  onBoth(`the simulation of ${name} shows what it does`, {}, function* (circuit) {
    const { out, record } = yield* transcript
    const { options } = yield* Flag.parse(example.flags, [])
    // Loading the mock is real I/O, which `TestClock` does not wait for.
    const fiber = yield* Effect.fork(record(simulate(example, options, circuit)))
    while (fiber.unsafePoll() === null) yield* TestClock.adjust(100)
    yield* Fiber.join(fiber)
    expect(out.slice(-says.length)).toEqual(says)
  })

tour("MotionAlarm", MotionAlarm.example, ["State: Active", "State: CoolDown", "Camera: stopped", "State: Idle"])
tour("TwoButtons", TwoButtons.example, ["LED 1: on", "Test mode: on", "Test mode: off", "LED 2: on"])
tour("Dimmer", Dimmer.example, ["Level 3 of 4", "Level 4 of 4", "Level 3 of 4"])

it("real pins get the sensor's whole warm-up, and the mock a short one", () => {
  const warmup = (...args: Array<string>) =>
    Either.getOrThrow(Flag.parse(MotionAlarm.example.flags, args)).options.warmup
  expect([warmup("--real"), warmup(), warmup("--warmup", "7")]).toEqual([60_000, 300, 7])
})
