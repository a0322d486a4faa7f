/** The first drive, which finds out whether a wire joins the pins. */
import { InputPin, PinValue } from "effect-gpio"
import * as Effect from "effect/Effect"
import { drive, type Ends, fail, type Outcome, pass, reaches, type Step, word } from "./Jumper.js"
import type { Survey } from "./Survey.js"

export const wire = ([from, to]: Ends, { fault, free }: Survey, knownJoined: boolean): Step<Outcome> =>
  Effect.gen(function* () {
    if (fault !== undefined) return fail(fault)
    const input = yield* InputPin.open(to.ref)
    const atRest = yield* input.read
    // Where the pulls could not rule another driver out, a level that does not arrive is let go at once.
    const readings = free || knownJoined ? undefined : 3
    for (const level of [PinValue.invert(atRest), atRest]) {
      const seen = yield* Effect.gen(function* () {
        const output = yield* drive(from, input, { initial: level })
        if (yield* reaches(input, level, readings)) return "Arrives"
        return (yield* output.read) === level ? "Lost" : "Stuck"
      }).pipe(Effect.scoped)
      const stays = word(PinValue.invert(level))
      if (seen === "Stuck")
        return fail(`${from.name} is stuck ${stays}: it reads so while it is driven ${word(level)}.`)
      if (seen === "Lost") {
        const doubt = free
          ? "Check the jumper."
          : `Check the jumper; if it is sound, something holds ${to.name} ${stays}.`
        return fail(
          `No wire joins ${from.name} and ${to.name}: ${to.name} stays ${stays} while ${from.name} is driven ${word(level)}. ${doubt}`
        )
      }
    }
    return pass(`The pins are joined${free ? ", and nothing else drives them" : ""}.`)
  })
