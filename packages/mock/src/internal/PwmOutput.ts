import * as Check from "@effect-gpio/checks/Check"
import type { InvalidArgument, PinActiveLevel } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { Attribute } from "./Export.js"
import { type Surroundings, Recent } from "./Wire.js"

/** What a PWM channel puts out. */
export interface PwmState {
  readonly exported: boolean
  readonly enabled: boolean
  /** In hertz; 0 before a period is set. */
  readonly frequency: number
  /** 0 while it is disabled. */
  readonly dutyCycle: number
  readonly activeLevel: PinActiveLevel
  /** Nanoseconds on Effect's `Clock`. */
  readonly timestamp: bigint
}

export interface PwmPlan {
  readonly name: string
  readonly parent: string
  readonly channels: number
  readonly held: ReadonlyArray<unknown>
  readonly canInvert: boolean
  readonly maxFrequency: number
}

export const planPwmChip = (
  input: unknown,
  index: number,
  fileName: Check.Rule<string>
): Effect.Effect<PwmPlan, InvalidArgument> => {
  const rules = {
    channels: Check.integer(1, 64),
    parent: fileName,
    held: Check.listOf<Array<number>>("an array of channel numbers", 0, Infinity, Number.isInteger),
    canInvert: Check.boolean,
    maxFrequency: Check.number(1, 1e9)
  }
  return Effect.map(Check.options(undefined, rules, input, `pwm[${index}]`), (given) => ({
    name: `pwmchip${index}`,
    parent: `mock-pwm.${index}`,
    channels: 4,
    held: [],
    canInvert: true,
    maxFrequency: 1e9,
    ...given
  }))
}

/** One channel. It refuses whatever any kernel does: newer ones check a disabled channel less. */
export class PwmOutput {
  readonly history: Recent<PwmState>
  private state = { exported: false, enabled: false, period: 0, width: 0, inversed: false }

  constructor(
    private readonly surroundings: Surroundings,
    readonly chip: PwmPlan,
    readonly channel: number
  ) {
    this.history = new Recent(surroundings.historyLimit)
    this.change({})
  }

  get exported(): boolean {
    return this.state.exported
  }

  /** Unexporting does not stop a channel. */
  change(next: Partial<PwmOutput["state"]>): undefined {
    const { enabled, exported, inversed, period, width } = (this.state = { ...this.state, ...next })
    this.history.push({
      exported,
      enabled,
      frequency: period === 0 ? 0 : 1e9 / period,
      dutyCycle: enabled ? width / period : 0,
      activeLevel: inversed ? "ActiveLow" : "ActiveHigh",
      timestamp: this.surroundings.now()
    })
  }

  private apply(change: Partial<PwmOutput["state"]>): string | undefined {
    const { enabled, inversed, period, width } = { ...this.state, ...change }
    if (period === 0 || width > period || 1e9 / period > this.chip.maxFrequency) return "EINVAL"
    if (inversed !== this.state.inversed && (enabled || !this.chip.canInvert)) return enabled ? "EBUSY" : "EINVAL"
    return this.change(change)
  }

  attributes(): Record<string, Attribute> {
    const nanos = (key: "period" | "width"): Attribute => ({
      show: () => `${this.state[key]}\n`,
      store: (text) => (/^\d+\n?$/.test(text) ? this.apply({ [key]: Number(text) }) : "EINVAL")
    })
    const flag = (key: "enabled" | "inversed", words: ReadonlyArray<string>): Attribute => ({
      show: () => `${words[Number(this.state[key])]}\n`,
      store: (text) => {
        const index = words.indexOf(text.replace(/\n$/, ""))
        if (index < 0) return "EINVAL"
        return this.state[key] === (index === 1) ? undefined : this.apply({ [key]: index === 1 })
      }
    })
    return {
      period: nanos("period"),
      duty_cycle: nanos("width"),
      enable: flag("enabled", ["0", "1"]),
      polarity: flag("inversed", ["normal", "inversed"])
    }
  }
}
