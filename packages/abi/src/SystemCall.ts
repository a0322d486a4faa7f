import { SystemCallError } from "@effect-gpio/language/Errors"
import * as Effect from "effect/Effect"

/** A system call as an effect. */
export const call = <A>(make: () => A | SystemCallError): Effect.Effect<A, SystemCallError> =>
  Effect.suspend(() => {
    const result = make()
    return result instanceof SystemCallError ? Effect.fail(result) : Effect.succeed(result)
  })
