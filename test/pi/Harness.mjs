// These tests run in the guest, bundled, in a folder that also has programs/ and cli/.
import { describe, it } from "node:test"
import { start } from "../harness/Children.mjs"
import { layers, run } from "../harness/Effects.mjs"
import { machine } from "./Chip.mjs"

export * from "../harness/Children.mjs"
export * from "../harness/Effects.mjs"

/** Starts the command. */
export const command = (...args) => start("cli/effect-gpio.cjs", args)

const test = (name, body) => it(name, { timeout: 300_000 }, body)

const only = (wanted) => (title, define) => {
  if (machine === wanted) describe(title, () => define(test))
}

/** Defines tests for the guests that are Raspberry Pis: onPi(title, (test) => test(name, async () => ...)) */
export const onPi = only("raspi")

/** The same for the guests with a PL061, which has interrupts. */
export const onPl061 = only("virt")

/** The same for the Pi Zero, which is an ARMv6 and has Node 18. */
export const onZero = only("zero")

/** Defines tests for each interpreter, whose bodies are generators of effects: onBoth(onPi, title, define) */
export const onBoth = (where, title, define) => {
  for (const [interpreter, layer] of Object.entries(layers)) {
    where(`${title}, on ${interpreter}`, () => define((name, body) => test(name, () => run(layer, body)), interpreter))
  }
}
