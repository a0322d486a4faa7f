import type { KernelLine } from "./KernelLine.js"

/** A file that the kernel computes. `store` gives an errno name if it refuses. */
export interface Attribute {
  readonly show?: () => string
  readonly store?: (text: string) => string | undefined
  /** Until then, udev has not made it writable. */
  readonly writableAt?: bigint
}

/** The kernel's `kstrtol` with base 0: the number, or an errno name. */
export const parseLong = (text: string): bigint | string => {
  const match = /^([+-]?)(?:0x([\da-f]+)|(0[0-7]*)|([1-9]\d*))\n?$/i.exec(text)
  if (match === null) return "EINVAL"
  const [, sign, hex, octal, decimal] = match
  const size = BigInt(hex === undefined ? (octal === undefined ? (decimal as string) : `0o${octal}`) : `0x${hex}`)
  const value = sign === "-" ? -size : size
  return BigInt.asIntN(64, value) === value ? value : "ERANGE"
}

const word = (text: string): string => text.replace(/\n$/, "")
// The kernel hands the number on as a C int.
const isSet = (value: bigint): boolean => BigInt.asIntN(32, value) !== 0n

/** A line while it is exported: the behaviour of its files. */
export class Export {
  alive = true
  /** Counts interrupts. A descriptor has news when it last read at another count. */
  interrupts = 1
  readonly pollers = new Set<() => void>()
  lockedBy: unknown
  private edge = "none"

  constructor(readonly line: KernelLine) {}

  private readonly raise = (): void => {
    this.interrupts++
    for (const poller of this.pollers) poller()
  }

  private readonly onLevel = (): void => {
    if (this.edge === "both" || this.edge === (this.line.toLogical() === 1 ? "rising" : "falling")) this.raise()
  }

  remove(): void {
    this.alive = false
    this.line.free()
    for (const poller of this.pollers) poller()
  }

  writeValue(high: boolean): string | undefined {
    if (!this.line.isOutput) return "EPERM"
    this.line.makeOutput(this.line.toPhysical(high))
    this.line.pad.settle()
    return undefined
  }

  /** The old interrupt is dropped first, so a refusal leaves none. */
  private requestInterrupt(edge: string): string | undefined {
    const refused = edge !== "none" && this.line.isOutput
    this.edge = refused ? "none" : edge
    if (this.edge === "none") this.line.freeInterrupt()
    else this.line.requestInterrupt(this.onLevel, this.raise)
    return refused ? "EIO" : undefined
  }

  private readonly direction: Attribute = {
    show: () => (this.line.isOutput ? "out\n" : "in\n"),
    store: (text) => {
      if (!["in", "out", "low", "high"].includes(word(text))) return "EINVAL"
      if (word(text) === "in") this.line.makeInput()
      else this.line.makeOutput(word(text) === "high" ? "High" : "Low")
      this.line.pad.settle()
      return undefined
    }
  }

  attributes(): Record<string, Attribute> {
    const { line } = this
    const { hasDirection = true, hasEdge = true } = line.plan
    const edge: Attribute = {
      show: () => `${this.edge}\n`,
      store: (text) => {
        if (!["none", "rising", "falling", "both"].includes(word(text))) return "EINVAL"
        return word(text) === this.edge ? undefined : this.requestInterrupt(word(text))
      }
    }
    return {
      ...(hasDirection ? { direction: this.direction } : {}),
      ...(hasEdge && (hasDirection || !line.isOutput) ? { edge } : {}),
      value: {
        show: () => `${line.toLogical()}\n`,
        store: (text) => {
          const value = parseLong(text)
          return typeof value === "string" && line.isOutput
            ? value
            : this.writeValue(typeof value !== "string" && isSet(value))
        }
      },
      active_low: {
        show: () => (line.activeLow ? "1\n" : "0\n"),
        store: (text) => {
          const value = parseLong(text)
          if (typeof value === "string") return value
          if (isSet(value) === line.activeLow) return undefined
          line.activeLow = isSet(value)
          return this.edge === "rising" || this.edge === "falling" ? this.requestInterrupt(this.edge) : undefined
        }
      }
    }
  }
}
