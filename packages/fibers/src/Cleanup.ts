import type { ReleaseFailed } from "@effect-gpio/language/Errors"
import * as Effect from "effect/Effect"
import { bothCauses, wasInterrupted } from "./Runtime.js"

/** `Effect.ensuring` for a cleanup that can fail: both failures are kept. Run it uninterruptibly. */
export const andAlways = <A, E, R, E2>(
  effect: Effect.Effect<A, E, R>,
  cleanup: Effect.Effect<unknown, E2>
): Effect.Effect<A, E | E2, R> =>
  Effect.matchCauseEffect(effect, {
    onSuccess: (value) => Effect.as(cleanup, value),
    onFailure: (first) =>
      Effect.matchCauseEffect(cleanup, {
        onSuccess: (): Effect.Effect<never, E | E2> => Effect.failCause(first),
        onFailure: (second) => Effect.failCause(bothCauses(first, second))
      })
  })

/** Takes every step, in order, whichever of them fail. */
export const everyStep = <E>(steps: ReadonlyArray<Effect.Effect<unknown, E>>): Effect.Effect<void, E> =>
  steps.reduce<Effect.Effect<void, E>>((done, next) => andAlways(done, next), Effect.void)

/** Tries a step that failed once more. The first fault is still reported. */
export const twice = <A, E>(step: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.tapError(step, () => Effect.ignore(step))

/** Nobody prints the cause of a fiber that a signal interrupted, and this one may mean that a heater is still on. */
export const logIfInterrupted = (error: ReleaseFailed): Effect.Effect<void> =>
  Effect.flatMap(wasInterrupted, (was) => (was ? Effect.logError(`ReleaseFailed: ${error.message}`) : Effect.void))
