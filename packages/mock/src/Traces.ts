/** Histories as text, as pure functions. */
import { printable } from "@effect-gpio/wording/Text"
import type { LevelChange } from "./internal/Wire.js"

export interface Trace {
  readonly name: string
  readonly changes: ReadonlyArray<LevelChange>
}

/** VCD's short code for a signal: a number written in the 94 visible ASCII characters. */
const codeOf = (index: number): string =>
  String.fromCharCode(33 + (index % 94)) + (index < 94 ? "" : codeOf(Math.floor(index / 94) - 1))

/** A name is one token of the format, so anything but letters and digits would break or change the file. */
const signalNames = (traces: ReadonlyArray<Trace>): ReadonlyArray<string> => {
  const taken = new Set<string>()
  return traces.map(({ name }) => {
    const stem = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_")
    let unique = stem
    for (let count = 2; taken.has(unique); count++) unique = `${stem}_${count}`
    taken.add(unique)
    return unique
  })
}

/** A Value Change Dump (IEEE 1364), with time 0 at `start`. */
export const toVcd = (traces: ReadonlyArray<Trace>, start: bigint, end: bigint): string => {
  const changes = traces
    .flatMap((trace, index) => trace.changes.map(({ level, timestamp }) => ({ index, level, time: timestamp - start })))
    .toSorted((a, b) => Number(a.time - b.time))
  // Viewers make one sample per unit, so take the coarsest unit that loses nothing.
  const times = [end - start, ...changes.map((change) => change.time)]
  const [unit, nanos] = (
    [
      ["ms", 1_000_000n],
      ["us", 1000n]
    ] as const
  ).find(([, size]) => times.every((time) => time % size === 0n)) ?? ["ns", 1n]
  const lines = [
    `$timescale 1 ${unit} $end`,
    "$scope module gpio $end",
    ...signalNames(traces).map((name, index) => `$var wire 1 ${codeOf(index)} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end"
  ]
  let now = -1n
  for (const { index, level, time } of changes) {
    if (time !== now) lines.push(`#${time / nanos}`)
    now = time
    lines.push(`${level === "High" ? 1 : 0}${codeOf(index)}`)
  }
  if (end - start > now) lines.push(`#${(end - start) / nanos}`)
  return `${lines.join("\n")}\n`
}

const draw = (
  [first, ...changes]: ReadonlyArray<LevelChange>,
  columnOf: (time: bigint) => number,
  width: number
): string => {
  if (first === undefined) return ""
  const columns = Array.from({ length: width }, (): Array<LevelChange> => [])
  for (const change of changes) columns[columnOf(change.timestamp)]?.push(change)
  let { level } = first
  return columns
    .map((column, index) => {
      level = column.at(-1)?.level ?? level
      if (index < columnOf(first.timestamp)) return " "
      if (column.length > 1) return "#"
      if (column.length === 1) return level === "High" ? "/" : "\\"
      return level === "High" ? "‾" : "_"
    })
    .join("")
}

/** One row per trace, then the time axis. `#` is a column with several edges. */
export const toWaveform = (traces: ReadonlyArray<Trace>, start: bigint, end: bigint, width: number): string => {
  const span = end - start
  const columnOf = (time: bigint): number =>
    span <= 0n ? 0 : Math.min(width - 1, Number(((time - start) * BigInt(width)) / span))
  const names = traces.map((trace) => printable(trace.name))
  const margin = Math.max(0, ...names.map((name) => name.length)) + 2
  const rows = traces.map(
    (trace, index) => (names[index] as string).padEnd(margin) + draw(trace.changes, columnOf, width)
  )
  const length = `${Number((Number(span) / 1e6).toPrecision(4))} ms`
  return [...rows, `${" ".repeat(margin)}0${length.padStart(width - 1)}`].join("\n")
}
