import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Option, TestClock } from "effect"
import { Circuit } from "effect-gpio/mock"
import * as Sysfs from "effect-gpio/sysfs"
import { onLayer, resources } from "../../../test/harness/Mock.js"
import { echo, withPin4 } from "./Harness.js"

/** Selects an edge, and leaves `poll` waiting for it. */
const waiting = <A, E>(edge: Sysfs.SysfsEdge, poll: Effect.Effect<A, E, Sysfs.SysfsFs>) =>
  Effect.gen(function* () {
    yield* Sysfs.writePinEdge(4, edge)
    const fiber = yield* Effect.fork(poll)
    yield* TestClock.adjust(10)
    expect(yield* Fiber.poll(fiber)).toEqual(Option.none())
    return fiber
  })

it.effect.each([
  { edge: "rising", activeLow: false, value: "High" },
  { edge: "falling", activeLow: false, value: "Low" },
  { edge: "both", activeLow: false, value: "High" },
  { edge: "rising", activeLow: true, value: "High" },
  { edge: "both", activeLow: true, value: "Low" }
] as const)("waiting for $edge with active_low $activeLow, a pulse gives $value", ({ activeLow, edge, value }) =>
  Effect.gen(function* () {
    const circuit = yield* Circuit
    yield* Sysfs.writePinActiveLow(4, activeLow)
    const fiber = yield* waiting(edge, Sysfs.pollPinValue(4))
    yield* circuit.drive(4, "High")
    yield* circuit.drive(4, "Low")
    expect(yield* Fiber.join(fiber)).toBe(value)
    expect((yield* resources).descriptors).toBe(0)
  }).pipe(Effect.provide(withPin4()))
)

onLayer("an edge within the timeout gives its value", withPin4(), function* (circuit) {
  const fiber = yield* waiting("both", Sysfs.pollPinValueTimeout(4, "1 second"))
  yield* circuit.drive(4, "High")
  expect(yield* Fiber.join(fiber)).toEqual(Option.some("High"))
  expect((yield* resources).descriptors).toBe(0)
})

it.effect.each(["none", "falling"] as const)("a rise does not end a wait for %s, which times out", (edge) =>
  Effect.gen(function* () {
    const fiber = yield* waiting(edge, Sysfs.pollPinValueTimeout(4, 100))
    yield* (yield* Circuit).drive(4, "High")
    yield* TestClock.adjust(89)
    expect(yield* Fiber.poll(fiber)).toEqual(Option.none())
    yield* TestClock.adjust(1)
    expect(yield* Fiber.join(fiber)).toEqual(Option.none())
    expect((yield* resources).descriptors).toBe(0)
  }).pipe(Effect.provide(withPin4()))
)

onLayer("an edge from before the call is not reported", withPin4(), function* (circuit) {
  yield* Sysfs.writePinEdge(4, "both")
  yield* circuit.drive(4, "High")
  expect(yield* Sysfs.pollPinValueTimeout(4, 0)).toEqual(Option.none())
  expect((yield* resources).descriptors).toBe(0)
})

// hpio spells "no timeout" as a negative number, which is more often a slip in arithmetic. We refuse that.
onLayer("an infinite timeout waits as pollPinValue does", withPin4(), function* (circuit) {
  const fiber = yield* waiting("both", Sysfs.pollPinValueTimeout(4, Infinity))
  yield* TestClock.adjust("1000 days")
  yield* circuit.drive(4, "High")
  expect(yield* Fiber.join(fiber)).toEqual(Option.some("High"))
})

onLayer("an interrupted wait closes its descriptor", withPin4(), function* () {
  const fiber = yield* waiting("both", Sysfs.pollPinValue(4))
  expect((yield* resources).descriptors).toBe(1)
  yield* Fiber.interrupt(fiber)
  expect((yield* resources).descriptors).toBe(0)
})

onLayer("an unexport ends the wait with PinLost", withPin4(), function* () {
  const fiber = yield* waiting("both", Sysfs.pollPinValue(4))
  yield* echo(4, "unexport")
  expect(yield* Effect.flip(Fiber.join(fiber))).toMatchObject({ _tag: "PinLost", pin: 4 })
  expect((yield* resources).descriptors).toBe(0)
})

// hpio leaves this undefined, and expects it to block.
onLayer("a line without interrupts fails at once", withPin4({ hasEdge: false }), function* () {
  expect(yield* Effect.flip(Sysfs.pollPinValue(4))).toMatchObject({ _tag: "NoEdgeAttribute", pin: 4 })
  expect(yield* Effect.flip(Sysfs.pollPinValueTimeout(4, 0))).toMatchObject({ _tag: "NoEdgeAttribute", pin: 4 })
})
