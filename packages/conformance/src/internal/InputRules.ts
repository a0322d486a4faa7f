import { activeLevels } from "@effect-gpio/checks/Check"
import { InputPin, InputPort, MonadGpio, OutputPin, withInputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import { physical } from "./OutputRules.js"
import { gives, refuses, type Rule } from "./Trial.js"

const rules: ReadonlyArray<Rule> = [
  ...activeLevels.map((activeLevel): Rule => ({
    name: `an ${activeLevel} input and port follow their wires`,
    *body(trial) {
      const pin = yield* InputPin.open(trial.a, { activeLevel })
      const port = yield* InputPort.open([trial.c, trial.b], { activeLevel })
      yield* trial.pull(trial.c, physical("Low", activeLevel))
      for (const value of ["High", "Low", "High"] as const) {
        for (const ref of [trial.a, trial.b]) yield* trial.pull(ref, physical(value, activeLevel))
        yield* gives("the value read", pin.read, value)
        yield* gives("the word read", port.read, value === "High" ? 0b10 : 0)
      }
    }
  })),
  {
    name: `the release "Input" lets go of the wire`,
    *body(trial) {
      yield* Effect.scoped(OutputPin.open(trial.a, { initial: "Low", release: "Input" }))
      yield* gives("the direction", MonadGpio.withPin(trial.a, MonadGpio.getPinDirection), "In")
      yield* trial.pull(trial.a, "High")
      yield* trial.wire(trial.a, "High")
    }
  },
  {
    name: "a handle that becomes an input lets go of the wire, and refuses writes",
    *body(trial) {
      const handle = yield* MonadGpio.openPin(trial.a)
      yield* MonadGpio.setPinOutputMode(handle, "Default", "Low")
      yield* MonadGpio.setPinInputMode(handle, "Default")
      yield* refuses("a write", MonadGpio.writePin(handle, "Low"), "PermissionDenied")
      yield* trial.pull(trial.a, "High")
      yield* gives("the value read", MonadGpio.readPin(handle), "High")
    }
  },
  {
    name: "each bias that is listed sets the level of an idle input",
    *body({ a, can }) {
      for (const [mode, value] of [
        ["PullUp", "High"],
        ["PullDown", "Low"]
      ] as const) {
        if (can.inputModes.includes(mode))
          yield* gives(
            mode,
            withInputPin(a, { mode }, (pin) => pin.read),
            value
          )
      }
    }
  },
  {
    name: "open drain and open source, if listed, drive one level and let go for the other",
    *body(trial) {
      for (const [ref, mode, driven] of [
        [trial.a, "OpenDrain", "Low"],
        [trial.b, "OpenSource", "High"]
      ] as const) {
        if (!trial.can.outputModes.includes(mode)) continue
        const idle = physical(driven, "ActiveLow")
        const pin = yield* OutputPin.open(ref, { initial: driven, mode })
        yield* trial.pull(ref, idle)
        yield* trial.wire(ref, driven)
        yield* pin.write(idle)
        for (const level of [idle, driven]) {
          yield* trial.pull(ref, level)
          yield* gives(`the value read of ${mode}`, pin.read, level)
        }
      }
    }
  }
]

export const inputRules: ReadonlyArray<Rule> = rules.map((rule) => ({ ...rule, needs: "inputs" }))
