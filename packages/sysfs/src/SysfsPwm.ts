import { withAtExit } from "@effect-gpio/authoring/AtExit"
import { makePwm, planPwm } from "@effect-gpio/core/PwmSource"
import type { InvalidArgument, InvalidOperation, OpenError, PwmPin, PwmPinOptions } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { PwmChannel } from "./internal/PwmChannel.js"
import { findChannel } from "./internal/PwmChips.js"
import { SysfsFs } from "./SysfsFs.js"

/** One output of a PWM controller. `chip` is its name (`pwmchip0`) or its parent device (`fe20c000.pwm`). */
export interface PwmChannelRef {
  readonly chip: string
  readonly channel: number
}

const maxFrequency = 100_000_000

/** Hardware PWM, through `/sys/class/pwm`. */
export const SysfsPwm = {
  /**
   * Opens a channel until the scope closes. Fails with `InvalidOperation` if it cannot be `"ActiveLow"`, and with
   * `InvalidArgument` if it cannot have the frequency.
   *
   * @example
   * const fan = yield* SysfsPwm.open({ chip: "pwmchip0", channel: 0 }, { frequency: 25_000, dutyCycle: 0.4 })
   */
  open: (
    ref: PwmChannelRef,
    options?: PwmPinOptions
  ): Effect.Effect<PwmPin, OpenError | InvalidArgument | InvalidOperation, SysfsFs | Scope.Scope> =>
    Effect.gen(function* () {
      const [fs, scope] = [yield* SysfsFs, yield* Effect.scope]
      const place = yield* findChannel(fs, ref)
      const plan = yield* planPwm(place.pin, maxFrequency, options)
      return yield* Effect.uninterruptibleMask((restore) =>
        PwmChannel.open(fs, place, plan, restore).pipe(
          Effect.tap((channel) => Scope.addFinalizer(scope, Effect.orDie(channel.close))),
          Effect.map((channel) => withAtExit(makePwm(plan, channel), fs.exit?.call))
        )
      )
    })
} as const
