import { nanosOf } from "@effect-gpio/fibers/Runtime"
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { CdevIo } from "../CdevIo.js"

const offsets = new WeakMap<CdevIo, WeakMap<Clock.Clock, bigint>>()

/** Each sample falls short by the time between its two readings, so the largest is the best. */
const measure = (io: CdevIo, clock: Clock.Clock): bigint =>
  Array.from({ length: 16 }, () => nanosOf(clock) - io.monotonicNanos()).reduce((best, sample) =>
    sample > best ? sample : best
  )

/**
 * What to add to a kernel timestamp to put it on the scale of Effect's `Clock`. It is measured once, so that the
 * timestamps of different pins differ exactly as the kernel's do.
 */
export const clockOffset = (io: CdevIo): Effect.Effect<bigint> =>
  Effect.clockWith((clock) => {
    const known = offsets.get(io) ?? new WeakMap<Clock.Clock, bigint>()
    const offset = known.get(clock) ?? measure(io, clock)
    offsets.set(io, known.set(clock, offset))
    return Effect.succeed(offset)
  })
