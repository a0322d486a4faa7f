import * as Check from "@effect-gpio/checks/Check"
import type { InvalidArgument, InvalidPin, PinRef } from "effect-gpio"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Circuit } from "../../Circuit.js"
import { breadboard, listen, look } from "../internal/Breadboard.js"
import { inputPads, logOf } from "./internal/Listening.js"

/** Bit 0 is QA of the first chip. While OE is high, they float. */
type Outputs = bigint | "Floating"

/** A chain of 74HC595s. */
export interface MockShiftRegister {
  readonly outputs: Effect.Effect<Outputs>
  /** The outputs at the start, then after every change, however brief: the last `historyLimit` entries. */
  readonly history: Effect.Effect<ReadonlyArray<{ readonly value: Outputs; readonly timestamp: bigint }>>
}

const make = (
  pins: {
    readonly data: PinRef
    readonly clock: PinRef
    readonly latch: PinRef
    /** OE. Left out, it is tied low. */
    readonly enable?: PinRef | undefined
    /** SRCLR. Left out, it is tied high. */
    readonly clear?: PinRef | undefined
  },
  options?: {
    /** From 1 to 64. Default 1. */
    readonly chips?: number | undefined
    /** The byte in each chip's latch at the start; its shift stage has the opposite. Default `0xa5`. */
    readonly powerUp?: number | undefined
  }
): Effect.Effect<MockShiftRegister, InvalidPin | InvalidArgument, Circuit | Scope.Scope> =>
  Effect.gen(function* () {
    const { clear, clock, data, enable, latch } = yield* inputPads(
      ["data", "clock", "latch"],
      ["enable", "clear"],
      pins
    )
    const rules = { chips: Check.integer(1, 64), powerUp: Check.integer(0, 255) }
    const { chips = 1, powerUp = 0xa5 } = yield* Check.options(undefined, rules, options)
    const all = (1n << BigInt(8 * chips)) - 1n
    const clearing = (): boolean => clear?.level === "Low"
    let stored = (all / 255n) * BigInt(powerUp)
    let shifted = clearing() ? 0n : all ^ stored

    const outputs = (): Outputs => (enable?.level === "High" ? "Floating" : stored)
    const log = logOf((yield* breadboard).world, outputs)
    yield* listen(clock, (level) => {
      if (level === "High" && !clearing()) shifted = ((shifted << 1n) | BigInt(data.level === "High")) & all
    })
    yield* listen(latch, (level) => {
      if (level === "High") stored = shifted
      log.note()
    })
    if (clear !== undefined) yield* listen(clear, () => void (clearing() && (shifted = 0n)))
    if (enable !== undefined) yield* listen(enable, log.note)
    return { outputs: look(outputs), history: look(log.entries) }
  })

export const MockShiftRegister = {
  /**
   * Fits the chain until the scope closes. Like the real part, it powers up with garbage.
   *
   * @example
   * const chip = yield* MockShiftRegister.make({ data: "GPIO17", clock: "GPIO27", latch: "GPIO22" })
   */
  make
} as const
