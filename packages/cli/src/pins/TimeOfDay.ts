import { nanosOf } from "@effect-gpio/fibers/Runtime"
import type * as Clock from "effect/Clock"
import { inSeconds } from "./Follow.js"

const milli = 1_000_000n
const stepNanos = 20n * milli

/** Each sample falls short by the time between its two readings, so the largest is the best. */
const measure = (clock: Clock.Clock): bigint =>
  Array.from({ length: 3 }, () => BigInt(clock.unsafeCurrentTimeMillis()) * milli - nanosOf(clock)).reduce(
    (best, sample) => (sample > best ? sample : best)
  )

const zoneOf = (minutes: number): string =>
  (minutes < 0 ? "-" : "+") + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)

/**
 * Gives a monotonic timestamp as ISO 8601. A board with no clock of its own has its time set long after it boots, so
 * a step is followed. Between steps one offset serves, so that times differ exactly as their timestamps do.
 */
export const timeOfDay = (clock: Clock.Clock, zone: "utc" | "local"): ((timestamp: bigint) => string) => {
  let offset = measure(clock)
  return (timestamp) => {
    const now = measure(clock)
    if (now - offset > stepNanos || offset - now > stepNanos) offset = now
    const nanos = timestamp + offset
    const millis = Number(nanos / milli)
    const ahead = zone === "utc" ? 0 : -new Date(millis).getTimezoneOffset()
    const whole = new Date(millis + ahead * 60_000).toISOString().slice(0, 19)
    return `${whole}${inSeconds(nanos).slice(-10)}${zone === "utc" ? "Z" : zoneOf(ahead)}`
  }
}
