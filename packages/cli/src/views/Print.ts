/** Text on its way out. Whatever came from a user or the kernel stays text. */
import { printable } from "@effect-gpio/wording/Text"
import * as Effect from "effect/Effect"
import type { Failure, PipeClosed } from "../Failure.js"
import { Host } from "../Host.js"
import { Session } from "../Session.js"

type Printing<R = never> = Effect.Effect<void, Failure | PipeClosed, Host | R>

/** The lines must be printable already. */
export const print = (lines: ReadonlyArray<string>): Printing =>
  lines.length === 0 ? Effect.void : Effect.flatMap(Host, (host) => host.write(`${lines.join("\n")}\n`))

/** One line of ASCII, since `JSON.stringify` lets C1 controls and bidi overrides through. What is unknown is `null`. */
const toJson = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) => value ?? null).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
  )

/** A result, in the form that was asked for. */
export const report = (data: unknown, lines: () => ReadonlyArray<string>): Printing<Session> =>
  Effect.flatMap(Session, ({ json }) => print(json ? [toJson(data)] : lines()))

/** A remark for a person, on stderr. JSON has the same facts as fields. */
export const note = (text: string): Effect.Effect<void, never, Host | Session> =>
  Effect.flatMap(Effect.all([Host, Session]), ([host, { json }]) =>
    json ? Effect.void : host.warn(`${printable(text)}\n`)
  )

/** Aligned columns. `-` stands for a cell with nothing to tell. */
export const table = (rows: ReadonlyArray<ReadonlyArray<string | number | undefined>>): ReadonlyArray<string> => {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell ?? "")) || "-"))
  const widths = cells[0]?.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0))) ?? []
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd()
  )
}

export const shorten = (text: string, width: number): string =>
  text.length <= width
    ? text
    : `${Array.from(text)
        .slice(0, Math.max(0, width - 1))
        .join("")}…`

const codes = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 }

export type Colour = keyof typeof codes
export type Paint = (colour: Colour | undefined, text: string) => string

export const painter: Effect.Effect<Paint, never, Host> = Effect.map(Host, ({ env, screen }) => {
  const wanted = screen() !== undefined && !env.NO_COLOR
  return (colour, text) => (wanted && colour !== undefined ? `\x1b[${codes[colour]}m${text}\x1b[0m` : text)
})
