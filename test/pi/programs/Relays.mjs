// Switches on two relays through each interpreter, one to stay on and one to go off, then ends as told.
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { InterruptPin, OutputPin } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

const relays = (layer, [stays, goes, button]) =>
  Effect.flatMap(Layer.build(layer), (gpio) =>
    Effect.gen(function* () {
      yield* (yield* OutputPin.open(stays, { initial: "Low", release: "Keep" })).write("High")
      yield* (yield* OutputPin.open(goes, { initial: "Low" })).write("High")
      return yield* InterruptPin.open(button, { debounce: "10 millis" })
    }).pipe(Effect.provide(gpio))
  )

Effect.gen(function* () {
  const buttons = [
    yield* relays(NodeGpio.layerSysfs, ["GPIO5", "GPIO6", "GPIO22"]),
    yield* relays(NodeGpio.layerCdev, ["GPIO13", "GPIO17", "GPIO27"])
  ]
  for (const button of buttons) yield* Effect.forkScoped(button.poll)
  console.log("on")
  yield* { succeed: Effect.void, fail: Effect.fail("broken"), wait: Effect.never }[process.argv[2]]
}).pipe(Effect.scoped, NodeRuntime.runMain)
