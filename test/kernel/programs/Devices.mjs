// Sets a device going on the interpreter named, and calls process.exit with its scope open.
import { MonadGpio, OutputPin } from "effect-gpio"
import { Motor, Relay, ShiftRegister } from "effect-gpio/devices"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"

const [interpreter, scene] = process.argv.slice(2)
const output = (ref, options) => OutputPin.open(ref, { initial: "Low", ...options })
const three = Effect.all({ data: output("GPIO17"), clock: output("GPIO27"), latch: output("GPIO22") })

const scenes = {
  *register() {
    const pins = { ...(yield* three), enable: yield* output("GPIO5", { activeLevel: "ActiveLow" }) }
    const { gpio } = yield* ShiftRegister.make(pins, { chips: 2, release: 0x8100 })
    const onRegister = Effect.provideService(MonadGpio, gpio)
    yield* onRegister(output("Q1", { release: "High" }))
    yield* (yield* Relay.make(yield* onRegister(output("Q0", { release: "Keep" })))).on
  },
  *shifting() {
    const pins = yield* three
    const register = yield* ShiftRegister.make(pins, { chips: 2 })
    yield* Effect.fork(Effect.withMaxOpsBeforeYield(register.write(0xffff), 20))
    while ((yield* pins.data.read) === "Low") yield* Effect.yieldNow()
    while ((yield* pins.clock.read) === "Low") yield* Effect.yieldNow()
  },
  *motor() {
    const [forward, backward] = yield* Effect.forEach(["GPIO17", "GPIO27"], (ref) => output(ref, { release: "Keep" }))
    const motor = yield* Motor.make({ forward, backward }, { driver: "TwoInput" })
    yield* Effect.zip(motor.backward(), motor.brake)
  }
}

await Effect.gen(scenes[scene]).pipe(
  Effect.map(() => process.exit(0)),
  Effect.scoped,
  Effect.provide(interpreter === "sysfs" ? NodeGpio.layerSysfs : NodeGpio.layerCdev),
  Effect.runPromise
)
