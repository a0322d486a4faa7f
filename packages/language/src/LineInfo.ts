import type { PinActiveLevel, PinDirection, PinInputMode, PinInterruptMode } from "./Pin.js"

/** A GPIO controller. A field is `undefined` where the kernel does not tell. */
export interface ChipInfo {
  readonly label: string
  /** The character device's name, such as `gpiochip0`. */
  readonly device: string | undefined
  /** The parent device, such as `4804c000.gpio`. */
  readonly parent: string | undefined
  /** The global number of line 0. */
  readonly base: number | undefined
  readonly lineCount: number
}

/** What the kernel tells of a line without its being claimed. A field is `undefined` where it does not tell. */
export interface LineState {
  readonly name: string | undefined
  /** Whether a program, a driver or a sysfs export holds the line. */
  readonly used: boolean | undefined
  readonly consumer: string | undefined
  readonly direction: PinDirection | undefined
  readonly activeLevel: PinActiveLevel | undefined
  /** The bias that the holder asked for; `"Default"` if none. */
  readonly bias: PinInputMode | undefined
  readonly drive: "PushPull" | "OpenDrain" | "OpenSource" | undefined
  readonly trigger: PinInterruptMode | undefined
  /** In microseconds: the kernel's debounce period, or ours on a pin that this program holds. */
  readonly debounceMicros: number | undefined
}

/** A line, and its state. */
export interface LineInfo extends LineState {
  readonly chip: ChipInfo
  readonly offset: number
  /** The global number. */
  readonly number: number | undefined
}

/** A line was claimed, released or reconfigured, by any process. */
export interface LineInfoChange {
  readonly change: "Requested" | "Released" | "Reconfigured"
  readonly info: LineInfo
  /** Monotonic nanoseconds, on the scale of Effect's `Clock.currentTimeNanos`. */
  readonly timestamp: bigint
}
