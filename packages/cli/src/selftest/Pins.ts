/** Whether two pins may be tested, and what is known of them beforehand. */
import { busy } from "@effect-gpio/authoring/Failures"
import { fits, wiringOf } from "@effect-gpio/naming/BoardTable"
import { show } from "@effect-gpio/wording/Text"
import type { MonadGpio } from "effect-gpio"
import { Boards } from "effect-gpio/boards"
import * as Effect from "effect/Effect"
import { fail } from "../Failure.js"
import { refuseOutputs } from "../pins/Claims.js"
import { findDistinct } from "../pins/Lines.js"
import { observe, type Sight } from "../pins/Sight.js"
import { Session } from "../Session.js"
import type { Pin } from "../syntax/Operands.js"
import type { End } from "./Jumper.js"

export type Pair = readonly [Sight, Sight]

/** It claims nothing. */
export const vet = (gpio: MonadGpio, pins: readonly [Pin, Pin]): Effect.Effect<Pair, unknown, Session> =>
  Effect.gen(function* () {
    const sights = yield* observe(yield* findDistinct(gpio, pins))
    for (const { function: job, line, state, text } of sights) {
      if (state.used === true) return yield* busy(line, state.consumer)
      if (job !== undefined) {
        return yield* fail(`${show(text)} has the function ${job}, and selftest would take that away. Use another pin.`)
      }
    }
    yield* refuseOutputs(sights, "selftest")
    return sights as Pair
  })

/** Sysfs alone tells whether a line is held, or an output, only to one who exports it. */
export const vetByClaim = (gpio: MonadGpio, pair: Pair): Effect.Effect<void, unknown> =>
  Effect.forEach(
    pair.filter(({ state }) => state.direction === undefined),
    (sight) =>
      Effect.flatMap(gpio.withPin(sight.ref, gpio.getPinDirection), (direction) =>
        refuseOutputs([{ ...sight, state: { ...sight.state, direction } }], "selftest")
      ),
    { discard: true }
  )

export const endOf = ({ board }: MonadGpio, { line: { chip, offset }, ref, text }: Sight, simulated: boolean): End => {
  const { hasBias, pull } = board === undefined ? { hasBias: true, pull: undefined } : wiringOf(board, chip, offset)
  // A user's own board need not say which of its chips lack pulls.
  const listed = Object.values(Boards.find(board?.id ?? "")?.chips ?? {}).some((matches) =>
    matches.some((match) => fits(chip, match))
  )
  return {
    name: text,
    ref,
    chip: chip.id,
    hasBias: !hasBias ? false : listed || simulated ? true : undefined,
    resistor: pull === undefined ? undefined : pull === "Up" ? "High" : "Low"
  }
}
