/** What the pulls alone can tell of the two pins. Nothing here drives. */
import { type GpioError, InputPin, MonadGpio, type PinInputMode, type PinValue } from "effect-gpio"
import * as Effect from "effect/Effect"
import { type End, type Ends, makeInput, settle, type Step, towards, word } from "./Jumper.js"

export interface Survey {
  /** What is wrong with the wiring. Nothing may then be driven. */
  readonly fault?: string | undefined
  /** Why pulls cannot move the wire, if they cannot. */
  readonly noPulls?: string | undefined
  /** Whether both pins were seen to be free of any driver. */
  readonly free?: true
}

type Seen = PinValue | "Restless"
type Reaction = Seen | "Follows"

/** Both pins get the same pull, so it does not matter whether they are joined. */
const under = ([a, b]: Ends, mode: PinInputMode): Step<readonly [Seen, Seen]> =>
  Effect.gen(function* () {
    const pins = [yield* InputPin.open(a.ref, { mode }), yield* InputPin.open(b.ref, { mode })] as const
    yield* settle
    const samples = yield* Effect.replicateEffect(Effect.zipRight(settle, Effect.zip(pins[0].read, pins[1].read)), 5)
    const steady = (index: 0 | 1): Seen =>
      samples.map((sample): Seen => sample[index]).reduce((all, one) => (all === one ? all : "Restless"))
    return [steady(0), steady(1)] as const
  }).pipe(Effect.scoped)

const reaction = (up: Seen, down: Seen): Reaction =>
  up === down ? up : up === "High" && down === "Low" ? "Follows" : "Restless"

const isRefusal = (error: GpioError): boolean =>
  error._tag === "GpioIoError" && ["EINVAL", "ENOTSUP", "ENOTSUPP", "EOPNOTSUPP"].includes(error.code)

const held = (end: End, how: Seen): string =>
  how === "Restless"
    ? `${end.name} changes by itself.`
    : `${end.name} is stuck ${word(how)}, against its pull-${how === "High" ? "down" : "up"}.`

const judge = (ends: Ends, reactions: readonly [Reaction, Reaction]): Survey => {
  const [a, b] = ends
  const [ofA, ofB] = reactions
  if (ofA === "Follows" && ofB === "Follows") return { free: true }
  const fixed = ends.find(({ resistor }) => resistor !== undefined)
  const stuck = ends.flatMap((end, index) => {
    const how = reactions[index] as Reaction
    const other = reactions[1 - index]
    // A resistor at one end holds the other too, if they are joined.
    const byResistor = how === end.resistor || (how === fixed?.resistor && other === how)
    const shouldMove = end.resistor !== undefined || (end.hasBias ?? (other === "Follows" && a.chip === b.chip))
    return how === "Follows" || byResistor || !shouldMove ? [] : [held(end, how)]
  })
  if (stuck.length > 0) {
    const cure =
      "A driver or a resistor does that, so nothing was driven. Take off all but the jumper, or use other pins."
    const doubt =
      ofA === ofB ? " If nothing is on them, the pulls do not work: --backend sysfs tests without them." : ""
    return { fault: `${stuck.join(" ")} ${cure}${doubt}` }
  }
  if (ofA === "Follows" || ofB === "Follows") {
    const [moves, stays] = ofA === "Follows" ? [a, b] : [b, a]
    return { fault: `No wire joins ${a.name} and ${b.name}: pulls move ${moves.name}, and not ${stays.name}.` }
  }
  if (fixed?.resistor !== undefined) {
    return { noPulls: `${fixed.name} has a fixed pull-${fixed.resistor === "High" ? "up" : "down"} on the board.` }
  }
  return { noPulls: "Pulls move neither pin: the chip has none, or a resistor outweighs them." }
}

/** A pull outlasts its claim and cannot be read back. So the scope ends with each pin pulled to the level that it had. */
export const survey = (ends: Ends): Step<Survey> =>
  Effect.gen(function* () {
    const gpio = yield* MonadGpio
    const atFirst = yield* under(ends, "Default")
    if (gpio.interpreter === "sysfs") return { noPulls: "Sysfs cannot set pulls." }
    if (ends.every(({ hasBias }) => hasBias === false)) return { noPulls: "This board's chip has no pulls." }
    for (const [index, end] of ends.entries()) {
      const mode = towards(atFirst[index] === "High" ? "High" : "Low")
      yield* Effect.addFinalizer(() => Effect.ignore(makeInput(end, mode)))
    }
    return yield* Effect.zipWith(under(ends, "PullUp"), under(ends, "PullDown"), (up, down) =>
      judge(ends, [reaction(up[0], down[0]), reaction(up[1], down[1])])
    ).pipe(Effect.catchIf(isRefusal, () => Effect.succeed({ noPulls: "The chip refuses pulls." })))
  })
