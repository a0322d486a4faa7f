/** The last seconds of some pins, scrolling. Its memory does not grow with the rate of edges. */
import { toWaveform } from "@effect-gpio/mock/Traces"
import { printable } from "@effect-gpio/wording/Text"
import type { LevelChange } from "effect-gpio/mock"
import type { Screen } from "../Host.js"
import type { Bit } from "../syntax/Operands.js"
import { type Paint, shorten } from "./Print.js"

export const columnNanos = 100_000_000n
const widest = 500

const changeAt = (value: Bit, nanos: bigint): LevelChange => ({
  level: value === 1 ? "High" : "Low",
  timestamp: nanos - (nanos % columnNanos)
})

/** The changes from `start` on, after the last one before it. */
const since = (changes: ReadonlyArray<LevelChange>, start: bigint): Array<LevelChange> =>
  changes.slice(
    Math.max(
      0,
      changes.findLastIndex((change) => change.timestamp < start)
    )
  )

export class Waveform {
  private readonly histories: Array<Array<LevelChange>>
  private edges = 0
  private missed = 0
  private rowsOnScreen = 0

  constructor(
    private readonly names: ReadonlyArray<string>,
    values: ReadonlyArray<Bit>,
    private readonly paint: Paint
  ) {
    this.histories = values.map((value) => [changeAt(value, 0n)])
  }

  change(index: number, value: Bit, nanos: bigint, missed: number, counts: boolean): void {
    const history = this.histories[index] ?? []
    const change = changeAt(value, nanos)
    // Two edges in a column are drawn as any number are.
    if (history.length > 2 && history.at(-2)?.timestamp === change.timestamp) history.pop()
    if (history.push(change) > 4 * widest) history.splice(0, widest)
    this.edges += Number(counts)
    this.missed += missed
  }

  /** Text that replaces the last frame. It sets no mode that outlasts it, so not even SIGKILL spoils the terminal. */
  frame(nanos: bigint, screen: Screen): string {
    const columns = screen.columns - 1
    const shown = this.names.slice(0, Math.max(1, screen.rows - 2))
    const labels = shown.map((name) => shorten(printable(name), Math.max(4, Math.floor(columns / 3))))
    const margin = Math.max(...labels.map((label) => label.length))
    const width = Math.max(1, Math.min(widest, columns - margin - 3))
    const span = BigInt(width) * columnNanos
    const elapsed = nanos / columnNanos + 1n
    const start = elapsed > width ? elapsed * columnNanos - span : 0n
    const rows = labels.map((label, index) => {
      const changes = since(this.histories[index] ?? [], start)
      const wave = toWaveform([{ name: "", changes }], start, start + span, width).slice(
        2,
        2 + Math.min(width, Number(elapsed))
      )
      const high = changes.at(-1)?.level === "High"
      return `${this.paint("bold", label.padEnd(margin))} ${this.paint(high ? "green" : "dim", high ? "1" : "0")} ${this.paint("cyan", wave)}`
    })
    const facts = [
      `${(Number(nanos) / 1e9).toFixed(1)} s`,
      `${this.edges} ${this.edges === 1 ? "edge" : "edges"}`,
      ...(this.missed > 0 ? [`${this.missed} missed`] : []),
      ...(shown.length < this.names.length ? [`${this.names.length - shown.length} pins not shown`] : []),
      "a column is 0.1 s",
      "# is several edges"
    ]
    rows.push(this.paint("dim", shorten(facts.join(", "), columns)))
    const back = this.rowsOnScreen === 0 ? "" : `\x1b[${this.rowsOnScreen}A`
    this.rowsOnScreen = rows.length
    return `\r${back}${rows.map((row) => `${row}\x1b[K\n`).join("")}\x1b[J`
  }
}
