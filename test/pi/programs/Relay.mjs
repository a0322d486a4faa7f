// Holds GPIO17 high through the interpreter that RELAY_BACKEND names, which the command beside it does not read.
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { OutputPin } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"

OutputPin.open("GPIO17", { initial: "High", release: "Low" }).pipe(
  Effect.zipRight(Effect.never),
  Effect.scoped,
  Effect.provide(NodeGpio.layerWith({ backend: process.env.RELAY_BACKEND, udevTimeout: "1 minute" })),
  NodeRuntime.runMain
)
