import { describe, expect } from "@effect/vitest"
import { OutputPin, type OutputPinOptions, PinValue, ReleaseFailed, withOutputPin } from "effect-gpio"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { levels, nothingHeld, onBoth, start } from "../../../test/harness/Mock.js"

type Use = (pin: OutputPin) => Effect.Effect<unknown, unknown>

const forms = {
  "a scope": (options: OutputPinOptions, use: Use) => Effect.scoped(Effect.flatMap(OutputPin.open(4, options), use)),
  "a bracket": (options: OutputPinOptions, use: Use) => withOutputPin(4, options, use)
}

const endings = {
  succeeds: Effect.void,
  fails: Effect.fail("jammed"),
  dies: Effect.die("bug"),
  "is interrupted": Effect.never
}

const policies = [
  { options: { initial: "Low" }, wire: ["Low", "High", "Low"], direction: "Out" },
  { options: { initial: "Low", release: "High" }, wire: ["Low", "High"], direction: "Out" },
  { options: { initial: "Low", release: "Keep" }, wire: ["Low", "High"], direction: "Out" },
  { options: { initial: "High", release: "Low" }, wire: ["Low", "High", "Low"], direction: "Out" },
  { options: { initial: "Low", release: "Input" }, wire: ["Low", "High", "Low"], direction: "In" },
  { options: { initial: "Keep" }, wire: ["Low", "High"], direction: "Out" },
  { options: { initial: "High", activeLevel: "ActiveLow", release: "Low" }, wire: ["Low", "High"], direction: "Out" }
] as const

for (const [form, run] of Object.entries(forms)) {
  for (const [ending, end] of Object.entries(endings)) {
    describe(`when ${form} ${ending}`, () => {
      for (const { direction, options, wire } of policies) {
        onBoth(`${JSON.stringify(options)} leaves the wire ${wire.at(-1)}`, {}, function* (circuit) {
          yield* Fiber.interrupt(yield* start(run(options, (pin) => Effect.zipRight(pin.write("High"), end))))
          expect(yield* levels(4)).toEqual(wire)
          expect(yield* circuit.probe(4)).toMatchObject({ direction, holder: undefined })
        })
      }
    })
  }
}

describe("initial", () => {
  for (const level of ["Low", "High"] as const) {
    for (const activeLevel of ["ActiveHigh", "ActiveLow"] as const) {
      const value = activeLevel === "ActiveHigh" ? level : PinValue.invert(level)
      const starts = {
        "running output": { direction: "Out", level },
        "pulled input": { pull: level === "High" ? "Up" : "Down" }
      } as const
      for (const [kind, line] of Object.entries(starts)) {
        onBoth(`"Keep" drives a ${kind} on at ${level}, ${activeLevel}`, { lines: { 4: line } }, function* (circuit) {
          const pin = yield* OutputPin.open(4, { initial: "Keep", activeLevel })
          yield* circuit.pull(4, level === "High" ? "Down" : "Up")
          expect(yield* levels(4)).toEqual([level])
          expect(yield* pin.read).toBe(value)
          yield* pin.toggle
          expect(yield* levels(4)).toEqual([level, PinValue.invert(level)])
        })
      }
    }
  }
})

describe("a release that fails", () => {
  onBoth("is a typed error from a bracket, and the wire still goes off", {}, function* (circuit) {
    const use: Use = (pin) => Effect.zipRight(pin.write("High"), circuit.injectFault({ code: "EIO" }))
    const error = yield* Effect.flip(withOutputPin(4, { initial: "Low" }, use))
    expect(error).toMatchObject({ _tag: "ReleaseFailed", pin: 4 })
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("is a defect from a scope, and the line can be opened again", {}, function* (circuit) {
    const exit = yield* Effect.exit(forms["a scope"]({ initial: "Low" }, () => circuit.injectFault({ code: "EIO" })))
    expect([...Cause.defects(Exit.isFailure(exit) ? exit.cause : Cause.empty)]).toEqual([expect.any(ReleaseFailed)])
    expect(yield* circuit.resources).toEqual(nothingHeld)
    yield* OutputPin.open(4, { initial: "High" })
    expect(yield* circuit.level(4)).toBe("High")
  })

  onBoth("does not hide the body's own error", {}, function* (circuit) {
    const use: Use = () => Effect.zipRight(circuit.injectFault({ code: "EIO" }), Effect.fail("jammed"))
    const cause = yield* Effect.flip(Effect.sandbox(withOutputPin(4, { initial: "Low" }, use)))
    expect([...Cause.failures(cause)]).toEqual(["jammed", expect.any(ReleaseFailed)])
  })
})

onBoth("a bracket whose body throws still applies its release", {}, function* () {
  const use: Use = () => {
    throw new Error("bug")
  }
  expect(Exit.isFailure(yield* Effect.exit(withOutputPin(4, { initial: "High", release: "Low" }, use)))).toBe(true)
  expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
})
