// Switches loads on through each interpreter, in a scope that never closes, and then ends as told.
import { OutputPin, PwmPin } from "effect-gpio"
import { NodeGpio, NodeSysfsFs } from "effect-gpio/node"
import { SysfsPwm } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"
import { writeSync } from "node:fs"
import { parentPort } from "node:worker_threads"

const [ending] = process.argv.slice(2)
const releaseOnExit = ending !== "opt out"

const loads = (backend, [relay, lamp, bus]) =>
  Effect.flatMap(Layer.build(NodeGpio.layerWith({ backend, releaseOnExit })), (gpio) =>
    Effect.gen(function* () {
      yield* OutputPin.open(relay, { initial: "High", release: "Low", activeLevel: "ActiveLow" })
      yield* PwmPin.open(lamp, { frequency: 0.01, dutyCycle: 0.5 })
      yield* OutputPin.open(bus, { initial: "High", release: "Input" })
    }).pipe(Effect.provide(gpio))
  )

await Effect.gen(function* () {
  yield* loads("sysfs", ["GPIO5", "GPIO6", "GPIO22"])
  yield* loads("cdev", ["GPIO13", "GPIO17", "GPIO27"])
  const fs = yield* Layer.build(NodeSysfsFs.layerWith({ releaseOnExit }))
  yield* Effect.provide(SysfsPwm.open({ chip: "pwmchip0", channel: 3 }, { dutyCycle: 0.5 }), fs)
}).pipe(Scope.extend(Effect.runSync(Scope.make())), Effect.runPromise)

const fail = () => {
  throw new Error("broken")
}
const act = {
  exit: () => process.exit(3),
  "opt out": () => process.exit(3),
  throw: fail,
  reject: () => void Promise.reject(new Error("broken")),
  "run out of work": () => undefined,
  "exit twice": () => process.exit(3)
}[ending]
if (ending === "exit twice") process.on("exit", () => process.exit(4))
if (ending === "raise again") process.once("SIGINT", () => process.kill(process.pid, "SIGINT"))
if (ending === "handle") process.on("SIGHUP", () => writeSync(1, "handled\n"))
const order = parentPort ?? process.stdin.on("end", () => order.emit("message")).resume()
order.once("message", act ?? (() => undefined))
writeSync(1, "on\n")
