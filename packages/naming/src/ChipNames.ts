/** What a chip is called, and how to write one of its lines. */
import type { Chip } from "@effect-gpio/language/Interpreter"
import type { PinRef } from "@effect-gpio/language/Pin"
import type { Words } from "@effect-gpio/wording/Message"
import { printable, show } from "@effect-gpio/wording/Text"

export interface Place {
  readonly chip: Chip
  readonly offset: number
}

export const ownNames = (chip: Chip): ReadonlyArray<string> =>
  [chip.label, chip.parent, chip.device].filter((name): name is string => name !== undefined && name !== "")

/** The names that reach a chip unless another chip has one of them for its own. */
export const otherNames = ({ aliases = [], device }: Chip): ReadonlyArray<string> => [
  ...aliases,
  ...[...(device === undefined ? [] : [device]), ...aliases].map((name) => `/dev/${name}`)
]

/** The chips that answer to a name. */
export const chipsNamed = (name: string, chips: ReadonlyArray<Chip>): ReadonlyArray<Chip> => {
  const ways: ReadonlyArray<(chip: Chip) => boolean> = [
    (chip) => ownNames(chip).includes(name),
    (chip) => chip.device !== undefined && `/dev/${chip.device}` === name,
    (chip) => otherNames(chip).includes(name)
  ]
  return ways.map((answers) => chips.filter(answers)).find((matches) => matches.length > 0) ?? []
}

/** Some vendors' kernels leave the label empty. */
export const title = (chip: Chip): string => printable(ownNames(chip)[0] ?? "a chip with no label")

/** The most durable name that only this chip answers to. */
export const uniqueName = (chip: Chip, chips: ReadonlyArray<Chip>): string | undefined =>
  ownNames(chip).find((name) => chips.every((other) => other === chip || !ownNames(other).includes(name)))

export const numberOf = ({ chip, offset }: Place): number | undefined =>
  chip.base === undefined ? undefined : chip.base + offset

/** A reference that finds this line again. */
export const refOf = (place: Place, chips: ReadonlyArray<Chip>): PinRef =>
  numberOf(place) ?? { chip: uniqueName(place.chip, chips) ?? place.chip.label, offset: place.offset }

/** A line as the reader would write it. */
export const spell = (place: Place, chips: ReadonlyArray<Chip>, words: Words): string => {
  const name = uniqueName(place.chip, chips)
  return name === undefined && place.chip.base !== undefined
    ? String(numberOf(place))
    : words.place(name ?? place.chip.label, place.offset)
}

export const describeChip = (chip: Chip): string => {
  const others = ownNames(chip)
    .filter((name) => name !== chip.label)
    .map(printable)
    .join(", ")
  if (chip.label === "" && others === "" && chip.base !== undefined) return `an unlabelled one from number ${chip.base}`
  return others === "" ? show(chip.label) : `${show(chip.label)} (${others})`
}
