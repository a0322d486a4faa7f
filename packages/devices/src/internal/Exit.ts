/** A device's last writes when the process ends with its scope open. Nothing can wait then. */
import { atExitOf } from "@effect-gpio/core/internal/AtExit"
import type { Interpreter } from "effect-gpio"
import * as Effect from "effect/Effect"

let exiting = false

/** True inside `runAtExit`. A fiber that has a lock will never go on, so its lock must be passed by. */
export const isExiting = (): boolean => exiting

export const runAtExit = (writes: Effect.Effect<unknown, unknown>): void => {
  exiting = true
  Effect.runSyncExit(writes)
  exiting = false
}

/** At exit, a write that would wait fails instead, so that the device's other pins still go off. */
export const unlessStuck = <E>(write: Effect.Effect<void, E>): Effect.Effect<void, E> =>
  Effect.suspend(() => (exiting ? Effect.runSyncExit(write) : write))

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
