/** The ways to a wire's physical level. None sets a direction, a level or an export's `active_low`. */
import { numberOf } from "@effect-gpio/naming/Resolve"
import type { GpioError, MonadGpio } from "effect-gpio"
import { readPinValue } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import { onSysfs, type Session } from "../Session.js"
import type { Bit } from "../syntax/Operands.js"
import { type Found, isExported } from "./Lines.js"

export const bitOf = (high: boolean): Bit => (high ? 1 : 0)

/** A level as a value, or a value as a level. */
export const under = (activeLow: boolean, bit: Bit): Bit => bitOf((bit === 1) !== activeLow)

/** From the `value` of an export that is there already. It claims nothing. */
export const exportedLevel = (found: Found): Effect.Effect<Bit | undefined, never, Session> => {
  const number = numberOf(found.line)
  if (!isExported(found) || number === undefined) return Effect.succeed(undefined)
  return onSysfs(readPinValue(number)).pipe(
    Effect.map((value) => under(found.state.activeLevel === "ActiveLow", bitOf(value === "High"))),
    Effect.orElseSucceed(() => undefined)
  )
}

/** By claiming the line as it is, for a moment. */
export const claimedLevel = (gpio: MonadGpio, { ref }: Found): Effect.Effect<Bit, GpioError> =>
  gpio.withPin(ref, (handle) =>
    Effect.zipWith(gpio.readPin(handle), gpio.getPinActiveLevel(handle), (value, activeLevel) =>
      under(activeLevel === "ActiveLow", bitOf(value === "High"))
    )
  )
