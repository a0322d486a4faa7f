/** What the simulated parts that drive inputs share: contacts that bounce. */
import * as Check from "@effect-gpio/checks/Check"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type { Breadboard } from "../../internal/Breadboard.js"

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
