import * as Effect from "effect/Effect"
import { command } from "../syntax/Command.js"
import * as Flags from "../syntax/Flags.js"
import * as Operands from "../syntax/Operands.js"

export const selftest = command({
  name: "selftest",
  summary: "Test two pins that a jumper joins",
  details:
    "It says what it will drive and asks first. Then it checks levels, pulls, edges, debouncing and release, both " +
    "ways and on each interpreter, and prints a report for a bug report. The status is 1 if a check fails.",
  examples: ["BOARD11 BOARD13", "GPIO17 GPIO27 --backend mock --yes", "GPIO17 GPIO27 --backend mock --wiring none"],
  flags: { yes: Flags.yes, wiring: Flags.wiring },
  operands: Operands.twoPins,
  *run(pins, { wiring, yes }) {
    // Loaded on demand, so that the other commands start sooner.
    const { run } = yield* Effect.promise(() => import("../selftest/Run.js"))
    return yield* run(pins, wiring, yes)
  }
})
