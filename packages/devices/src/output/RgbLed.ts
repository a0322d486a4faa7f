import { everyStep } from "@effect-gpio/fibers/Cleanup"
import type { InvalidArgument, PinClosed, PwmError, PwmPin } from "effect-gpio"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Record from "effect/Record"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import * as Pins from "../internal/Pins.js"
import type { Color, Rgb } from "./Color.js"
import { makeActuator } from "./internal/Actuator.js"
import { color } from "./internal/Colors.js"
import { dimming } from "./internal/Dimming.js"
import { between } from "./internal/Timing.js"
import type { Outcome } from "./Outcome.js"
import type { PulseOptions } from "./PwmLed.js"
import type { BlinkOptions, Switch } from "./Switch.js"

/** For a common anode, open them `"ActiveLow"`. */
export interface RgbLedPins {
  readonly red: PwmPin
  readonly green: PwmPin
  readonly blue: PwmPin
}

interface PeakColor {
  /** Default `"White"`. */
  readonly color?: Color | undefined
}

/** A lamp of three colours. `on` is white. */
export interface RgbLed extends Switch<PwmError> {
  readonly color: Effect.Effect<Rgb, PinClosed>
  readonly setColor: (color: Color) => Effect.Effect<void, PwmError>
  /** From the colour that it has, in a straight line. */
  readonly fadeTo: (color: Color, duration: Duration.DurationInput) => Effect.Effect<Outcome, PwmError>
  readonly fadeIn: (duration: Duration.DurationInput) => Effect.Effect<Outcome, PwmError>
  readonly fadeOut: (duration: Duration.DurationInput) => Effect.Effect<Outcome, PwmError>
  readonly blink: (options?: BlinkOptions & PeakColor) => Effect.Effect<Outcome, PwmError>
  /** Fades in from off and out again, over and over. It ends off. */
  readonly pulse: (options?: PulseOptions & PeakColor) => Effect.Effect<Outcome, PwmError>
  /** The colour after each change from the moment that the stream runs. */
  readonly changes: Stream.Stream<Rgb, PinClosed>
}

const channels = ["red", "green", "blue"] as const
// Frozen, because `color` and `changes` hand out the lamp's own state.
const rgb = (share: (channel: keyof Rgb) => number): Rgb =>
  Object.freeze({ red: share("red"), green: share("green"), blue: share("blue") })

export const RgbLed = {
  /**
   * Starts as the pins are, and is off once the scope has closed.
   *
   * @example
   * const lamp = yield* RgbLed.make({ red, green, blue })
   * yield* lamp.fadeTo("Orange", "1 second")
   */
  make: (pins: RgbLedPins): Effect.Effect<RgbLed, PinClosed | InvalidArgument, Scope.Scope> =>
    Effect.gen(function* () {
      const given = yield* Pins.named({ red: Pins.pwm, green: Pins.pwm, blue: Pins.pwm }, channels, pins)
      const found = yield* Effect.all(Record.map(given, (pin) => pin.get))
      const black = rgb(() => 0)
      const put = (state: Rgb, channel: keyof Rgb): Effect.Effect<void, PwmError> =>
        Pins.drive(given[channel], state[channel])
      const actuator = yield* makeActuator({
        name: "RGB LED",
        pins: [given.red, given.green, given.blue],
        initial: rgb((channel) => found[channel].dutyCycle),
        // What dims goes first, or green would turn red by way of yellow.
        write: (state, from) =>
          Effect.forEach(
            channels.toSorted((a, b) => Number(state[a] > from[a]) - Number(state[b] > from[b])),
            (channel) => put(state, channel),
            { discard: true }
          ),
        switchOff: everyStep(channels.map((channel) => put(black, channel))),
        off: () => black,
        same: (a, b) => channels.every((channel) => a[channel] === b[channel])
      })
      const { get, set, ...members } = dimming(actuator, {
        name: "color",
        rule: { expected: color.expected, parse: (input) => Object.freeze(color.parse(input)) },
        on: rgb(() => 1),
        off: black,
        isOn: (state) => channels.some((channel) => state[channel] > 0),
        mix: (from, to, progress) => rgb((channel) => between(from[channel], to[channel], progress))
      })
      return { ...members, color: get, setColor: set }
    })
} as const
