/** The checks that read levels. */
import { InputPin, MonadGpio, PinValue } from "effect-gpio"
import * as Effect from "effect/Effect"
import {
  type Check,
  drive,
  fail,
  makeInput,
  pass,
  reaches,
  settle,
  skip,
  type Step,
  towards,
  type Way,
  word
} from "./Jumper.js"

const both = ["High", "Low"] as const

export const levels: Check = ({ from, to }) =>
  Effect.gen(function* () {
    const input = yield* InputPin.open(to.ref)
    const values = [...both, ...both]
    for (const activeLevel of ["ActiveHigh", "ActiveLow"] as const) {
      const wrong = yield* Effect.gen(function* () {
        const output = yield* drive(from, input, { initial: "Low", activeLevel })
        for (const value of values) {
          const level = activeLevel === "ActiveLow" ? PinValue.invert(value) : value
          yield* output.write(value)
          if (!(yield* reaches(input, level))) return level
        }
        return undefined
      }).pipe(Effect.scoped)
      if (wrong !== undefined) {
        const how = activeLevel === "ActiveLow" ? " as an active-low output" : ""
        return fail(`${to.name} read ${word(PinValue.invert(wrong))} while ${from.name} drove ${word(wrong)}${how}.`)
      }
    }
    return pass(`${2 * values.length} levels arrived, half of them active-low.`)
  })

/** The first of its own pulls that the receiving pin does not follow. */
const ignoredPull = ({ from, to }: Way): Step<PinValue | undefined> =>
  Effect.gen(function* () {
    for (const level of both) {
      const follows = Effect.flatMap(InputPin.open(to.ref, { mode: towards(level) }), (pin) => reaches(pin, level))
      if (!(yield* Effect.scoped(Effect.zipRight(makeInput(from, "Floating"), follows)))) return level
    }
    return undefined
  })

export const pulls: Check = (way) =>
  Effect.gen(function* () {
    const { from, noPulls, to } = way
    if (noPulls !== undefined) return skip(noPulls)
    const ignored = yield* ignoredPull(way)
    if (ignored === undefined) return pass(`${to.name} follows its pull-up and its pull-down.`)
    // The survey may have seen only the other chip's pulls at work.
    if (to.hasBias !== true && to.chip !== from.chip) return skip(`The chip of ${to.name} has no pulls.`)
    return fail(
      `${to.name} read ${word(PinValue.invert(ignored))} with its pull-${ignored === "High" ? "up" : "down"}.`
    )
  })

export const release: Check = ({ from, noPulls, to }) =>
  Effect.gen(function* () {
    const canPull = noPulls === undefined && (to.hasBias === true || to.chip === from.chip)
    // So that the pull at the other end is the only one.
    if (canPull) yield* makeInput(from, "Floating")
    const left = yield* Effect.gen(function* () {
      const input = yield* InputPin.open(to.ref)
      const leave = (initial: PinValue, release: PinValue | "Input"): Step<PinValue> =>
        Effect.scoped(drive(from, input, { initial, release })).pipe(
          Effect.zipRight(settle),
          Effect.zipRight(input.read)
        )
      // On many chips a release level goes on driving, so this comes before the other end is given up.
      const levels = yield* Effect.ensuring(
        Effect.zip(leave("Low", "High"), leave("High", "Low")),
        Effect.ignore(makeInput(from))
      )
      yield* leave("High", "Input")
      return levels.join(" ")
    }).pipe(Effect.scoped)
    if (left === "Low High") return fail(`${from.name} stayed at its last level, and not at its release level.`)
    const { direction, used } = yield* MonadGpio.lineInfo(from.ref)
    if (used === true) return fail(`${from.name} is still held after its release.`)
    if (direction === "Out") return fail(`${from.name} is still an output after its release as an input.`)
    if (canPull) {
      const pulledDown = yield* InputPin.open(to.ref, { mode: "PullDown" })
      if (!(yield* reaches(pulledDown, "Low")))
        return fail(`${from.name} still drives high after its release as an input.`)
    }
    return pass(
      left === "High Low"
        ? "It lets go as an input; a release level lasts."
        : "It lets go as an input; a release level does not last."
    )
  })
