/** From what a program wrote to one line. Nothing is guessed: a wrong guess drives the wrong wire. */
import * as Effect from "effect/Effect"
import type { Board, BoardLine } from "../Board.js"
import { InvalidPin, type LookupError, PermissionDenied } from "../Errors.js"
import type { Chip, Line } from "../Interpreter.js"
import type { PinRef } from "../Pin.js"
import { type BoardTable, fits } from "./BoardTable.js"
import * as Check from "./Check.js"
import { list, printable, show } from "./Text.js"

export type Aliases = Readonly<Record<string, PinRef>>

interface Place {
  readonly chip: Chip
  readonly offset: number
}

type Search = Effect.Effect<Place, LookupError>

const isIndex = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0

export const isPinRef = (ref: unknown): ref is PinRef => {
  if (typeof ref === "string") return ref !== ""
  const fields = Check.record.parse(ref)
  if (fields === undefined) return isIndex(ref)
  const { chip, offset, ...rest } = fields
  return typeof chip === "string" && chip !== "" && isIndex(offset) && Object.keys(rest).length === 0
}

export const aliasesRule: Check.Rule<Aliases> = Check.when(
  "an object whose values are pins: numbers, names or { chip, offset }",
  (input): input is Aliases => Object.values(Check.record.parse(input) ?? [undefined]).every(isPinRef)
)

const chipNames = (chip: Chip): ReadonlyArray<string> =>
  [chip.label, chip.parent, chip.device].filter((name): name is string => name !== undefined && name !== "")

/** The names that reach a chip unless another chip has one of them for its own. */
const otherNames = ({ aliases = [], device }: Chip): ReadonlyArray<string> => [
  ...aliases,
  ...[...(device === undefined ? [] : [device]), ...aliases].map((name) => `/dev/${name}`)
]

/** The chips that answer to a name. */
export const chipsNamed = (name: string, chips: ReadonlyArray<Chip>): ReadonlyArray<Chip> => {
  const ways: ReadonlyArray<(chip: Chip) => boolean> = [
    (chip) => chipNames(chip).includes(name),
    (chip) => chip.device !== undefined && `/dev/${chip.device}` === name,
    (chip) => otherNames(chip).includes(name)
  ]
  return ways.map((answers) => chips.filter(answers)).find((matches) => matches.length > 0) ?? []
}

/** Some vendors' kernels leave the label empty. */
const title = (chip: Chip): string => printable(chipNames(chip)[0] ?? "a chip with no label")

/** The most durable name that only this chip answers to. */
const uniqueName = (chip: Chip, chips: ReadonlyArray<Chip>): string | undefined =>
  chipNames(chip).find((name) => chips.every((other) => other === chip || !chipNames(other).includes(name)))

export const numberOf = ({ chip, offset }: Place): number | undefined =>
  chip.base === undefined ? undefined : chip.base + offset

/** A reference that finds this line again. */
export const refOf = (place: Place, chips: ReadonlyArray<Chip>): PinRef =>
  numberOf(place) ?? { chip: uniqueName(place.chip, chips) ?? place.chip.label, offset: place.offset }

const spell = (place: Place, chips: ReadonlyArray<Chip>): string => {
  const name = uniqueName(place.chip, chips)
  return name === undefined && place.chip.base !== undefined
    ? String(numberOf(place))
    : `{ chip: ${show(name ?? place.chip.label)}, offset: ${place.offset} }`
}

const describeChip = (chip: Chip): string => {
  const others = chipNames(chip)
    .filter((name) => name !== chip.label)
    .map(printable)
    .join(", ")
  if (chip.label === "" && others === "" && chip.base !== undefined) return `an unlabelled one from number ${chip.base}`
  return others === "" ? show(chip.label) : `${show(chip.label)} (${others})`
}

const refuse = (pin: PinRef, message: string): Effect.Effect<never, InvalidPin> =>
  Effect.fail(new InvalidPin({ pin, message }))

const deny = (pin: PinRef, { cause, message }: PermissionDenied): Search =>
  Effect.fail(new PermissionDenied({ pin, cause, message: `pin ${show(pin)} cannot be looked up: ${message}` }))

/** The line may well be on a chip that the user cannot look into. */
const notFound = (pin: PinRef, chips: ReadonlyArray<Chip>, message: string): Search => {
  const denied = chips.find((chip) => chip.denied !== undefined)?.denied
  if (denied !== undefined) return deny(pin, denied)
  return refuse(pin, chips.length > 0 ? message : `pin ${show(pin)} cannot be found: this kernel has no GPIO chip.`)
}

const byNumber = (pin: PinRef, number: number, chips: ReadonlyArray<Chip>, table: BoardTable | undefined): Search => {
  const numbered = chips.flatMap((chip) => (chip.base === undefined ? [] : [{ chip, base: chip.base }]))
  const match = numbered.find(({ base, chip }) => number >= base && number < base + chip.lineCount)
  if (match !== undefined) return Effect.succeed({ chip: match.chip, offset: number - match.base })
  const ranges = numbered.map(({ base, chip }) => `${base}-${base + chip.lineCount - 1} (${title(chip)})`)
  const numbering =
    ranges.length > 0
      ? `This kernel numbers its lines ${list(ranges, "and")}.`
      : `This kernel has no global numbers; its chips are ${list(chips.map(describeChip), "and")}.`
  const chip = chips.find((candidate) => number < candidate.lineCount)
  // On a board, a small number may be meant in any of its schemes, and they are different wires.
  const names = ["BOARD", "GPIO", "WPI"]
    .map((scheme) => scheme + number)
    .filter((name) => typeof table?.meanings.get(name.toLowerCase()) === "object")
  const orByName =
    names.length === 0 ? "" : ` On the ${table?.board.name}, you may mean ${list(names.map(show), "or")}.`
  const cure =
    chip === undefined
      ? "Write one of those, a line's name, or { chip, offset }."
      : `For line ${number} of ${title(chip)}, write ${spell({ chip, offset: number }, chips)}.`
  return notFound(pin, chips, `there is no GPIO number ${number}. ${numbering} ${cure}${orByName}`)
}

const byChip = (pin: PinRef, name: string, offset: number, chips: ReadonlyArray<Chip>): Search => {
  const matches = chipsNamed(name, chips)
  const [chip] = matches
  if (chip === undefined) {
    const known = list(chips.map(describeChip), "or")
    return notFound(pin, chips, `there is no chip ${show(name)} for pin ${show(pin)}. Write ${known}.`)
  }
  if (matches.length > 1) {
    const candidates = matches.map((match) => spell({ chip: match, offset }, chips))
    return refuse(pin, `${matches.length} chips answer to ${show(name)}. Write ${list(candidates, "or")}.`)
  }
  if (chip.denied !== undefined) return deny(pin, chip.denied)
  if (offset < chip.lineCount) return Effect.succeed({ chip, offset })
  return refuse(pin, `chip ${show(name)} has no line ${offset}. Write an offset from 0 to ${chip.lineCount - 1}.`)
}

const onBoard = (pin: PinRef, name: string, line: BoardLine, board: Board, chips: ReadonlyArray<Chip>): Search => {
  const wanted = board.chips[line.chip] ?? []
  const matches = chips.filter((chip) => wanted.some((match) => fits(chip, match)))
  const [chip] = matches
  const { offset } = line
  const start = `${show(name)} on the ${board.name} is line ${offset} of the chip ${list(wanted.map(show), "or")}`
  const cure = `If this is another board, name it or "none" in the board option or EFFECT_GPIO_BOARD`
  if (chip === undefined) {
    const known = list(chips.map(describeChip), "and")
    return notFound(pin, chips, `${start}, and this kernel has only ${known}. ${cure}; or write { chip, offset }.`)
  }
  if (matches.length > 1) {
    const candidates = matches.map((match) => spell({ chip: match, offset }, chips))
    return refuse(pin, `${start}, and ${matches.length} chips fit that. Write ${list(candidates, "or")}.`)
  }
  if (chip.denied !== undefined) return deny(pin, chip.denied)
  if (offset < chip.lineCount) return Effect.succeed({ chip, offset })
  return refuse(pin, `${start}, which has only ${chip.lineCount} lines here. ${cure}.`)
}

const headerName = /^(board|bcm|wpi|[a-z]+\d*:|p\d_)\d+$/i

const unknownName = (name: string, known: ReadonlyArray<string>, board: Board | undefined): string => {
  const start = `there is no pin named ${show(name)}${board === undefined ? "" : ` on the ${board.name}`}.`
  if (board === undefined && headerName.test(name)) {
    const cure = "name it in the board option or EFFECT_GPIO_BOARD, or write { chip, offset }"
    return `${start} A header's names need a board, and none is known here: ${cure}.`
  }
  if (/^\d{1,10}$/.test(name)) return `${start} For the GPIO number, write ${name} without quotes.`
  if (known.length === 0) return `${start} No line names can be read here: write { chip, offset }, or give an alias.`
  const fold = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, "")
  const near = known.filter((candidate) => fold(candidate) === fold(name))
  return `${start} Write ${list((near.length > 0 ? near : known).map(show), "or")}; or { chip, offset }.`
}

const byLineName = (
  pin: PinRef,
  name: string,
  chips: ReadonlyArray<Chip>,
  aliases: Aliases,
  table: BoardTable | undefined
): Search =>
  Effect.flatMap(
    Effect.forEach(chips, (chip) => Effect.map(chip.lineNames, (names) => ({ chip, names }))),
    (tables) => {
      const matches = tables.flatMap(({ chip, names }) =>
        names.flatMap((candidate, offset) => (candidate === name ? [{ chip, offset }] : []))
      )
      if (matches.length > 1) {
        const candidates = matches.map((match) => spell(match, chips))
        return refuse(pin, `${matches.length} lines are named ${show(name)}. Write ${list(candidates, "or")}.`)
      }
      if (matches[0] !== undefined) return Effect.succeed(matches[0])
      const known = new Set([...Object.keys(aliases), ...(table?.names ?? []), ...tables.flatMap(({ names }) => names)])
      known.delete("")
      return notFound(pin, chips, unknownName(name, [...known], table?.board))
    }
  )

const byName = (
  pin: PinRef,
  name: string,
  chips: ReadonlyArray<Chip>,
  aliases: Aliases,
  table: BoardTable | undefined
): Search => {
  const meaning = table?.meanings.get(name.toLowerCase())
  if (table === undefined || meaning === undefined) return byLineName(pin, name, chips, aliases, table)
  return typeof meaning === "string"
    ? refuse(pin, `${show(name)} ${meaning}`)
    : onBoard(pin, name, meaning, table.board, chips)
}

const throughAliases = (pin: PinRef, aliases: Aliases): Effect.Effect<PinRef, InvalidPin> => {
  if (typeof pin !== "string") return Effect.succeed(pin)
  const names = Object.hasOwn(aliases, pin)
    ? [pin]
    : Object.keys(aliases).filter((alias) => alias.toLowerCase() === pin.toLowerCase())
  if (names.length > 1) return refuse(pin, `${show(pin)} fits several aliases. Write ${list(names.map(show), "or")}.`)
  return Effect.succeed(names[0] === undefined ? pin : (aliases[names[0]] ?? pin))
}

export const resolve = (
  pin: PinRef,
  chips: ReadonlyArray<Chip>,
  aliases: Aliases,
  table?: BoardTable
): Effect.Effect<Line, LookupError> => {
  if (!isPinRef(pin)) {
    return refuse(pin, `${show(pin)} is not a pin. Write a whole number from 0, a name, or { chip, offset }.`)
  }
  return throughAliases(pin, aliases).pipe(
    Effect.flatMap((target) => {
      const search =
        typeof target === "number"
          ? byNumber(pin, target, chips, table)
          : typeof target === "string"
            ? byName(pin, target, chips, aliases, table)
            : byChip(pin, target.chip, target.offset, chips)
      return target === pin
        ? search
        : Effect.catchTag(search, "InvalidPin", ({ message }) =>
            refuse(pin, `${show(pin)} stands for ${show(target)}, but ${message}`)
          )
    }),
    Effect.map(({ chip, offset }) => {
      const place = `line ${offset} of ${title(chip)}`
      return { chip, offset, ref: pin, description: typeof pin === "object" ? place : `pin ${show(pin)} (${place})` }
    })
  )
}
