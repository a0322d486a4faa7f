/** A board as plain data, which survives `JSON.stringify`. `effect-gpio/boards` has the known ones. */

/** Describes a chip. Every field that is given must fit, and one of the first three must be given. */
export interface ChipMatch {
  readonly label?: string | undefined
  /** The parent device, such as `4804c000.gpio`. */
  readonly parent?: string | undefined
  /** The global number of line 0, for a kernel that fixes it. */
  readonly base?: number | undefined
  readonly lineCount?: number | undefined
}

/** A GPIO line and its names. */
export interface BoardLine {
  /** The main name first. A name is letters, digits and `_.:+-`, and not a number; letter case does not count. */
  readonly names: ReadonlyArray<string>
  /** A key of the board's `chips`. */
  readonly chip: string
  readonly offset: number
  /** A fixed resistor on the board, which the chip's own bias cannot overcome. */
  readonly pull?: "Up" | "Down" | undefined
}

/** A pin of a header. `position` counts from 1. Only a pin with a line can be opened. */
export type BoardPin =
  | (BoardLine & { readonly position: number; readonly kind?: "Gpio" | undefined })
  | {
      readonly position: number
      readonly kind: "Power" | "Ground" | "Other"
      readonly names: ReadonlyArray<string>
    }
  | {
      readonly position: number
      readonly kind: "Disputed"
      readonly names: ReadonlyArray<string>
      /** Sentences: why the pin is refused, and what to write instead. */
      readonly reason: string
    }

export interface BoardHeader {
  /** With `J8`, pin 3 is `J8:3`, `J8_3` and `J8_03`. */
  readonly name: string
  /** True on the one header, if any, whose pin 3 is also `BOARD3`. */
  readonly main?: boolean | undefined
  /** By rising position. Pins may be left out. */
  readonly pins: ReadonlyArray<BoardPin>
}

export interface Board {
  /** Lower-case letters, digits, `.` and `-`. */
  readonly id: string
  /** For people: "Raspberry Pi 4". */
  readonly name: string
  /** For each chip, how the board's kernels describe it. Exactly one chip must fit any of the descriptions. */
  readonly chips: Readonly<Record<string, ReadonlyArray<ChipMatch>>>
  /** Keys of `chips` whose driver accepts a pull-up or a pull-down and ignores it. */
  readonly withoutBias?: ReadonlyArray<string> | undefined
  readonly headers: ReadonlyArray<BoardHeader>
  /** Named lines that no header position stands for. */
  readonly lines?: ReadonlyArray<BoardLine> | undefined
  /** Names that must not be used, each with sentences that say why and what to write instead. */
  readonly refused?: Readonly<Record<string, string>> | undefined
}
