/** The lines of `watch` and `notify`, each of which starts with a time. */
import { nanosOf } from "@effect-gpio/fibers/Runtime"
import { printable } from "@effect-gpio/wording/Text"
import * as Effect from "effect/Effect"
import { type Failure, misuse } from "../Failure.js"
import { inSeconds, nanosSince } from "../pins/Follow.js"
import { timeOfDay } from "../pins/TimeOfDay.js"
import type { Pin } from "../syntax/Operands.js"
import { report } from "./Print.js"

type Zone = "utc" | "local" | undefined

export interface Timeline {
  readonly start: bigint
  readonly tell: (
    timestamp: bigint,
    fields: object,
    words: ReadonlyArray<string | false | undefined>
  ) => ReturnType<typeof report>
  readonly banner: (pins: ReadonlyArray<Pin>) => ReturnType<typeof report>
}

export const zoneOf = (flags: { readonly utc: boolean; readonly localtime: boolean }): Effect.Effect<Zone, Failure> =>
  flags.utc && flags.localtime
    ? Effect.fail(misuse("a time is either --utc or --localtime. Give one."))
    : Effect.succeed(flags.utc ? "utc" : flags.localtime ? "local" : undefined)

/** Starts now. */
export const timeline = (zone: Zone): Effect.Effect<Timeline> =>
  Effect.map(Effect.clock, (clock) => {
    const start = nanosOf(clock)
    const dateOf = zone && timeOfDay(clock, zone)
    const tell: Timeline["tell"] = (timestamp, fields, words) => {
      const nanos = nanosSince(start, timestamp)
      const date = dateOf?.(timestamp)
      return report({ time: Number(nanos) / 1e9, ...(date && { date }), ...fields }, () => [
        printable([date ?? inSeconds(nanos), ...words].filter(Boolean).join(" "))
      ])
    }
    return {
      start,
      tell,
      banner: (pins) => tell(start, { ready: true, pins: pins.map(({ text }) => text) }, ["ready"])
    }
  })
