/** The checks that wait for edges. None fails because the machine is slow. */
import { currentNanos } from "@effect-gpio/fibers/Runtime"
import { InterruptPin, type InterruptPinOptions, type OutputPin, type PinValue } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type Check, drive, fail, type Outcome, pass, reaches, skip, type Step, type Way, word } from "./Jumper.js"

/** Many short waits: after a stall, one long wait's timer would fire before the edge that came in time is read. */
const nextEdge = (pin: InterruptPin, waits = 50): Step<PinValue | undefined> =>
  Effect.flatMap(pin.pollTimeout("100 millis"), (edge) =>
    Option.isSome(edge) || waits <= 1 ? Effect.succeed(Option.getOrUndefined(edge)) : nextEdge(pin, waits - 1)
  )

/** The edges that come until there has been none for this long, up to a number that is plainly wrong. */
const stragglers = (pin: InterruptPin, millis: number): Step<ReadonlyArray<PinValue>> =>
  Effect.gen(function* () {
    const seen: Array<PinValue> = []
    while (seen.length < 100) {
      const edge = yield* pin.pollTimeout(millis)
      if (Option.isNone(edge)) break
      seen.push(edge.value)
    }
    return seen
  })

/** Gives both ends with the wire low and no edge waiting. */
const start = (
  { from, to }: Way,
  options: InterruptPinOptions,
  quietMillis: number
): Step<readonly [OutputPin, InterruptPin]> =>
  Effect.gen(function* () {
    const input = yield* InterruptPin.open(to.ref, options)
    const output = yield* drive(from, input, { initial: "Low" })
    yield* stragglers(input, quietMillis)
    // With debouncing, a read tells whether the fall has been reported yet.
    yield* reaches(input, "Low")
    yield* stragglers(input, 20)
    return [output, input] as const
  })

const withInterrupts =
  (check: Check): Check =>
  (way) =>
    Effect.catchTag(check(way), "NoEdgeAttribute", () => Effect.succeed(skip(`${way.to.name} has no interrupts.`)))

const nameOf = (level: PinValue): string => (level === "High" ? "rising" : "falling")

const triggers = [
  ["BothEdges", "both", ["High", "Low"]],
  ["RisingEdge", "rising", ["High"]],
  ["FallingEdge", "falling", ["Low"]]
] as const satisfies ReadonlyArray<readonly [string, string, ReadonlyArray<PinValue>]>

export const edges: Check = withInterrupts((way) =>
  Effect.gen(function* () {
    const [output, input] = yield* start(way, {}, 20)
    let count = 0
    for (const [trigger, name, wanted] of triggers) {
      const wrong = (what: string): Outcome => fail(`Waiting for ${name} edges, ${what}.`)
      yield* input.setTrigger(trigger)
      for (const level of ["High", "Low", "High", "Low", "High", "Low"] as const) {
        yield* output.write(level)
        if (wanted.some((each) => each === level)) {
          const edge = yield* nextEdge(input)
          if (edge === undefined) return wrong(`none came when the wire went ${word(level)}`)
          if (edge !== level) return wrong(`a ${nameOf(edge)} one came when the wire went ${word(level)}`)
          count++
        }
        const extra = yield* stragglers(input, 10)
        if (extra.length > 0) return wrong(`${extra.length} too many came when the wire went ${word(level)}`)
      }
    }
    return pass(`${count} edges arrived, each once: both, rising and falling.`)
  })
)

const millisSince = (then: bigint): Effect.Effect<number> => Effect.map(currentNanos, (now) => Number(now - then) / 1e6)

/** Gives nothing if the machine was too slow to make a bounce that is shorter than the period. */
const debounceFor = (way: Way, period: number): Step<Outcome | undefined> =>
  Effect.gen(function* () {
    const [output, input] = yield* start(way, { debounce: period }, period + 20)
    const bounce = (levels: ReadonlyArray<PinValue>): Step<bigint | undefined> =>
      Effect.gen(function* () {
        const began = yield* currentNanos
        for (const level of levels) yield* Effect.zipRight(output.write(level), Effect.sleep("1 millis"))
        return (yield* millisSince(began)) < period / 2 ? began : undefined
      })
    if ((yield* bounce(["High", "Low", "High", "Low"])) === undefined) return undefined
    const leaked = yield* stragglers(input, 2 * period)
    if (leaked.length > 0) return fail(`Pulses shorter than ${period} ms were not filtered out.`)
    for (const [level, other] of [
      ["High", "Low"],
      ["Low", "High"]
    ] as const) {
      const began = yield* bounce([level, other, level, other, level])
      if (began === undefined) return undefined
      const first = yield* nextEdge(input)
      // A kernel's timer may be a tick early.
      if ((yield* millisSince(began)) < period / 2) return fail(`A level counted long before its ${period} ms were up.`)
      const all = [...(first === undefined ? [] : [first]), ...(yield* stragglers(input, period))].map(nameOf)
      if (all.join() !== nameOf(level)) {
        return fail(`A bouncing ${nameOf(level)} edge arrived as: ${all.slice(0, 5).join(", ") || "nothing"}.`)
      }
    }
    return pass(`At ${period} ms, short pulses gave no edge, and each bounce gave one.`)
  }).pipe(Effect.scoped)

export const debounce: Check = withInterrupts((way) =>
  Effect.gen(function* () {
    for (const period of [50, 250, 1250]) {
      const outcome = yield* debounceFor(way, period)
      if (outcome !== undefined) return outcome
    }
    return skip("The machine is too busy to make short pulses.")
  })
)
