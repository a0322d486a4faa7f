import { list, printable } from "@effect-gpio/wording/Text"
import * as Effect from "effect/Effect"
import { fail, type Failure, misuse, Status } from "../Failure.js"
import { Host } from "../Host.js"
import { Session } from "../Session.js"
import type { Pin } from "../syntax/Operands.js"
import { report } from "../views/Print.js"
import { type Candidate, runChecks } from "./Checks.js"
import { describeMachine } from "./Machine.js"
import { endOf, type Pair, vet, vetByClaim } from "./Pins.js"
import { makeReport, reportLines } from "./Report.js"

const planFor = (pair: Pair, names: ReadonlyArray<string>, canPull: boolean): ReadonlyArray<string> => [
  `selftest will drive these pins high and low, one at a time, through ${list(names, "and")}:`,
  ...pair.map(({ line }) => `  ${line.description}`),
  "It may change their pulls, and leaves both as inputs. Join them with a jumper,",
  "or more safely a 1 kilohm resistor, and take everything else off them.",
  ...(canPull ? [] : ["Here it cannot count on pulls to find another driver before it drives."]),
  ...pair.flatMap(({ hazard, text }) => (hazard === undefined ? [] : [`${text} ${hazard}.`]))
]

const consent: Effect.Effect<void, Failure, Host> = Effect.gen(function* () {
  const host = yield* Host
  const typed = host.keyboard()
  if (typed === undefined) return yield* misuse("there is no terminal to ask on, so nothing was driven. Add --yes.")
  yield* host.warn("Go on? [y/N] ")
  if (!/^y(es)?$/i.test((yield* typed).trim())) return yield* fail("the answer was not yes, so nothing was driven.")
})

export const run = (
  pins: readonly [Pin, Pin],
  wiring: string | undefined,
  yes: boolean
): Effect.Effect<number, unknown, Session | Host> =>
  Effect.gen(function* () {
    const session = yield* Session
    const { circuit } = session.kernel
    if (wiring !== undefined && circuit === undefined) return yield* misuse("--wiring needs --backend mock.")
    const gpio = yield* session.gpio
    const pair = yield* vet(gpio, pins)
    const [a, b] = pair
    const ends = [endOf(gpio, a, circuit !== undefined), endOf(gpio, b, circuit !== undefined)] as const
    const candidates: ReadonlyArray<Candidate> = (["cdev", "sysfs"] as const)
      .filter((name) => [name, "auto", "mock"].includes(session.backend))
      .map((name) => ({ name, gpio: session[name] }))
    const present = yield* Effect.filter(candidates, (candidate) => Effect.isSuccess(candidate.gpio))
    const canPull =
      gpio.interpreter === "cdev" && ends.every(({ hasBias, resistor }) => hasBias && resistor === undefined)
    if (!canPull && (wiring === "High" || wiring === "Low")) {
      return yield* misuse("on the mock only pulls can find a stuck pin, and they do not move these. Use other pins.")
    }
    if (circuit !== undefined && wiring !== "None") {
      yield* circuit.wire(a.ref, b.ref)
      if (wiring === "High" || wiring === "Low") yield* circuit.drive(b.ref, wiring)
    }
    const names = present.map(({ name }) => name)
    const plan = planFor(pair, names, canPull)
    yield* (yield* Host).warn(plan.map((line) => `${printable(line)}\n`).join(""))
    // Another program may take a pin while the question waits.
    if (!yes) yield* Effect.zipRight(consent, vet(gpio, pins))
    yield* vetByClaim(gpio, pair)
    const result = makeReport(yield* describeMachine(gpio), pair, yield* runChecks(candidates, ends))
    // A closed pipe must not turn a failure into status 0.
    yield* report(result, () => reportLines(result)).pipe(Effect.catchTag("PipeClosed", () => Effect.void))
    return result.passed ? Status.ok : Status.failed
  })
