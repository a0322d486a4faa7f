// Switches loads on through both interpreters, then ends as told: Loads.mjs ENDING [OPTIONS OF THE LAYERS]
import { OutputPin, PwmPin } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { isMainThread, Worker } from "node:worker_threads"

const [ending, options = "{}"] = process.argv.slice(2)

const loads = (backend, [relay, kept, lamp]) =>
  Effect.flatMap(Layer.build(NodeGpio.layerWith({ backend, ...JSON.parse(options) })), (gpio) =>
    Effect.gen(function* () {
      yield* (yield* OutputPin.open(relay, { initial: "Low", activeLevel: "ActiveLow" })).write("High")
      yield* (yield* OutputPin.open(kept, { initial: "Low", release: "Keep" })).write("High")
      // One pulse, which outlasts the test.
      yield* PwmPin.open(lamp, { frequency: 0.01, dutyCycle: 0.99 })
    }).pipe(Effect.provide(gpio))
  )

// No `runMain`, so nothing but the library stands between the ending and the wires.
if (ending === "worker" && isMainThread) {
  new Worker(new URL(import.meta.url), { argv: process.argv.slice(2) })
} else {
  Effect.gen(function* () {
    yield* loads("cdev", ["GPIO17", "GPIO22", "GPIO23"])
    yield* loads("sysfs", ["GPIO25", "GPIO26", "GPIO24"])
    console.log("on")
    yield* Effect.never
  }).pipe(Effect.scoped, Effect.runFork)
}

if (isMainThread) {
  process.stdin.once("data", () => {
    if (ending === "throw") throw new Error("broken")
    process.exit(3)
  })
}
