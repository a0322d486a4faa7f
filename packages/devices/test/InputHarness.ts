/** What the tests of the input devices share. */
import type { InputEvent } from "effect-gpio/devices"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"

/** Reads a stream in the background, into the array that it gives. */
export const record = <A, E>(stream: Stream.Stream<A, E>) =>
  Effect.gen(function* () {
    const seen: Array<A> = []
    yield* Effect.forkScoped(Stream.runForEach(stream, (item) => Effect.sync(() => seen.push(item))))
    yield* TestClock.adjust(Duration.zero)
    return seen
  })

export const tags = (events: ReadonlyArray<InputEvent<string>>) => events.map((event) => event._tag)

/** Each event as its tag and its time in milliseconds. */
export const timed = (events: ReadonlyArray<InputEvent<string>>) =>
  events.map(({ _tag, timestamp }) => `${_tag}@${Math.round(Number(timestamp) / 1e6)}`)

export const settle = TestClock.adjust(0)
