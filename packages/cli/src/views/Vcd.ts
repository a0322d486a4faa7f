/**
 * A Value Change Dump that is written as it happens. After each piece, the file is whole. Lost edges get no `$comment`,
 * since sigrok stops reading at one.
 */
import { toVcd } from "@effect-gpio/mock/Traces"
import type { Bit } from "../syntax/Operands.js"

/** Viewers make one sample for each unit, so nanoseconds would take them gigabytes a second. */
const unit = 1000n

export class Vcd {
  /** The declarations and the first values. */
  readonly start: string
  private readonly codes: ReadonlyArray<string>
  private readonly changedAt: Array<bigint>
  private now = 0n

  constructor(names: ReadonlyArray<string>, values: ReadonlyArray<Bit>) {
    const empty = toVcd(
      names.map((name) => ({ name, changes: [] })),
      0n,
      unit
    )
    const declarations = empty.slice(0, empty.lastIndexOf("$end\n") + "$end\n".length)
    this.codes = Array.from(declarations.matchAll(/^\$var wire 1 (\S+)/gm), ([, code]) => code as string)
    this.changedAt = names.map(() => 0n)
    this.start = `${declarations}#0\n${values.map((value, index) => `${value}${this.codes[index]}\n`).join("")}`
  }

  /** Time never runs back, and a pulse shorter than the unit is stretched to one, so that it shows. */
  change(index: number, value: Bit, nanos: bigint): string {
    const stamp = this.advance(nanos, (this.changedAt[index] ?? 0n) + 1n)
    this.changedAt[index] = this.now
    return `${stamp}${value}${this.codes[index]}\n`
  }

  /** Viewers show a value only once time has moved on. */
  end(nanos: bigint): string {
    return this.advance(nanos, this.now + 1n)
  }

  private advance(nanos: bigint, earliest: bigint): string {
    const time = nanos / unit > earliest ? nanos / unit : earliest
    if (time <= this.now) return ""
    this.now = time
    return `#${time}\n`
  }
}
