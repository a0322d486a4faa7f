import type { ChipInfo, PinDirection } from "effect-gpio"
import type { Bit } from "../syntax/Operands.js"

export interface Place {
  readonly chip: ChipInfo
  readonly offset: number
}

/**
 * A pin as its controller has it. The kernel's line info only remembers the last direction that it saw, and calls a
 * UART's pin a free input.
 */
export interface Pad {
  /** Such as `alt0`, if the pin is given over to something other than GPIO. */
  readonly function: string | undefined
  readonly direction: PinDirection | undefined
  /** Physical. */
  readonly level: Bit | undefined
}
