import * as Check from "@effect-gpio/checks/Check"
import { everyStep } from "@effect-gpio/fibers/Cleanup"
import type { OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import { type DigitalError, turn } from "../../internal/Pins.js"

export type Pattern = ReadonlyArray<boolean>

/** Plain outputs that change together. Its caller lets one write run at a time. */
export interface Bank {
  /**
   * Switches off from the last pin to the first, and only then on from the first to the last: whatever is on at any
   * moment is part of the old pattern or of the new one.
   */
  readonly write: (pattern: Pattern) => Effect.Effect<void, DigitalError>
  readonly switchOff: Effect.Effect<void, DigitalError>
}

export const makeBank = (pins: ReadonlyArray<OutputPin | undefined>): Bank => {
  // A write can be a whole transfer to a shift register, so a pin that is known to be right is left alone.
  const known: Array<boolean | undefined> = []
  const upwards = pins.map((_, index) => index)
  const downwards = upwards.toReversed()
  const set = (index: number, on: boolean): Effect.Effect<void, DigitalError> =>
    Effect.suspend(() => {
      known[index] = undefined
      return Effect.map(turn(pins[index], on), () => void (known[index] = on))
    })
  return {
    write: (pattern) =>
      Effect.gen(function* () {
        for (const index of downwards) if (!pattern[index] && known[index] !== false) yield* set(index, false)
        for (const index of upwards) if (pattern[index] && known[index] !== true) yield* set(index, true)
      }),
    switchOff: everyStep(downwards.map((index) => set(index, false)))
  }
}

export const filled = (length: number, on: boolean): Pattern => Array.from({ length }, () => on)

/** Gives a copy, so that the caller may reuse its array. */
export const pattern = (length: number): Check.Rule<Pattern> => ({
  expected: `an array of ${length} booleans`,
  parse: (input) => {
    const given = Check.array.parse(input)
    const copy = given?.length === length ? Array.from(given) : undefined
    return copy?.every((each) => typeof each === "boolean") ? copy : undefined
  }
})
