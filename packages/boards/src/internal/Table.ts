/** What the tables are written with. The types carry each name through to `PinName`. */
import type { Board, BoardPin } from "effect-gpio"

type Digit = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

type PositionNames<Header, Position extends number> =
  | (Header extends { readonly name: infer Name extends string }
      ? `${Name}${":" | "_"}${Position}` | (Position extends Digit ? `${Name}_0${Position}` : never)
      : never)
  | (Header extends { readonly main: true } ? `BOARD${Position}` : never)

type LineNames<Line, Header> = Line extends {
  readonly chip: string
  readonly names: ReadonlyArray<infer Name extends string>
}
  ? Name | (Line extends { readonly position: infer At extends number } ? PositionNames<Header, At> : never)
  : never

type HeaderNames<Header> = Header extends { readonly pins: ReadonlyArray<infer Pin> } ? LineNames<Pin, Header> : never

/** Every name that stands for a line. */
export type NamesOf<B> =
  | (B extends { readonly headers: ReadonlyArray<infer Header> } ? HeaderNames<Header> : never)
  | (B extends { readonly lines: ReadonlyArray<infer Line> } ? LineNames<Line, unknown> : never)

declare const Names: unique symbol

/** A board whose type remembers its names and nothing else. */
export interface Table<Name extends string> extends Board {
  readonly [Names]?: Name
}

export const table = <const B extends Board>(board: B): Table<NamesOf<B>> => ({
  ...board,
  headers: board.headers.map((header) => ({ ...header, pins: header.pins.toSorted((a, b) => a.position - b.position) }))
})

/** For a board with one header, which has no name of its own. */
export const onlyHeader = <const Pins extends ReadonlyArray<BoardPin>>(
  pins: Pins
): readonly [{ readonly name: "HEADER"; readonly main: true; readonly pins: Pins }] => [
  { name: "HEADER", main: true, pins }
]

export interface Line<Name extends string> {
  readonly names: ReadonlyArray<Name>
  readonly chip: string
  readonly offset: number
}

export interface Gpio<Position extends number, Name extends string> extends Line<Name> {
  readonly position: Position
}

export type Unusable = Exclude<BoardPin, { readonly chip: string }>

export const line = <const Name extends string>(chip: string, offset: number, ...names: Array<Name>): Line<Name> => ({
  names,
  chip,
  offset
})

export const at = <Position extends number, Name extends string>(
  position: Position,
  wired: Line<Name>
): Gpio<Position, NoInfer<Name>> => ({ position, ...wired })

/** For a pin with a fixed pull-up resistor on the board. */
export const pulledUp = <Pin extends Line<string>>(pin: Pin): Pin => ({ ...pin, pull: "Up" })

const unusable =
  (kind: "Power" | "Ground" | "Other") =>
  (name: string, ...positions: Array<number>): ReadonlyArray<Unusable> =>
    positions.map((position) => ({ position, kind, names: [name] }))

export const power = unusable("Power")
export const ground = unusable("Ground")
export const other = unusable("Other")

export const disputed = (position: number, name: string, reason: string): Unusable => ({
  position,
  kind: "Disputed",
  names: [name],
  reason
})

/** The offset of `PA14` or `GPIOA14`, where one chip holds all the ports, 32 lines each. */
export const portOffset = (name: string): number => {
  const digits = name.search(/\d/)
  return (name.charCodeAt(digits - 1) - "A".charCodeAt(0)) * 32 + Number(name.slice(digits))
}

/** For a board with a Raspberry Pi's `BCM` numbers, on which `GPIO17` has a second meaning. */
export const refuseBcmAsGpio = (otherMeaning: string): Readonly<Record<string, string>> =>
  Object.fromEntries(
    Array.from({ length: 28 }, (_, number) => [
      `GPIO${number}`,
      `It could mean two wires: a Raspberry Pi's names go by the header, and ${otherMeaning}. ` +
        `Write "BCM${number}" for the first meaning, or the pin's position, as in "BOARD11".`
    ])
  )

/** The supply pins of the Raspberry Pi's 26-pin header, which many boards copy. */
export const supply26 = [...power("3V3", 1, 17), ...power("5V", 2, 4), ...ground("GND", 6, 9, 14, 20, 25)]
export const supply40 = [...supply26, ...ground("GND", 30, 34, 39)]
