import * as Check from "@effect-gpio/checks/Check"
import { sleepAtLeast } from "@effect-gpio/fibers/Sleep"
import type { InvalidArgument, OutputPin, PinClosed, UseError } from "effect-gpio"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import type * as Scope from "effect/Scope"
import * as Pins from "../internal/Pins.js"
import { makeActuator } from "./internal/Actuator.js"
import { makeBank, type Pattern } from "./internal/Bank.js"
import type { Outcome } from "./Outcome.js"

export type StepperPins =
  | {
      /** Four, in the order in which they pull: IN1 to IN4 of a ULN2003 board, or A+, B+, A−, B− on two H-bridges. */
      readonly coils: ReadonlyArray<OutputPin>
    }
  | {
      readonly step: OutputPin
      /** `"High"` counts up. */
      readonly direction: OutputPin
      /** `"High"` powers the motor. Most drivers need it opened `"ActiveLow"`. */
      readonly enable?: OutputPin | undefined
    }

export interface StepperMoveOptions {
  /** At most this many steps a second: 0.001 to 1,000, or to 500 with a step pin. Default 100. */
  readonly speed?: number | undefined
  /** In steps a second, each second, at the start and the end of a move. Default: full speed at once. */
  readonly acceleration?: number | undefined
}

/** `speed` and `acceleration` are the defaults of its moves. */
export interface StepperOptions extends StepperMoveOptions {
  /** For `coils`: two at a time (the default), one at a time, or each in turn, for steps of half the size. */
  readonly stepping?: "Full" | "Wave" | "Half" | undefined
}

/** A stepper motor. It holds its place after a move, and is released if the move is interrupted. */
export interface Stepper {
  /** The steps sent, counted from 0. */
  readonly position: Effect.Effect<number, PinClosed>
  /** Names the place where it is, as after homing. It ends a move. */
  readonly setPosition: (position: number) => Effect.Effect<void, UseError | InvalidArgument>
  /** Backward if `steps` is negative. */
  readonly move: (steps: number, options?: StepperMoveOptions) => Effect.Effect<Outcome, UseError | InvalidArgument>
  readonly moveTo: (
    position: number,
    options?: StepperMoveOptions
  ) => Effect.Effect<Outcome, UseError | InvalidArgument>
  /** Stands still, with the current on. */
  readonly hold: Effect.Effect<void, UseError | InvalidArgument>
  /** Turns the current off. A driver with no `enable` pin goes on holding. */
  readonly release: Effect.Effect<void, UseError | InvalidArgument>
}

interface State {
  readonly position: number
  /** In half steps, from 0 to 7. It outlasts a release and a `setPosition`, as the rotor's angle does. */
  readonly phase: number
  readonly powered: boolean
  readonly up: boolean
  readonly pulse: boolean
}

interface Wiring {
  readonly pins: readonly [OutputPin, ...Array<OutputPin | undefined>]
  readonly pulsed: boolean
  readonly patternOf: (state: State) => Pattern
}

const wiringOf = (input: unknown): Effect.Effect<Wiring, InvalidArgument> =>
  Predicate.hasProperty(input, "coils")
    ? Effect.map(Pins.named({ coils: Pins.several(Pins.output, 4, 4) }, ["coils"], input), ({ coils }) => ({
        pins: coils,
        pulsed: false,
        // A coil pulls in its own phase and in the two beside it.
        patternOf: ({ phase, powered }) => coils.map((_, coil) => powered && (phase - 2 * coil + 9) % 8 <= 2)
      }))
    : Effect.map(
        Pins.named({ step: Pins.output, direction: Pins.output, enable: Pins.output }, ["step", "direction"], input),
        ({ direction, enable, step }) => ({
          pins: [direction, enable, step],
          pulsed: true,
          patternOf: ({ powered, pulse, up }) => [up, powered, pulse]
        })
      )

const place = Check.integer(-(2 ** 50), 2 ** 50)

const make = (
  pins: StepperPins,
  options?: StepperOptions
): Effect.Effect<Stepper, UseError | InvalidArgument, Scope.Scope> =>
  Effect.gen(function* () {
    const { patternOf, pins: wires, pulsed } = yield* wiringOf(pins)
    const { ref } = wires[0]
    // Each wait is then at least a timer's millisecond, and a step pulse needs two.
    const moveRules = { speed: Check.number(0.001, pulsed ? 500 : 1000), acceleration: Check.number(0.001, 1e9) }
    const usual = yield* Check.options(ref, { ...moveRules, stepping: Check.oneOf(["Full", "Wave", "Half"]) }, options)
    if (pulsed && usual.stepping !== undefined) {
      return yield* Check.invalid(
        ref,
        "stepping",
        "left out with a step pin, since the driver decides it",
        usual.stepping
      )
    }
    const { stepping = "Full" } = usual
    const stride = stepping === "Half" ? 1 : 2

    const bank = makeBank(wires)
    const actuator = yield* makeActuator<State, Pins.DigitalError>({
      name: "stepper",
      pins: wires,
      initial: { position: 0, phase: stepping === "Full" ? 1 : 0, powered: false, up: false, pulse: false },
      write: (state) => bank.write(patternOf(state)),
      switchOff: bank.switchOff,
      off: (state) => ({ ...state, powered: false, up: false, pulse: false })
    })
    yield* actuator.begin(actuator.switchOff)

    const travel = (
      stepsFrom: (position: number) => number,
      given: unknown
    ): Effect.Effect<Outcome, Pins.DigitalError> =>
      Effect.flatMap(Check.options(ref, moveRules, given), (chosen) => {
        const { acceleration = Infinity, speed = 100 } = { ...usual, ...chosen }
        return actuator.perform((put, from) =>
          Effect.gen(function* () {
            const steps = stepsFrom(from.position)
            const [count, sign] = [Math.abs(steps), Math.sign(steps)]
            /** A share of the time between step `done` and the next: v² = 2as, from the nearer end. */
            const wait = (done: number, share: number): Effect.Effect<void> => {
              const distance = Math.max(1, Math.min(done, count - done))
              return sleepAtLeast(Duration.seconds(share / Math.min(speed, Math.sqrt(2 * acceleration * distance))))
            }
            let state = { ...from, powered: true, pulse: false, up: steps === 0 ? from.up : steps > 0 }
            yield* put(state)
            for (let done = 0; done < count; done++) {
              // A whole wait comes first too, since the move that this one replaced may just have stepped.
              yield* wait(done, pulsed && done > 0 ? 0.5 : 1)
              state = { ...state, position: state.position + sign, phase: (state.phase + sign * stride + 8) % 8 }
              yield* put({ ...state, pulse: pulsed })
              if (pulsed) yield* Effect.zipRight(wait(done + 1, 0.5), put(state))
            }
            // The rotor has to arrive before a release may follow.
            if (count > 0) yield* wait(count, pulsed ? 0.5 : 1)
          })
        )
      })
    const change = (next: Partial<State>): Effect.Effect<void, Pins.DigitalError> =>
      Effect.asVoid(actuator.update((state) => ({ ...state, ...next, pulse: false })))

    return {
      position: Effect.map(actuator.get, ({ position }) => position),
      setPosition: (input) =>
        Effect.flatMap(Check.argument(ref, "position", place, input), (position) => change({ position })),
      move: (input, given) =>
        Effect.flatMap(Check.argument(ref, "steps", place, input), (steps) => travel(() => steps, given)),
      moveTo: (input, given) =>
        Effect.flatMap(Check.argument(ref, "position", place, input), (to) => travel((from) => to - from, given)),
      hold: change({ powered: true }),
      release: actuator.switchOff
    }
  })

export const Stepper = {
  /**
   * Starts released, and is released once the scope has closed.
   *
   * @example
   * const stepper = yield* Stepper.make({ coils: [in1, in2, in3, in4] }, { stepping: "Half" })
   * yield* stepper.move(-512, { speed: 200 })
   */
  make
} as const
