/** Runs the checks on each interpreter, and decides after a failure what is still safe to run. */
import { type GpioError, MonadGpio } from "effect-gpio"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import type * as Scope from "effect/Scope"
import { explain, inWords } from "../Failure.js"
import type { Session } from "../Session.js"
import { debounce, edges } from "./EdgeChecks.js"
import { type Ends, fail, makeInput, type Outcome, skip, type Step } from "./Jumper.js"
import { levels, pulls, release } from "./LevelChecks.js"
import { survey } from "./Survey.js"
import { wire } from "./Wire.js"

export interface Result extends Outcome {
  readonly interpreter: string
  readonly check: string
  /** The end that drives and the end that reads, for a check that has a direction. */
  readonly from: string | undefined
  readonly to: string | undefined
}

export interface Candidate {
  readonly name: string
  readonly gpio: Session["gpio"]
}

const checks = Object.entries({ levels, pulls, edges, debounce, release })

/** An error, or a release that fails, is what the check saw. Only an interruption goes through. */
const attempt = <A, R>(step: Effect.Effect<A, GpioError, R>): Effect.Effect<Either.Either<A, Outcome>, never, R> =>
  Effect.catchAllCause(Effect.map(step, Either.right), (cause) => {
    const lines = explain(cause)?.lines
    return lines === undefined
      ? Effect.failCause(Cause.stripFailures(cause))
      : Effect.succeed(Either.left(fail(lines.join(" "))))
  })

const alone = (step: Step<Outcome>): Effect.Effect<Outcome, never, MonadGpio> =>
  Effect.map(attempt(Effect.scoped(step)), Either.merge)

type Recorder = (check: string, outcome: Outcome, way?: Ends) => void

/** Gives false if the wiring or a release is wrong, so that nothing more may be driven. */
const examine = (
  ends: Ends,
  knownJoined: boolean,
  record: Recorder
): Effect.Effect<boolean, never, MonadGpio | Scope.Scope> =>
  Effect.gen(function* () {
    const surveyed = yield* attempt(survey(ends))
    const joined = Either.isLeft(surveyed)
      ? Either.left(surveyed.left)
      : yield* attempt(Effect.scoped(wire(ends, surveyed.right, knownJoined)))
    record("wire", Either.merge(joined))
    // An error says nothing about the wiring, and the next interpreter may work.
    if (Either.isLeft(surveyed) || Either.isLeft(joined)) return true
    if (joined.right.status === "fail") return false
    for (const [from, to] of [ends, [ends[1], ends[0]] as const]) {
      for (const [name, check] of checks) {
        const outcome = yield* alone(check({ from, to, noPulls: surveyed.right.noPulls }))
        record(name, outcome, [from, to])
        if (outcome.status === "fail" && check === release) return false
        if (outcome.status === "fail" && check === levels) return true
      }
    }
    return true
  })

/** Each end is tried whatever becomes of the other. A fault is a defect, so that it is told after Ctrl-C too. */
const leaveAsInputs = (ends: Ends): Effect.Effect<void, never, MonadGpio | Scope.Scope> =>
  Effect.forEach(
    ends,
    (end) =>
      Effect.addFinalizer(() =>
        Effect.orDieWith(makeInput(end), (error) => new Error(`${end.name} may not be an input: ${inWords(error)}`))
      ),
    { discard: true }
  )

const lacking = new Set(["CdevNotPresent", "SysfsNotPresent", "PermissionDenied"])

export const runChecks = (candidates: ReadonlyArray<Candidate>, ends: Ends): Effect.Effect<ReadonlyArray<Result>> =>
  Effect.gen(function* () {
    const results: Array<Result> = []
    let safe = true
    for (const { gpio, name } of candidates) {
      const record: Recorder = (check, outcome, way) =>
        void results.push({ interpreter: name, check, from: way?.[0].name, to: way?.[1].name, ...outcome })
      if (!safe) {
        record("all", skip("Not run, after the failure above."))
        continue
      }
      const opened = yield* Effect.either(
        Effect.tap(gpio, (service) => Effect.provideService(makeInput(ends[0]), MonadGpio, service))
      )
      if (Either.isLeft(opened)) {
        record("all", (lacking.has(opened.left._tag) ? skip : fail)(inWords(opened.left)))
        continue
      }
      const knownJoined = results.some(({ check, status }) => check === "wire" && status === "pass")
      const examined = yield* Effect.zipRight(leaveAsInputs(ends), examine(ends, knownJoined, record)).pipe(
        Effect.scoped,
        Effect.provideService(MonadGpio, opened.right),
        attempt
      )
      if (Either.isLeft(examined)) record("cleanup", examined.left)
      safe = Either.getOrElse(examined, () => false)
    }
    return results
    // The library warns of a pull that cannot work. Here that is a result.
  }).pipe(Effect.locally(FiberRef.currentLoggers, HashSet.empty()))
