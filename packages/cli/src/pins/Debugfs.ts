/**
 * What the kernel shows to root under /sys/kernel/debug, with no claim. The format is not stable, so whatever is not
 * understood is unknown.
 */
import * as Effect from "effect/Effect"
import type { Kernel } from "../Host.js"
import type { Bit } from "../syntax/Operands.js"
import type { Pad, Place } from "./Pad.js"

/** Each file is read once, when it is first needed. */
export interface Debugfs {
  /** From the pin controller. The Raspberry Pi's tell everything of every pin; others tell at most a function. */
  readonly pad: (line: Place) => Effect.Effect<Pad | undefined>
  /** The physical level from gpiolib, which reads the held lines of every chip to answer. */
  readonly level: (line: Place) => Effect.Effect<Bit | undefined>
}

type Entries<A> = ReadonlyArray<readonly [key: string, A]>

const root = "/sys/kernel/debug"

// gpiolib's own row, for a line that is held; and gpio-sim's, for every line, where an input is at its pull.
const gpioRow = /^ gpio-(\d+) *\(.*\) (?:(?:in |out) (hi|lo)[A-Z ]*|output-(high|low),pull-\w+|input,pull-(up|down))$/

const fromGpio = (text: string): Entries<Bit> => {
  let prefix = ""
  return text.split("\n").flatMap((row): Entries<Bit> => {
    // Rows have global numbers where the heading gives their range, and otherwise count from the chip's start.
    if (/^(gpiochip\d+: )?GPIOs \d+-\d+/.test(row)) prefix = "number"
    else if (/^gpiochip\d+: /.test(row)) prefix = row.slice(0, row.indexOf(":"))
    const [, index, ...levels] = gpioRow.exec(row) ?? []
    const high = levels.some((word) => word === "hi" || word === "high" || word === "up")
    return index === undefined ? [] : [[`${prefix} ${index}`, high ? 1 : 0]]
  })
}

// Older kernels do not say which line a pin is, and newer ones may say "0:?". The rest of a row is the driver's.
const pinRow = /^pin (\d+) \((.*?)\) (?:(\d+):(\S+) )?(.*)$/gm
const raspberryPi = /^function (\w+)(?: \(([\w?]+)\))? in (hi|lo);/
const cherryview = /^mode (\d+) 0x/
const muxRow = /^pin (\d+) \(.* function (\S+) group /gm

const piPad = ([, selected, meaning = "?", word]: RegExpExecArray): Pad => {
  const name = meaning === "?" ? selected : meaning
  const level = word === "hi" ? 1 : 0
  // A Pi 5's pin with no function may have its input switched off, and then it reads low.
  if (name === "none") return { function: undefined, direction: undefined, level: level || undefined }
  const direction = name === "gpio_in" ? "In" : name === "gpio_out" ? "Out" : undefined
  return { function: direction === undefined && name !== "gpio" ? name : undefined, direction, level }
}

const fromController = (directory: string, pins: string, muxes: string): Entries<Pad> => {
  const assigned = new Map(Array.from(muxes.matchAll(muxRow), ([, pin, name]) => [pin, name]))
  return [...pins.matchAll(pinRow)].flatMap(([, pin, name = "", offset, label, rest = ""]): Entries<Pad> => {
    const tagged = label === undefined || label === "?" ? undefined : `label ${label} ${offset}`
    const ofPi = raspberryPi.exec(rest)
    if (ofPi !== null) {
      // Its pins are its lines, in order, and its directory starts with the name of their parent.
      const keys = [`parent ${directory.replace(/-pinctrl-\w+$/, "")} ${pin}`, ...(offset === pin ? [tagged] : [])]
      return keys.flatMap((key) => (key === undefined ? [] : [[key, piPad(ofPi)]]))
    }
    // Rockchip names a pin after its chip and offset.
    const key = tagged ?? name.replace(/^(gpio\d+)-(\d+)$/, "label $1 $2")
    const mode = cherryview.exec(rest)?.[1]
    const given = assigned.get(pin) ?? (mode && `mode${mode}`)
    return given === undefined ? [] : [[key, { function: given, direction: undefined, level: undefined }]]
  })
}

/** Two rows for one line mean that chips share a label, or that a consumer's name looks like a row. */
const unambiguous = <A>(entries: Entries<A>): ReadonlyMap<string, A | undefined> =>
  entries.reduce(
    (seen, [key, value]) => seen.set(key, seen.has(key) ? undefined : value),
    new Map<string, A | undefined>()
  )

export const openDebugfs = (files: Kernel["files"]): Effect.Effect<Debugfs> =>
  Effect.gen(function* () {
    const read = (path: string): Effect.Effect<string> =>
      Effect.orElseSucceed(files.readFile(`${root}/${path}`), () => "")
    const controller = (directory: string): Effect.Effect<Entries<Pad>> =>
      Effect.zipWith(read(`pinctrl/${directory}/pins`), read(`pinctrl/${directory}/pinmux-pins`), (pins, muxes) =>
        fromController(directory, pins, muxes)
      )
    const levels = yield* Effect.cached(Effect.map(read("gpio"), (text) => unambiguous(fromGpio(text))))
    const pads = yield* Effect.orElseSucceed(files.readDirectory(`${root}/pinctrl`), () => []).pipe(
      Effect.flatMap(Effect.forEach(controller)),
      Effect.map((entries) => unambiguous(entries.flat())),
      Effect.cached
    )
    return {
      pad: ({ chip: { label, parent }, offset }) =>
        Effect.map(pads, (all) => all.get(`parent ${parent} ${offset}`) ?? all.get(`label ${label} ${offset}`)),
      level: ({ chip: { base, device }, offset }) =>
        Effect.map(
          levels,
          (all) => all.get(`${device} ${offset}`) ?? (base === undefined ? base : all.get(`number ${base + offset}`))
        )
    }
  })
