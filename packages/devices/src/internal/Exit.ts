/** A device's last writes when the process ends with its scope open. Nothing can wait then. */
import { atExitOf } from "@effect-gpio/authoring/AtExit"
import { setupOf } from "@effect-gpio/core/Setup"
import type { Interpreter, UseError } from "effect-gpio"
import * as Effect from "effect/Effect"

let exiting = false

/** True inside `runAtExit`. A fiber that has a lock will never go on, so its lock must be passed by. */
export const isExiting = (): boolean => exiting

export const runAtExit = (writes: Effect.Effect<unknown, unknown>): void => {
  exiting = true
  Effect.runSyncExit(writes)
  exiting = false
}

/** A write of `word` to a pin. At exit it never waits, so that the device's other pins still go off. */
export const unlessStuck = <E>(
  pin: object,
  word: number,
  write: Effect.Effect<void, E>
): Effect.Effect<void, E | UseError> =>
  Effect.suspend((): Effect.Effect<void, E | UseError> => {
    if (!exiting) return write
    // A write that would wait dies, behind a fiber that was in the middle of another.
    return Effect.catchAllDefect(
      Effect.runSyncExit(write),
      (stuck) => setupOf(pin)?.driveAtExit(word) ?? Effect.die(stuck)
    )
  })

/** The way to act once, before the first of these pins is released at exit, if any of them will be. */
export const atExitOfAny = (pins: ReadonlyArray<object>): Interpreter.AtExit | undefined => {
  const ways = [...new Set(pins.flatMap((pin) => atExitOf(pin) ?? []))]
  if (ways.length === 0) return undefined
  return (action) => {
    let due = true
    const once = (): void => {
      if (!due) return
      due = false
      action()
    }
    const withdrawals = ways.map((atExit) => atExit(once))
    return () => withdrawals.forEach((withdraw) => withdraw())
  }
}
