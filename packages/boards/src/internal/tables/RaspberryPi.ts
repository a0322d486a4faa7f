import type { ChipMatch } from "effect-gpio"
import { at, type Gpio, ground, line, power, pulledUp, supply26, supply40, type Table, table } from "../Table.js"

const pin = <Position extends number, Bcm extends number, Wpi extends number>(
  position: Position,
  bcm: Bcm,
  wpi: Wpi
): Gpio<Position, `GPIO${Bcm}` | `BCM${Bcm}` | `WPI${Wpi}`> =>
  at(position, line("soc", bcm, `GPIO${bcm}`, `BCM${bcm}`, `WPI${wpi}`))

const everyModel = [
  pin(7, 4, 7),
  pin(8, 14, 15),
  pin(10, 15, 16),
  pin(11, 17, 0),
  pin(12, 18, 1),
  pin(15, 22, 3),
  pin(16, 23, 4),
  pin(18, 24, 5),
  pin(19, 10, 12),
  pin(21, 9, 13),
  pin(22, 25, 6),
  pin(23, 11, 14),
  pin(24, 8, 10),
  pin(26, 7, 11)
] as const

const sinceRev2 = [...everyModel, pulledUp(pin(3, 2, 8)), pulledUp(pin(5, 3, 9)), pin(13, 27, 2)] as const

const j8 = {
  name: "J8",
  main: true,
  pins: [
    ...supply40,
    ...sinceRev2,
    pin(27, 0, 30),
    pin(28, 1, 31),
    pin(29, 5, 21),
    pin(31, 6, 22),
    pin(32, 12, 26),
    pin(33, 13, 23),
    pin(35, 19, 24),
    pin(36, 16, 27),
    pin(37, 26, 25),
    pin(38, 20, 28),
    pin(40, 21, 29)
  ]
} as const

const bcm2835 = { label: "pinctrl-bcm2835" }

export const raspberryPiRev1 = table({
  id: "raspberry-pi-rev1",
  name: "Raspberry Pi Model B rev 1",
  chips: { soc: [bcm2835] },
  headers: [
    {
      name: "P1",
      main: true,
      pins: [...supply26, ...everyModel, pulledUp(pin(3, 0, 8)), pulledUp(pin(5, 1, 9)), pin(13, 21, 2)]
    }
  ]
})

export const raspberryPiRev2 = table({
  id: "raspberry-pi-rev2",
  name: "Raspberry Pi Model A or B rev 2",
  chips: { soc: [bcm2835] },
  headers: [
    { name: "P1", main: true, pins: [...supply26, ...sinceRev2] },
    {
      name: "P5",
      pins: [
        ...power("5V", 1),
        ...power("3V3", 2),
        pin(3, 28, 17),
        pin(4, 29, 18),
        pin(5, 30, 19),
        pin(6, 31, 20),
        ...ground("GND", 7, 8)
      ]
    }
  ]
})

export const raspberryPi = table({
  id: "raspberry-pi",
  name: "Raspberry Pi (40 pins)",
  chips: { soc: [bcm2835] },
  headers: [j8]
})

// The Pi 4's first kernels took its chip for the older one.
const bcm2711 = [{ label: "pinctrl-bcm2711" }, { ...bcm2835, parent: "fe200000.gpio" }]
const rp1 = [{ label: "pinctrl-rp1" }]

export const raspberryPi4 = table({
  id: "raspberry-pi-4",
  name: "Raspberry Pi 4",
  chips: { soc: bcm2711 },
  headers: [j8]
})

export const raspberryPi5 = table({
  id: "raspberry-pi-5",
  name: "Raspberry Pi 5",
  chips: { soc: rp1 },
  headers: [j8]
})

type Below<Count extends number, Seen extends Array<number> = []> = Seen["length"] extends Count
  ? Seen[number]
  : Below<Count, [...Seen, Seen["length"]]>

/**
 * A module has no header: that is its carrier's. Nor does the table have `GPIO17`, so that a carrier's device tree
 * can give such names to its own terminals. Where it does not, they are found as the SoC's names.
 */
const computeModule = <Count extends number>(
  id: string,
  name: string,
  soc: ReadonlyArray<ChipMatch>,
  count: Count,
  withPullUps: ReadonlyArray<number> = []
): Table<`${"GPIO" | "BCM"}${Below<Count>}`> => ({
  id,
  name,
  chips: { soc },
  headers: [],
  lines: Array.from({ length: count }, (_, offset) => line("soc", offset, `BCM${offset}`)).map((each) =>
    withPullUps.includes(each.offset) ? pulledUp(each) : each
  )
})

export const raspberryPiCm = computeModule("raspberry-pi-cm", "Raspberry Pi Compute Module 1 or 3", [bcm2835], 46)
export const raspberryPiCm4 = computeModule("raspberry-pi-cm4", "Raspberry Pi Compute Module 4", bcm2711, 28, [2, 3])
export const raspberryPiCm4s = computeModule("raspberry-pi-cm4s", "Raspberry Pi Compute Module 4S", bcm2711, 46)
export const raspberryPiCm5 = computeModule("raspberry-pi-cm5", "Raspberry Pi Compute Module 5", rp1, 28)
