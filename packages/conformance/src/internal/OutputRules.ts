import { activeLevels, pinValues } from "@effect-gpio/checks/Check"
import { MonadGpio, OutputPin, OutputPort, type PinActiveLevel, PinValue, withOutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import { gives, refuses, type Rule } from "./Trial.js"

export const physical = (value: PinValue, activeLevel: PinActiveLevel): PinValue =>
  activeLevel === "ActiveLow" ? PinValue.invert(value) : value

const forLevel = (activeLevel: PinActiveLevel): ReadonlyArray<Rule> => [
  ...pinValues.map((initial): Rule => ({
    name: `an ${activeLevel} output opens and closes at "${initial}" with no other level`,
    *body(trial) {
      const level = physical(initial, activeLevel)
      yield* Effect.scoped(OutputPin.open(trial.a, { initial: level }))
      const check = withOutputPin(trial.a, { initial, activeLevel }, () => trial.wire(trial.a, level))
      yield* trial.moves(trial.a, [level], check)
    }
  })),
  {
    name: `an ${activeLevel} output writes, toggles and reads logical values`,
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "Low", activeLevel })
      for (const value of ["High", "High", "Low"] as const) {
        yield* pin.write(value)
        yield* trial.wire(trial.a, physical(value, activeLevel))
        yield* gives("the value read", pin.read, value)
      }
      yield* gives("the toggled value", pin.toggle, "High")
      yield* trial.wire(trial.a, physical("High", activeLevel))
    }
  },
  {
    name: `an ${activeLevel} port puts bit 0 on its first pin`,
    *body(trial) {
      const pins = [trial.c, trial.a, trial.b]
      const port = yield* OutputPort.open(pins, { initial: 0b001, activeLevel })
      for (const [turn, word] of [0b001, 0b110, 0b011, 0b000].entries()) {
        if (turn > 0) yield* port.write(word)
        yield* gives("the word read", port.read, word)
        for (const [bit, pin] of pins.entries()) {
          yield* trial.wire(pin, physical((word >> bit) & 1 ? "High" : "Low", activeLevel))
        }
      }
    }
  }
]

export const outputRules: ReadonlyArray<Rule> = [
  ...activeLevels.flatMap(forLevel),
  {
    name: "writing one pin leaves its neighbours alone",
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "Low" })
      yield* OutputPin.open(trial.b, { initial: "High" })
      yield* OutputPin.open(trial.c, { initial: "Low" })
      yield* trial.moves(trial.b, ["High"], trial.moves(trial.c, ["Low"], pin.writeAll(["High", "Low", "High"])))
    }
  },
  {
    name: "writeAll and pulse put each level on the wire, in order",
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "Low" })
      const values = ["Low", "High", "Low", "High", "Low"] as const
      yield* trial.moves(trial.a, values, pin.writeAll(values))
      yield* trial.moves(trial.a, ["Low", "High", "Low"], trial.finish(pin.pulse("10 millis")))
    }
  },
  {
    name: "concurrent toggles all count",
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "Low" })
      const levels = Array.from({ length: 22 }, (_, index) => PinValue.fromBoolean(index % 2 === 1))
      yield* trial.moves(trial.a, levels, Effect.replicateEffect(pin.toggle, 21, { concurrency: "unbounded" }))
    }
  },
  {
    name: "the release level is applied on success, failure and interruption",
    *body(trial) {
      for (const ending of [Effect.void, Effect.fail("failure"), Effect.interrupt]) {
        const use = withOutputPin(trial.a, { initial: "High", release: "Low" }, () => ending)
        yield* trial.moves(trial.a, ["High", "Low"], Effect.exit(use))
      }
    }
  },
  {
    name: `"Keep" takes an output over, and gives it up, without a move`,
    *body(trial) {
      // On a chip that lets go of a released line, the pull holds the level.
      if (trial.can.inputModes.length > 0) yield* trial.pull(trial.a, "High")
      yield* Effect.scoped(OutputPin.open(trial.a, { initial: "High", release: "Keep" }))
      for (const activeLevel of activeLevels) {
        const use = withOutputPin(trial.a, { initial: "Keep", activeLevel }, (pin) => pin.read)
        yield* gives("the value kept", trial.moves(trial.a, ["High"], use), physical("High", activeLevel))
      }
    }
  },
  {
    name: "changing an output's active level turns its value over and leaves its wire",
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "High" })
      yield* trial.moves(trial.a, ["High"], pin.setActiveLevel("ActiveLow"))
      yield* gives("the value read", pin.read, "Low")
      yield* pin.write("High")
      yield* trial.wire(trial.a, "Low")
    }
  },
  {
    name: "a bad value moves no wire",
    *body(trial) {
      const pin = yield* OutputPin.open(trial.a, { initial: "Low" })
      for (const attempt of [pin.write("high" as PinValue), pin.writeAll(["High", "on" as PinValue])]) {
        yield* trial.moves(trial.a, ["Low"], refuses("a bad write", attempt, "InvalidArgument"))
      }
    }
  },
  {
    name: "a handle becomes an output at its value, with no other level",
    *body(trial) {
      const handle = yield* MonadGpio.openPin(trial.a)
      yield* MonadGpio.setPinActiveLevel(handle, "ActiveLow")
      yield* trial.moves(trial.a, ["High"], MonadGpio.setPinOutputMode(handle, "Default", "Low"))
      yield* gives("the direction", MonadGpio.getPinDirection(handle), "Out")
      yield* gives("the toggled value", MonadGpio.togglePin(handle), "High")
      yield* trial.wire(trial.a, "Low")
    }
  }
]
