/** A header as it looks from above: odd pins on the left, even pins on the right. */
import { printable } from "@effect-gpio/wording/Text"
import type { HeaderPin } from "effect-gpio/boards"
import type { Bit } from "../syntax/Operands.js"
import { type Colour, type Paint, shorten } from "./Print.js"

export interface PinView extends HeaderPin {
  readonly mode: string | undefined
  readonly value: Bit | undefined
  readonly holder: string | undefined
}

interface Column {
  readonly title: string
  readonly text: (pin: PinView) => string
  readonly colour: (pin: PinView) => Colour | undefined
}

const kindColours: Readonly<Record<HeaderPin["kind"], Colour>> = {
  Gpio: "bold",
  Power: "red",
  Ground: "dim",
  Other: "cyan",
  Disputed: "yellow",
  Unknown: "dim"
}

const ofLine = (pin: PinView, known: string | number | undefined): string =>
  pin.kind === "Gpio" ? String(known ?? "?") : ""

const position: Column = { title: "Pin", text: (pin) => String(pin.position), colour: (pin) => kindColours[pin.kind] }
const value: Column = {
  title: "V",
  text: (pin) => ofLine(pin, pin.value),
  colour: (pin) => (pin.value === 1 ? "green" : "dim")
}
const mode: Column = {
  title: "Mode",
  text: (pin) => (pin.kind === "Disputed" ? "refused" : ofLine(pin, pin.mode)),
  colour: (pin) => (pin.mode === "in" ? undefined : "yellow")
}
const name: Column = { title: "Name", text: (pin) => pin.name, colour: (pin) => kindColours[pin.kind] }
const holder: Column = {
  title: "Holder",
  text: (pin) => shorten(printable(pin.holder ?? ""), 12),
  colour: () => "magenta"
}
const otherNames: Column = {
  title: "Also",
  // BCM17 beside GPIO17 would tell nothing new.
  text: (pin) => pin.otherNames.filter((other) => other.replace(/^BCM/, "GPIO") !== pin.name).join(" "),
  colour: () => "dim"
}

const draw = (
  pins: ReadonlyArray<PinView>,
  wanted: ReadonlyArray<Column>,
  sides: 1 | 2,
  paint: Paint
): ReadonlyArray<string> => {
  const columns = wanted
    .filter((column) => pins.some((pin) => column.text(pin) !== ""))
    .map((column) => ({
      ...column,
      width: Math.max(column.title.length, ...pins.map((pin) => column.text(pin).length))
    }))
  const half = (pin: PinView | "titles" | undefined, mirrored: boolean): string =>
    (mirrored ? columns.toReversed() : columns)
      .map((column) => {
        const text = pin === "titles" ? column.title : pin === undefined ? "" : column.text(pin)
        const shown = text === "" ? "" : paint(typeof pin === "object" ? column.colour(pin) : "dim", text)
        const padding = " ".repeat(column.width - text.length)
        return mirrored ? padding + shown : shown + padding
      })
      .join(" ")
  const rows =
    sides === 1
      ? [half("titles", false), ...pins.map((pin) => half(pin, false))]
      : [
          `${half("titles", true)} | ${half("titles", false)}`,
          ...pins.flatMap((pin, index) =>
            index % 2 === 1 ? [] : `${half(pin, true)} | ${half(pins[index + 1], false)}`
          )
        ]
  return rows.map((row) => row.trimEnd())
}

/** From the fullest to the narrowest. Columns go from the middle outwards. */
const layouts: ReadonlyArray<readonly [ReadonlyArray<Column>, 1 | 2]> = [
  [[position, value, mode, name, otherNames, holder], 2],
  [[position, value, mode, name, holder], 2],
  [[position, value, mode, name], 2],
  [[position, value, mode, name, holder], 1]
]

export const picture = (pins: ReadonlyArray<PinView>, width: number, paint: Paint): ReadonlyArray<string> => {
  const [columns, sides] = layouts.find((layout) =>
    draw(pins, ...layout, (_, text) => text).every((row) => row.length <= width)
  ) ?? [[position, value, mode, name], 1]
  return draw(pins, columns, sides, paint)
}
