/** What a device has to know of how a pin or port was opened, beyond its public members. */
import type { LineConfig } from "@effect-gpio/language/Interpreter"
import type { Hold, Release } from "./internal/Hold.js"

export interface Setup {
  /** As it is now. */
  readonly config: () => LineConfig
  /** In nanoseconds, as is `lag`. */
  readonly openedAt: bigint
  /** How long after its timestamp an edge is reported, and shows in `read`: the period of our own debouncing. */
  readonly lag: bigint
  readonly release: Release
  readonly driveAtExit: Hold["driveAtExit"]
}

const key = Symbol.for("effect-gpio/Setup")

export const withSetup = <Pin extends object>(pin: Pin, setup: Setup): Pin => Object.assign(pin, { [key]: setup })

/** A PWM pin has none, and nor has one that a program made itself. */
export const setupOf = (pin: object): Setup | undefined => (pin as { readonly [key]?: Setup })[key]
