import { nanosOf } from "@effect-gpio/fibers/Runtime"
import type { Interpreter, SystemCallError } from "effect-gpio"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"

export const defaultUdevTimeout = Duration.seconds(2)

/** What a file can answer just after an export, until udev has changed its owner and the driver is ready. */
export const transientCodes: ReadonlyArray<string> = ["EACCES", "ENOENT", "EBUSY", "EPROBE_DEFER"]

/** Tries a call again, with growing pauses, while `transient` says so and the deadline has not passed. */
export type Patience = <A>(
  call: Effect.Effect<A, SystemCallError>,
  transient: (error: SystemCallError) => Effect.Effect<boolean>
) => Effect.Effect<A, SystemCallError>

export const impatient: Patience = (call) => call

export const patientUntil =
  (deadline: bigint, interruptibly: Interpreter.ClaimRequest["interruptibly"] = (wait) => wait): Patience =>
  <A>(call: Effect.Effect<A, SystemCallError>, transient: (error: SystemCallError) => Effect.Effect<boolean>) => {
    const attempt = (pauseMillis: number): Effect.Effect<A, SystemCallError> =>
      Effect.catchAll(call, (error) =>
        Effect.gen(function* () {
          const left = deadline - nanosOf(yield* Effect.clock)
          if (left < 1000n || !(yield* transient(error))) return yield* error
          yield* interruptibly(Effect.sleep(Duration.min(Duration.millis(pauseMillis), Duration.nanos(left))))
          return yield* attempt(Math.min(pauseMillis * 2, 20))
        })
      )
    return attempt(5)
  }

export const deadlineIn = (timeout: Duration.Duration): Effect.Effect<bigint> =>
  Effect.clockWith((clock) => Effect.succeed(nanosOf(clock) + Duration.unsafeToNanos(timeout)))
