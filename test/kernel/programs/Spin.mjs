// Never waits for anything, and handles no signal.
import { OutputPin } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"
import { writeSync } from "node:fs"

const open = Effect.tap(OutputPin.open("GPIO17", { initial: "High", release: "Low" }), () => writeSync(1, "on\n"))
const loops = {
  read: Effect.flatMap(open, (pin) => Effect.forever(pin.read)),
  reopen: Effect.forever(Effect.scoped(open))
}
await loops[process.argv[2]].pipe(Effect.scoped, Effect.provide(NodeGpio.layer), Effect.runPromise)
