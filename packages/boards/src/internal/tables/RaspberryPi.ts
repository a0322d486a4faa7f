import { at, type Gpio, ground, line, power, pulledUp, supply26, supply40, table } from "../Table.js"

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

export const raspberryPi4 = table({
  id: "raspberry-pi-4",
  name: "Raspberry Pi 4",
  // Its first kernels took the chip for the older one.
  chips: { soc: [{ label: "pinctrl-bcm2711" }, { ...bcm2835, parent: "fe200000.gpio" }] },
  headers: [j8]
})

export const raspberryPi5 = table({
  id: "raspberry-pi-5",
  name: "Raspberry Pi 5",
  chips: { soc: [{ label: "pinctrl-rp1" }] },
  headers: [j8]
})
