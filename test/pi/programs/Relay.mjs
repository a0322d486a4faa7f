// Holds GPIO17 high through the interpreter that RELAY_BACKEND names, which the command beside it does not read.
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { OutputPin } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"

// Active low, because a sysfs export keeps that after a kill, and ExecStopPost's 0 must mean the wire all the same.
OutputPin.open("GPIO17", { initial: "Low", release: "High", activeLevel: "ActiveLow" }).pipe(
  Effect.zipRight(Effect.never),
  Effect.scoped,
  Effect.provide(NodeGpio.layerWith({ backend: process.env.RELAY_BACKEND, udevTimeout: "1 minute" })),
  NodeRuntime.runMain
)
