/** What `watch` and `notify` share: `--count`, `--timeout`, and the time of an event. */
import { sleepAtLeast } from "@effect-gpio/fibers/Sleep"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { Failure, Status } from "../Failure.js"

export interface Limits {
  readonly count: number | undefined
  readonly timeout: Duration.Duration | undefined
}

export const hasNoEnd = ({ count, timeout }: Limits): boolean => count === undefined && timeout === undefined

/** `handle` says whether the event counts. */
export const follow = <A, E, E2, R>(
  events: Stream.Stream<A, E>,
  { count, timeout }: Limits,
  handle: (event: A) => Effect.Effect<boolean, E2, R>
): Effect.Effect<void, E | E2 | Failure, R> =>
  Effect.suspend(() => {
    let seen = 0
    const following = Stream.runForEachWhile(events, (event) =>
      Effect.map(handle(event), (counts) => (seen += Number(counts)) !== count)
    )
    if (timeout === undefined) return following
    const expire = Effect.suspend(() =>
      count === undefined
        ? Effect.void
        : Effect.fail(
            new Failure({ message: `the time was up after ${seen} of ${count} events.`, status: Status.timedOut })
          )
    )
    return Effect.raceFirst(following, Effect.zipRight(sleepAtLeast(timeout), expire))
  })

/** An edge may be a little older than the moment at which the pins were ready. */
export const nanosSince = (start: bigint, timestamp: bigint): bigint => (timestamp > start ? timestamp - start : 0n)

export const inSeconds = (nanos: bigint): string =>
  `${nanos / 1_000_000_000n}.${String(nanos % 1_000_000_000n).padStart(9, "0")}`
