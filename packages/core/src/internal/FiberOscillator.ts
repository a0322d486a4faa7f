import { nanosOf } from "@effect-gpio/fibers/Runtime"
import { sleepUntil } from "@effect-gpio/fibers/Sleep"
import type { LineError } from "@effect-gpio/language/Errors"
import type { Oscillator } from "@effect-gpio/language/Interpreter"
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Hold } from "./Hold.js"

/** Pulses from a fiber on Effect's `Clock`, for an interpreter that has no oscillator: a mock, or an expander. */
export const fiberOscillator = (hold: Hold, clock: Clock.Clock): Effect.Effect<Oscillator> =>
  Effect.gen(function* () {
    let timing = { period: 0n, width: 0n }
    let failure: LineError | undefined
    /** Tells one spell of pulses from the next. */
    let spell: Effect.Latch | undefined
    const started = yield* Effect.makeLatch()

    const pulses = (halted: Effect.Latch): Effect.Effect<void, unknown> =>
      Effect.gen(function* () {
        // Asked inside the turn, so that no write of ours comes after the steady level that follows a halt.
        const write = (word: number): Effect.Effect<unknown, unknown> =>
          hold.exclusive(() =>
            spell === halted
              ? Effect.tapError(hold.drive(word), (error) => Effect.sync(() => (failure = error)))
              : Effect.void
          )
        for (let start = nanosOf(clock); ;) {
          const { period, width } = timing
          if (width > 0n) {
            yield* write(1)
            const fall = nanosOf(clock) + width
            yield* sleepUntil(clock, () => fall)
            yield* write(0)
          }
          // After a delay, the lost periods are dropped and not caught up.
          const now = nanosOf(clock)
          start = start + period > now ? start + period : now
          yield* sleepUntil(clock, () => start)
        }
      }).pipe(
        Effect.tapError(() => Effect.ignore(hold.exclusive(() => (spell === halted ? hold.drive(0) : Effect.void))))
      )

    const fiber = yield* Effect.suspend(() => {
      started.unsafeClose()
      return spell === undefined
        ? started.await
        : Effect.raceFirst(Effect.ignore(pulses(spell)).pipe(Effect.zipRight(Effect.never)), spell.await)
    }).pipe(Effect.forever, Effect.interruptible, Effect.forkDaemon)

    return {
      run: (period, width) => {
        timing = { period: BigInt(period), width: BigInt(width) }
        spell ??= Effect.unsafeMakeLatch()
        started.unsafeOpen()
        return failure
      },
      halt: () => {
        spell?.unsafeOpen()
        spell = failure = undefined
      },
      close: Effect.asVoid(Fiber.interrupt(fiber))
    }
  })
