import { printable } from "@effect-gpio/wording/Text"
import { InputPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import { misuse } from "../Failure.js"
import { claim, target } from "../pins/Claims.js"
import { find, isExported } from "../pins/Lines.js"
import { describeFates, lasts, openOutputs } from "../pins/Outputs.js"
import { modeOf, observer } from "../pins/Sight.js"
import { Session } from "../Session.js"
import { command } from "../syntax/Command.js"
import * as Flags from "../syntax/Flags.js"
import * as Operands from "../syntax/Operands.js"
import { note, report } from "../views/Print.js"

export const mode = command({
  name: "mode",
  summary: "Print or set a pin's direction",
  details: "out drives the level that the wire has now. To choose the level, use set.",
  examples: ["BOARD11", "GPIO27 in --bias pull-up"],
  flags: { bias: Flags.bias },
  operands: Operands.pinAndDirection,
  *run([pin, wanted], { bias }) {
    if (bias !== undefined && wanted !== "in") return yield* misuse(`--bias goes with "mode PIN in".`)
    if (wanted === undefined) {
      const sight = yield* Effect.flatMap(find(yield* (yield* Session).gpio, pin), yield* observer)
      const direction = sight.state.direction?.toLowerCase()
      const record = { pin: pin.text, direction, ...(sight.function !== undefined && { function: sight.function }) }
      return yield* report(record, () => [printable(modeOf(sight) ?? "unknown")])
    }
    const line = yield* target([pin])
    if (wanted === "out") {
      yield* Effect.scoped(openOutputs(line, "Keep", "Keep", undefined))
      const fates = yield* Effect.forEach(line.lines, (found) => lasts(line, found))
      yield* note(describeFates(line.lines, fates))
      return yield* report({ pin: pin.text, direction: wanted, lasts: fates[0] }, () => [])
    }
    yield* Effect.scoped(claim(line, (refs, activeLevel) => InputPort.open(refs, { mode: bias, activeLevel })))
    if (bias !== undefined) yield* note("The bias may not last: a line that nobody holds is up to the chip's driver.")
    yield* report({ pin: pin.text, direction: wanted, lasts: line.lines.every(isExported) || undefined }, () => [])
  }
})
