/** What the simulated parts that drive inputs share: contacts that bounce, and a place in the circuit. */
import * as Check from "@effect-gpio/checks/Check"
import { show } from "@effect-gpio/wording/Text"
import { PinClosed, type PinRef } from "effect-gpio"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Breadboard } from "./Breadboard.js"

/** Takes anything: the circuit checks a reference when it looks it up. */
export const pinRule: Check.Rule<unknown> = { expected: "a pin", parse: (input) => input }

export const bounceRules = { bounces: Check.integer(0, 10_000), bounceTime: Check.delay }

/** Moves a contact, which rebounds evenly over `bounceTime`. It ends up as asked, also when interrupted. */
export const chatter = (
  { sleepTo, world }: Breadboard,
  { bounces, bounceTime }: { readonly bounces: number; readonly bounceTime: Duration.Duration },
  closed: boolean,
  set: (closed: boolean) => void
): Effect.Effect<void> =>
  Effect.gen(function* () {
    const start = world.now()
    for (let edge = 0; edge < 2 * bounces; edge++) {
      set(closed === (edge % 2 === 0))
      yield* sleepTo(start + (Duration.unsafeToNanos(bounceTime) * BigInt(edge + 1)) / BigInt(2 * bounces))
    }
  }).pipe(Effect.ensuring(Effect.sync(() => set(closed))))

export interface Fitted {
  /** False once the part's scope has closed. A movement that is under way then must touch no wire. */
  readonly present: () => boolean
  readonly use: <A, E>(operation: Effect.Effect<A, E>) => Effect.Effect<A, E | PinClosed>
}

/** Keeps a part in the circuit until the scope closes, and then calls `remove`. */
export const fit = (part: string, pin: PinRef, remove: () => void): Effect.Effect<Fitted, never, Scope.Scope> =>
  Effect.suspend(() => {
    let present = true
    const message = `the ${part} on ${show(pin)} has been removed. Use a part only inside the scope that made it.`
    const takeOut = Effect.sync(() => {
      present = false
      remove()
    })
    return Effect.as(
      Effect.addFinalizer(() => takeOut),
      {
        present: () => present,
        use: <A, E>(operation: Effect.Effect<A, E>) =>
          Effect.suspend((): Effect.Effect<A, E | PinClosed> =>
            present ? operation : Effect.fail(new PinClosed({ pin, message }))
          )
      }
    )
  })
