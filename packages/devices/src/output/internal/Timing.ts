/** The shapes of timed actions. A late timer lengthens a step: catching up would shorten the next one. */
import * as Check from "@effect-gpio/checks/Check"
import { nanosOf } from "@effect-gpio/fibers/Runtime"
import { sleepAtLeast, sleepUntil } from "@effect-gpio/fibers/Sleep"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"

/** A step of something that repeats. With no length it would spin. */
export const phase: Check.Rule<Duration.Duration> = {
  expected: `a duration such as "10 millis", from 1 millis to 24 days`,
  parse: (input) => {
    const parsed = Check.delay.parse(input)
    return parsed !== undefined && Duration.greaterThanOrEqualTo(parsed, Duration.millis(1)) ? parsed : undefined
  }
}

export const repeatRules = { count: Check.integer(0, Number.MAX_SAFE_INTEGER), duration: Check.delay }

/** A step: what to write as time goes from 0 to 1 of its length. */
export interface Step<E> {
  readonly length: Duration.Duration
  readonly at: (progress: number) => Effect.Effect<void, E>
  /** Whether it is written in every frame, and not only at its start. */
  readonly smooth?: boolean
}

const frame = 20_000_000n
// As in `sleepUntil`, which may leave this much of a wait.
const tolerance = 500n
const least = (a: bigint, b: bigint | undefined): bigint => (b !== undefined && b < a ? b : a)

const play = <E>({ at, length, smooth }: Step<E>, limit?: bigint): Effect.Effect<void, E> =>
  Effect.gen(function* () {
    const clock = yield* Effect.clock
    yield* at(0)
    const [start, span] = [nanosOf(clock), Duration.unsafeToNanos(length)]
    const end = least(start + span, limit)
    for (let now = start; smooth === true && end - now > frame + tolerance;) {
      yield* sleepAtLeast(Duration.nanos(frame))
      now = nanosOf(clock)
      if (now < end) yield* at(Number(now - start) / Number(span))
    }
    yield* sleepUntil(clock, () => end)
  })

/** Writes each frame of a smooth change, the last one exactly at 1. */
export const ramp = <E>(length: Duration.Duration, at: Step<E>["at"]): Effect.Effect<void, E> =>
  Effect.zipRight(play({ length, at, smooth: true }), at(1))

/** Plays the steps round and round until `count` or `duration` is reached; with neither, for good. */
export const repeat = <E>(
  steps: ReadonlyArray<Step<E>>,
  { count = Infinity, duration }: Check.Parsed<typeof repeatRules>
): Effect.Effect<void, E> =>
  Effect.gen(function* () {
    const clock = yield* Effect.clock
    const limit = duration && nanosOf(clock) + Duration.unsafeToNanos(duration)
    for (let round = 0; round < count; round++) {
      for (const step of steps) {
        if (limit !== undefined && limit - nanosOf(clock) <= tolerance) return
        yield* play(step, limit)
      }
    }
  })

/** Exact at both ends, and never outside them. */
export const between = (from: number, to: number, progress: number): number =>
  progress >= 1 ? to : Math.min(Math.max(from + (to - from) * progress, Math.min(from, to)), Math.max(from, to))
