// Defines tests in the lab, and is the one import that they need.
import { OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import { describe, it } from "node:test"
import { killAll } from "./Children.mjs"
import { layers, run } from "./Effects.mjs"
import * as Lab from "./Lab.mjs"

export * from "./Children.mjs"
export * from "./Effects.mjs"
export { Lab }

/** The lines that tests may use. Each test finds them free, inputs, and low. */
const offsets = [5, 6, 13, 17, 22, 27]

/** A test with the trace on, which must leave no export, held line or descriptor behind. */
export const labTest = (name, body) =>
  it(name, { timeout: 600_000 }, async () => {
    Lab.reset(offsets)
    const assertNothingLeft = Lab.watchLeftovers()
    Lab.startTrace()
    try {
      await body()
    } finally {
      Lab.stopTrace()
      await killAll()
    }
    assertNothingLeft("something was left behind")
  })

/** Defines tests on a layer. A test's body is a generator of effects, run in a scope. */
export const testOn = (layer) => (name, body) => labTest(name, () => run(layer, body))

export const on = (interpreters, title, define) => {
  for (const name of interpreters) describe(`${title}, on ${name}`, () => define(testOn(layers[name]), name))
}

export const onBoth = (title, define) => on(Object.keys(layers), title, define)

/** A chip that is plugged in until the scope closes. */
export const plugged = (label, names) =>
  Effect.acquireRelease(
    Effect.sync(() => Lab.plug(label, names)),
    (chip) => Effect.sync(chip.unplug)
  )

/** The level of a line while `ref` is driven high. */
export const whileHigh = (ref, offset, side) =>
  Effect.scoped(Effect.map(OutputPin.open(ref, { initial: "High", release: "Low" }), () => Lab.level(offset, side)))
