/** The two ends of the jumper, and the only ways in which a check may open them. */
import {
  type GpioError,
  InputPin,
  type MonadGpio,
  OutputPin,
  type OutputPinOptions,
  type PinInputMode,
  type PinRef,
  type PinValue,
  type UseError
} from "effect-gpio"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

export interface End {
  /** As the user wrote it. */
  readonly name: string
  readonly ref: PinRef
  readonly chip: string
  /** Whether its chip's pulls work, if that is known beforehand. */
  readonly hasBias: boolean | undefined
  /** The level towards which a resistor on the board pulls it. */
  readonly resistor: PinValue | undefined
}

export type Ends = readonly [End, End]

/** One direction along the jumper. */
export interface Way {
  readonly from: End
  readonly to: End
  /** Why the chips' pulls cannot move this wire, if they cannot. */
  readonly noPulls: string | undefined
}

export interface Outcome {
  /** `skip`: this machine lacks the feature, or the check could not be made. It is no fault. */
  readonly status: "pass" | "fail" | "skip"
  readonly seen: string
}

export const pass = (seen: string): Outcome => ({ status: "pass", seen })
export const fail = (seen: string): Outcome => ({ status: "fail", seen })
export const skip = (seen: string): Outcome => ({ status: "skip", seen })

export type Step<A> = Effect.Effect<A, GpioError, MonadGpio | Scope.Scope>
export type Check = (way: Way) => Step<Outcome>

export const word = (level: PinValue): string => level.toLowerCase()
export const towards = (level: PinValue): PinInputMode => (level === "High" ? "PullUp" : "PullDown")

/** Long enough for a weak pull to charge a wire. */
export const settle: Effect.Effect<void> = Effect.sleep("5 millis")

/** It takes the open input at the other end, so that both ends are never driven. */
export const drive = (from: End, _otherEnd: InputPin, options: OutputPinOptions): Step<OutputPin> =>
  OutputPin.open(from.ref, { release: "Input", ...options })

/** A second try follows a failure, since a pin that stays an output may be fought over later. */
export const makeInput = (end: End, mode?: PinInputMode): Effect.Effect<void, GpioError, MonadGpio> =>
  Effect.asVoid(Effect.retry(Effect.scoped(InputPin.open(end.ref, { mode })), { times: 1 }))

/** Whether a pin comes to a level. It counts readings and not time, so a stalled process is not held against it. */
export const reaches = (pin: InputPin, level: PinValue, readings = 100): Effect.Effect<boolean, UseError> =>
  Effect.flatMap(pin.read, (value) =>
    value === level || readings <= 1
      ? Effect.succeed(value === level)
      : Effect.zipRight(settle, reaches(pin, level, readings - 1))
  )
