/**
 * The names that a SoC's maker gives its pins, which hold on any board. Other makers' chips have labels of the same
 * form, so a chip counts only if it is at an address that the maker is known to use.
 */
import type { Chip } from "@effect-gpio/language/Interpreter"
import type { Place } from "../ChipNames.js"

export interface NamedPlace extends Place {
  readonly name: string
}

const named = (chip: Chip, nameOf: (offset: number) => string): ReadonlyArray<NamedPlace> =>
  Array.from({ length: chip.lineCount }, (_, offset) => ({ chip, offset, name: nameOf(offset) }))

/** `pinctrl-sunxi.c` labels a chip after its device. Allwinner's own kernels call the two `pio` and `r_pio`. */
const allwinnerPorts: ReadonlyArray<readonly [label: RegExp, ports: string]> = [
  [/^((1c20800|300b000|6000800|2000000)\.pinctrl|pio)$/, "ABCDEFGHIJK"],
  [/^((1f02c00|7022000|7025000|8002c00)\.pinctrl|r_pio)$/, "LMN"]
]

/** Each port takes 32 lines, whether or not the SoC has it or all of its pins. */
const allwinner = (chip: Chip): ReadonlyArray<NamedPlace> => {
  const ports = allwinnerPorts.find(([label]) => label.test(chip.label))?.[1]
  if (ports === undefined || chip.lineCount % 32 !== 0 || chip.lineCount > ports.length * 32) return []
  return named(chip, (offset) => `P${ports[offset >> 5]}${offset % 32}`)
}

/** The address of each bank, from 0, as the device trees give them. */
const rockchipBanks: Readonly<Record<string, string>> = {
  "RK3036, RK3128": "2007c000 20080000 20084000 20088000",
  RK3066: "20034000 2003c000 2003e000 20080000 20084000 - 2000a000",
  RK3188: "2000a000 2003c000 2003e000 20080000",
  RK3228: "11110000 11120000 11130000 11140000",
  "RK3288, RK3368": "ff750000 ff780000 ff790000 ff7a0000 ff7b0000 ff7c0000 ff7d0000 ff7e0000 ff7f0000",
  RK3308: "ff220000 ff230000 ff240000 ff250000 ff260000",
  "RK3326, PX30": "ff040000 ff250000 ff260000 ff270000",
  RK3328: "ff210000 ff220000 ff230000 ff240000",
  RK3399: "ff720000 ff730000 ff780000 ff788000 ff790000",
  RK3506: "ff940000 ff870000 ff1c0000 ff1d0000 ff1e0000",
  RK3528: "ff610000 ffaf0000 ffb00000 ffb10000 ffb20000",
  RK3562: "ff260000 ff620000 ff630000 ffac0000 ffad0000",
  "RK3566, RK3568": "fdd60000 fe740000 fe750000 fe760000 fe770000",
  RK3576: "27320000 2ae10000 2ae20000 2ae30000 2ae40000",
  RK3588: "fd8a0000 fec20000 fec30000 fec40000 fec50000",
  "RV1103, RV1106": "ff380000 ff530000 ff540000 ff550000 ff560000",
  RV1108: "20030000 10310000 10320000 10330000",
  RV1126: "ff460000 ff620000 ff630000 ff640000 ff650000"
}

/** The banks of fewer than 32 lines in `pinctrl-rockchip.c`. */
const shortBanks: Readonly<Record<string, number>> = { gpio0: 24, gpio4: 2, gpio6: 16, gpio8: 16 }

/** Older kernels hang every bank on the pin controller, and a simulated chip has no address. */
const withoutAddress = /^(pinctrl|(mock-gpio|gpio-sim)\.\d+)$/

/** Where the device tree has no aliases, `gpio-rockchip.c` labels banks as they probe, so the address has to agree. */
const isRockchipBank = ({ label, lineCount, parent }: Chip): boolean => {
  if (!/^gpio[0-8]$/.test(label) || (lineCount !== 32 && lineCount !== shortBanks[label])) return false
  if (parent === undefined || withoutAddress.test(parent)) return true
  const address = /^([0-9a-f]+)\.gpio\d?$/.exec(parent)?.[1]
  const bank = Number(label.at(-1))
  return address !== undefined && Object.values(rockchipBanks).some((banks) => banks.split(" ")[bank] === address)
}

const rockchip = (chip: Chip): ReadonlyArray<NamedPlace> =>
  isRockchipBank(chip) ? named(chip, (offset) => `${chip.label.toUpperCase()}_${"ABCD"[offset >> 3]}${offset % 8}`) : []

const raspberryPi = (chip: Chip, prefixes: ReadonlyArray<string>): ReadonlyArray<NamedPlace> =>
  /^pinctrl-(bcm2835|bcm2711|rp1)$/.test(chip.label)
    ? prefixes.flatMap((prefix) => named(chip, (offset) => prefix + offset))
    : []

/**
 * A Raspberry Pi's names are plain enough for others to use. `onHeaders` are a board's names for its header pins: if
 * those are of this form, the board has said which exist. `given` are all the names that lines have here: if `GPIO1`
 * is not line 1, then `GPIO2` need not be line 2.
 */
export const socNames = (
  chips: ReadonlyArray<Chip>,
  onHeaders: ReadonlyArray<string>,
  given: ReadonlyArray<{ readonly name: string; readonly offset: number }>
): ReadonlyArray<NamedPlace> => {
  const prefixes = ["GPIO", "BCM"].filter((prefix) => {
    const form = new RegExp(`^${prefix}\\d+$`, "i")
    const countsOtherwise = given.some(
      ({ name, offset }) => form.test(name) && Number(name.slice(prefix.length)) !== offset
    )
    return !countsOtherwise && !onHeaders.some((name) => form.test(name))
  })
  return chips.flatMap((chip) => [...allwinner(chip), ...rockchip(chip), ...raspberryPi(chip, prefixes)])
}

/** Letter case does not count, and Allwinner's documents also write `PC6` as `PC06`. */
export const socSpelling = (name: string): string => name.toUpperCase().replace(/^(P[A-N])0(\d)$/, "$1$2")

/** Where a Rockchip name would be, on a chip that could not be shown to be Rockchip's. */
export const doubtfulBank = (name: string, chips: ReadonlyArray<Chip>): Place | undefined => {
  const [, label, group, pin] = /^(gpio\d)_([a-d])([0-7])$/.exec(name.toLowerCase()) ?? []
  if (group === undefined) return undefined
  const offset = "abcd".indexOf(group) * 8 + Number(pin)
  const chip = chips.find((candidate) => candidate.label === label && offset < candidate.lineCount)
  return chip && { chip, offset }
}
