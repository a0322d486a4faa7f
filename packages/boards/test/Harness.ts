import { readFileSync } from "node:fs"
import { describe, expect } from "@effect/vitest"
import { MonadGpio, OutputPin, type PinRef } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import * as Effect from "effect/Effect"

/** `fixtures/capture.mjs` makes these. */
export const fixture = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8")

/** By the device tree's name: its `compatible`, and its GPIO controllers by their labels in the source. */
export const trees: Record<string, { compatible: Array<string>; devices: Record<string, string> }> = JSON.parse(
  fixture("trees.json")
)

export const onBoth = (title: string, define: (layer: typeof MockGpio.layer) => void): void => {
  describe(`${title}, on cdev`, () => define(MockGpio.layerCdev))
  describe(`${title}, on sysfs`, () => define(MockGpio.layerSysfs))
}

const linesWhere = (test: (circuit: Circuit, ref: PinRef) => Effect.Effect<boolean, unknown>) =>
  Effect.flatMap(Circuit, (circuit) =>
    Effect.flatMap(MonadGpio.pins, (pins) => Effect.filter(pins, (ref) => test(circuit, ref)))
  )

/** The global numbers of the wires that have ever changed. */
export const moved = linesWhere((circuit, ref) => Effect.map(circuit.history(ref), (changes) => changes.length > 1))

const high = linesWhere((circuit, line) => Effect.map(circuit.level(line), (level) => level === "High"))

/** The global numbers of the wires that are high while `ref` is, and only then: some have a pull-up resistor. */
export const highWith = (ref: PinRef) =>
  Effect.gen(function* () {
    const pin = yield* OutputPin.open(ref, { initial: "High", release: "Low" })
    const during = yield* high
    yield* pin.write("Low")
    const anyway = yield* high
    return during.filter((line) => !anyway.includes(line))
  }).pipe(Effect.scoped)

/** Opening `ref` is an `InvalidPin` with such a message, and moves no wire. */
export const refuses = (ref: PinRef, message: RegExp) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(Effect.scoped(OutputPin.open(ref, { initial: "High" })))
    expect(error).toMatchObject({ _tag: "InvalidPin", pin: ref, message: expect.stringMatching(message) })
    expect(yield* moved).toEqual([])
  })
