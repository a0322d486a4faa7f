/** A Raspberry Pi's pads, from its GPIO registers. They are only ever read, and a read changes none of these. */
import { isBroadcom, isRp1 } from "@effect-gpio/authoring/Drivers"
import type { ChipInfo } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { Kernel, ReadWord } from "../Host.js"
import type { Bit } from "../syntax/Operands.js"
import type { Pad, Place } from "./Pad.js"

interface Controller {
  /** Raspberry Pi's kernels show the registers here, and Raspberry Pi OS lets the group gpio in. */
  readonly device: string
  readonly bytes: number
  readonly pad: (word: ReadWord, offset: number) => Pad
}

const bit = (word: number, index: number): Bit => ((word >>> index) & 1) as Bit

const broadcomFunctions = [undefined, undefined, "alt5", "alt4", "alt0", "alt1", "alt2", "alt3"]

/** GPFSELn has three bits for each of ten pins, and GPLEVn is at 0x34. */
const broadcom: Controller = {
  device: "/dev/gpiomem",
  bytes: 0x1000,
  pad: (word, offset) => {
    const selected = (word(4 * Math.floor(offset / 10)) >>> (3 * (offset % 10))) & 7
    return {
      function: broadcomFunctions[selected],
      direction: (["In", "Out"] as const)[selected],
      level: bit(word(0x34 + 4 * (offset >> 5)), offset % 32)
    }
  }
}

const rp1Banks = [0, 28, 34]
const rp1Gpio = 5
const rp1Functions = 9

/** Three blocks of 64 KiB (control, I/O and pads), each with 16 KiB for a bank. */
const rp1: Controller = {
  device: "/dev/gpiomem0",
  bytes: 0x30000,
  pad: (word, offset) => {
    const bank = rp1Banks.findLastIndex((first) => first <= offset)
    const index = offset - (rp1Banks[bank] as number)
    const inBlock = (block: number, address: number): number => word(0x10000 * block + 0x4000 * bank + address)
    const control = inBlock(0, 8 * index + 4)
    const selected = control & 0x1f
    const level = bit(inBlock(2, 4 * index + 4), 6) === 1 ? bit(inBlock(1, 8), index) : undefined
    if (selected !== rp1Gpio && selected < rp1Functions)
      return { function: `alt${selected}`, direction: undefined, level }
    // The control word can invert the output's enable, or force it off or on.
    const enabled = selected === rp1Gpio && bit(inBlock(1, 4), index) === 1
    const drives = [enabled, !enabled, false, true][(control >>> 14) & 3]
    return { function: undefined, direction: drives ? "Out" : "In", level }
  }
}

export const controllerOf = (chip: ChipInfo): Controller | undefined =>
  isRp1(chip) ? rp1 : isBroadcom(chip) ? broadcom : undefined

export const padInRegisters = ({ readRegisters }: Kernel, { chip, offset }: Place): Effect.Effect<Pad | undefined> =>
  Effect.gen(function* () {
    const controller = controllerOf(chip)
    if (controller === undefined || readRegisters === undefined) return undefined
    const from = (path: string, start: number): Effect.Effect<Pad | undefined> =>
      readRegisters({ path, start, bytes: controller.bytes }, (word) => controller.pad(word, offset))
    // The kernel names a device of the device tree after its physical address.
    const address = /^([\da-f]+000)\.gpio$/.exec(chip.parent ?? "")?.[1]
    return (
      (yield* from(controller.device, 0)) ??
      (address === undefined ? undefined : yield* from("/dev/mem", Number.parseInt(address, 16)))
    )
  })
