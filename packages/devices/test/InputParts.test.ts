import { expect } from "@effect/vitest"
import { Effect, TestClock } from "effect"
import { OutputPin } from "effect-gpio"
import { MockButton, MockDistanceSensor, MockRotaryEncoder, MockKeypad } from "effect-gpio/mock"
import { during, levels, moved, onCdev, start, tagOf } from "../../../test/harness/Mock.js"

const up = { pull: "Up" } as const

onCdev("a MockButton rebounds, and is a bare contact", { lines: { 1: up }, aliases: { door: 1 } }, function* (circuit) {
  const finger = yield* MockButton.make("door", { bounces: 1 })
  yield* during(10, Effect.zipRight(finger.press, finger.press))
  expect(yield* levels(1)).toEqual(["High", "Low", "High", "Low"])
  yield* during(20, (yield* MockButton.make(2, { activeLevel: "ActiveHigh", bounces: 0 })).pressFor(10))
  expect([yield* levels(2), (yield* circuit.probe(2)).floating]).toEqual([["Low", "High", "Low"], true])
})

onCdev("a part that is removed lets go of its wire, even in mid-bounce", { lines: { 1: up } }, function* (circuit) {
  const finger = yield* Effect.scoped(Effect.tap(MockButton.make(1), (part) => start(part.press)))
  yield* TestClock.adjust(10)
  expect([yield* circuit.level(1), yield* tagOf(finger.release)]).toEqual(["High", "PinClosed"])
})

onCdev("a MockRotaryEncoder moves A first when it turns clockwise", { lines: { 1: up, 2: up } }, function* (circuit) {
  const knob = yield* MockRotaryEncoder.make({ a: 1, b: 2 }, { bounces: 0 })
  yield* during(40, Effect.zipRight(knob.turn(1), knob.turn(-1)))
  const times = (ref: number) =>
    Effect.map(circuit.history(ref), (all) => all.slice(1).map((change) => Number(change.timestamp) / 1e6))
  expect([yield* times(1), yield* times(2)]).toEqual([
    [0, 10, 25, 35],
    [5, 15, 20, 30]
  ])
})

onCdev("a MockDistanceSensor ignores a short trigger, and one that comes while it answers", {}, function* (circuit) {
  yield* MockDistanceSensor.make({ trigger: 1, echo: 2 })
  const trigger = yield* OutputPin.open(1, { initial: "Low" })
  yield* during(50, trigger.pulse("5 micros"))
  expect(yield* levels(2)).toEqual(["Low"])
  yield* during(10, trigger.pulse("10 micros"))
  yield* during(100, trigger.pulse("10 micros"))
  expect((yield* circuit.history(2)).map((change) => Math.round(Number(change.timestamp) / 1e3))).toEqual([
    0, 50_210, 88_210
  ])
})

onCdev("a MockKeypad has ghosts, and shorts push-pull rows", { lines: { 3: up, 4: up } }, function* (circuit) {
  const keys = yield* MockKeypad.make({ rows: [1, 2], columns: [3, 4] }, { bounces: 0 })
  yield* Effect.all([keys.press(0, 0), keys.press(1, 0), keys.press(1, 1)])
  yield* OutputPin.open(1, { initial: "Low" })
  expect([yield* circuit.level(4), yield* circuit.conflicts]).toEqual(["Low", []])
  yield* OutputPin.open(2, { initial: "High" })
  expect((yield* circuit.conflicts).flatMap((conflict) => conflict.pins)).toEqual([1, 2])
})

onCdev("wrong pins, options and arguments are refused, and move nothing", {}, function* () {
  const attempts: ReadonlyArray<Effect.Effect<unknown, { readonly _tag: string }, never>> = [
    (yield* MockButton.make(1, { activeLevel: "ActiveHigh" })).pressFor(-1),
    (yield* MockRotaryEncoder.make({ a: 2, b: 3 })).turn(0.5),
    (yield* MockDistanceSensor.make({ trigger: 4, echo: 5 })).setDistance(NaN),
    (yield* MockKeypad.make({ rows: [6], columns: [7] })).press(0, 1)
  ]
  expect([
    ...(yield* Effect.forEach(attempts, tagOf)),
    yield* tagOf(MockButton.make(8, { bounces: -1 })),
    yield* tagOf(MockRotaryEncoder.make({ a: 8, b: "GPIO8" })),
    yield* tagOf(MockDistanceSensor.make({ trigger: 8, echo: 8 })),
    yield* tagOf(MockKeypad.make({ rows: [8], columns: [8] }))
  ]).toEqual(Array.from({ length: 8 }, () => "InvalidArgument"))
  expect([yield* tagOf(MockButton.make(99)), yield* tagOf(MockRotaryEncoder.make(undefined as never))]).toEqual([
    "InvalidPin",
    "InvalidPin"
  ])
  expect(yield* moved()).toEqual([])
})
