import { expect, it } from "@effect/vitest"
import { Effect, FastCheck, Option, TestClock } from "effect"
import { InterruptPin, MonadGpio } from "effect-gpio"
import { Circuit, GpioArbitrary, MockGpio } from "effect-gpio/mock"
import { onLayer } from "../../../test/harness/Mock.js"

const sample = <A>(arbitrary: FastCheck.Arbitrary<A>, numRuns = 100) =>
  FastCheck.sample(arbitrary, { seed: 1, numRuns })

it.each<[string, () => FastCheck.Arbitrary<string>, string]>([
  ["value", GpioArbitrary.value, "Low High"],
  ["activeLevel", GpioArbitrary.activeLevel, "ActiveHigh ActiveLow"],
  ["inputMode", GpioArbitrary.inputMode, "Default Floating PullUp PullDown"],
  ["outputMode", GpioArbitrary.outputMode, "Default PushPull OpenDrain OpenDrainPullUp OpenSource OpenSourcePullDown"],
  ["trigger", GpioArbitrary.trigger, "Disabled RisingEdge FallingEdge BothEdges"]
])("%s gives every member of its type and nothing else", (_, arbitrary, members) => {
  expect(new Set(sample(arbitrary()))).toEqual(new Set(members.split(" ")))
})

onLayer("pin gives lines of the default chip, in all three spellings", MockGpio.layer(), function* () {
  const refs = sample(GpioArbitrary.pin(), 40)
  expect(new Set(refs.map((ref) => typeof ref))).toEqual(new Set(["number", "string", "object"]))
  for (const ref of refs) expect((yield* MonadGpio.lineInfo(ref)).chip.label).toBe("mock-gpio")
})

it.each([0, 3, 32])("pins(%d) gives that many different lines", (count) => {
  for (const pins of sample(GpioArbitrary.pins(count))) {
    expect([pins.length, new Set(pins.filter((pin) => pin >= 0 && pin < 32)).size]).toEqual([count, count])
  }
})

it.each([
  { options: undefined, steps: 20, holds: [1, 100] },
  { options: { maxSteps: 3, minHold: 5, maxHold: 6 }, steps: 3, holds: [5, 6] }
])("signal($options) alternates, starts at either level and reaches its bounds", ({ holds, options, steps }) => {
  const signals = sample(GpioArbitrary.signal(options), 200)
  const held = signals.flat().map((step) => step.hold)
  expect([Math.min(...held), Math.max(...held)]).toEqual(holds)
  expect(Math.max(...signals.map((signal) => signal.length))).toBe(steps)
  expect(new Set(signals.map((signal) => signal[0]?.level))).toEqual(new Set(["Low", "High", undefined]))
  expect(signals.filter((signal) => signal.some((step, n) => step.level === signal[n - 1]?.level))).toEqual([])
})

it.scoped.prop(
  "any signal that is played reaches an interrupt pin edge for edge",
  [GpioArbitrary.pin(), GpioArbitrary.signal({ maxSteps: 8 })],
  ([ref, signal]) =>
    Effect.gen(function* () {
      const pin = yield* InterruptPin.open(ref)
      yield* Effect.fork((yield* Circuit).play(ref, signal))
      yield* TestClock.adjust("1 second")
      const seen = (yield* Effect.replicateEffect(pin.pollTimeout(0), 9)).flatMap(Option.toArray)
      expect(seen).toEqual(signal.map((step) => step.level).slice(signal[0]?.level === "Low" ? 1 : 0))
    }).pipe(Effect.scoped, Effect.provide(MockGpio.layer())),
  { fastCheck: { seed: 1, numRuns: 20 } }
)
