/** Devices share time: with their own other actions, and with the rest of the program. */
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, type Scope, TestClock } from "effect"
import { InputPin, InterruptPin, InterruptPort, type MonadGpio, PwmPin } from "effect-gpio"
import * as Devices from "effect-gpio/devices"
import * as Mock from "effect-gpio/mock"
import { edges, isWaiting, onCdev, start } from "../../../test/harness/Mock.js"
import { output, outputs } from "./Loads.js"

type Made<A> = Effect.Effect<A, unknown, MonadGpio | Mock.Circuit | Scope.Scope>
type Action = Effect.Effect<unknown, unknown>
const table =
  <D>(made: Made<D>) =>
  (pick: (device: D) => Action): Made<Action> =>
    Effect.map(made, pick)

const led = table(Effect.flatMap(output(0), Devices.Led.make))
const lamp = table(Effect.flatMap(PwmPin.open(0), Devices.PwmLed.make))
const motor = table(Effect.flatMap(output(0), (forward) => Devices.Motor.make({ forward })))
const matrix = table(Effect.flatMap(Effect.all({ rows: outputs(0), columns: outputs(1) }), Devices.DotMatrix.make))

describe("of two timed actions that overlap, the later has its whole time", () => {
  const actions = {
    onFor: led((device) => device.onFor(100)),
    blink: led((device) => device.blink({ on: 100, off: 1, count: 1 })),
    "blink of a lamp that dims": lamp((device) => device.blink({ on: 100, off: 1, count: 1 })),
    runFor: motor((device) => device.runFor(1, 100)),
    scan: matrix((device) => device.scan(["#"], { duration: 100 }))
  }
  for (const [name, made] of Object.entries(actions)) {
    for (const ending of ["runs out", "is interrupted"]) {
      onCdev(`${name}, when the earlier ${ending}`, {}, function* () {
        const action = yield* made
        const earlier = yield* start(action)
        yield* TestClock.adjust(90)
        const later = yield* start(action)
        if (ending === "is interrupted") yield* Fiber.interrupt(earlier)
        yield* TestClock.adjust(200)
        expect([yield* later, yield* edges(0)]).toEqual(["Completed", [0, 190]])
      })
    }
  }

  onCdev("play", {}, function* () {
    const pin = yield* PwmPin.open(0)
    const tune = (yield* Devices.TonalBuzzer.make(pin)).play([[20, 100]])
    const later = yield* Effect.all([start(tune), TestClock.adjust(90)]).pipe(Effect.zipRight(start(tune)))
    yield* TestClock.adjust(99)
    expect([yield* isWaiting(later), (yield* pin.get).dutyCycle]).toEqual([true, 0.5])
    yield* TestClock.adjust(1)
    expect([yield* later, (yield* pin.get).dutyCycle]).toEqual(["Completed", 0])
  })
})

describe("the event loop gets its turn during a loop of", () => {
  const button = table(Effect.flatMap(InterruptPin.open(0), Devices.Button.make))
  const keys = Effect.all({ rows: outputs(0), columns: Effect.all([InputPin.open(1)]) })
  const three = Effect.all({ data: output(0), clock: output(1), latch: output(2) })
  const loops = {
    isPressed: button((device) => device.isPressed),
    waitForRelease: button((device) => device.waitForRelease),
    isMotionDetected: table(Effect.flatMap(InterruptPin.open(0), Devices.MotionSensor.make))(
      (device) => device.isMotionDetected
    ),
    steps: table(Effect.flatMap(InterruptPort.open([0, 1]), Devices.RotaryEncoder.make))((device) => device.steps),
    pressedKeys: table(Effect.flatMap(keys, (pins) => Devices.Keypad.make(pins, { keys: [["a"]], diodes: true })))(
      (device) => device.pressedKeys
    ),
    isOn: led((device) => device.isOn),
    toggle: led((device) => device.toggle),
    "an action that takes no time": led((device) => device.blink({ count: 0 })),
    "a command that writes nothing": matrix((device) => device.setRows(false)),
    "a motor's speed": motor((device) => device.speed),
    "a register's word": table(Effect.flatMap(three, Devices.ShiftRegister.make))((device) => device.read),
    "a MockMotor's state": table(Mock.MockMotor.make({ forward: 0 }))((part) => part.state),
    "a MockShiftRegister's outputs": table(Mock.MockShiftRegister.make({ data: 0, clock: 1, latch: 2 }))(
      (part) => part.outputs
    ),
    "a MockButton's press": table(Mock.MockButton.make(0, { bounces: 0 }))((part) => part.press),
    "a MockKeypad's release": table(Mock.MockKeypad.make({ rows: [0], columns: [1] }))((part) => part.release(0, 0)),
    "a MockDistanceSensor's setDistance": table(Mock.MockDistanceSensor.make({ trigger: 0, echo: 1 }))((part) =>
      part.setDistance(1)
    )
  }
  for (const [name, made] of Object.entries(loops)) {
    it.scopedLive(name, () =>
      Effect.gen(function* () {
        const action = yield* made
        let turned = false
        setImmediate(() => (turned = true))
        // However slow the machine, a round that begins this long after the first must give way. It takes two such
        // pauses to be sure that the event loop has gone all the way round.
        for (let pause = 0; pause < 2; pause++) {
          yield* action
          const overdue = performance.now() + 20
          while (performance.now() < overdue) yield* action
          yield* action
        }
        expect(turned).toBe(true)
      }).pipe(Effect.scoped, Effect.provide(Mock.MockGpio.layer()))
    )
  }
})
