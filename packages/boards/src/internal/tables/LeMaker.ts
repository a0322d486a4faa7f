import {
  at,
  type Gpio,
  line,
  onlyHeader,
  portOffset,
  refuseBcmAsGpio,
  supply40,
  table,
  type Unusable
} from "../Table.js"

/** LeMaker's libraries give each pin the numbers that a Raspberry Pi has in its place. */
const pin = <Position extends number, Name extends string, Bcm extends number, Wpi extends number>(
  position: Position,
  name: Name,
  bcm: Bcm,
  wpi: Wpi
): Gpio<Position, Name | `BCM${Bcm}` | `WPI${Wpi}`> =>
  at(position, line<Name | `BCM${Bcm}` | `WPI${Wpi}`>("soc", portOffset(name), name, `BCM${bcm}`, `WPI${wpi}`))

const refused = refuseBcmAsGpio("the kernel's numbers count the lines of the SoC")

export const bananaPro = table({
  id: "banana-pro",
  name: "Banana Pro",
  chips: { soc: [{ label: "1c20800.pinctrl", lineCount: 288 }] },
  headers: onlyHeader([
    ...supply40,
    pin(3, "PB21", 2, 8),
    pin(5, "PB20", 3, 9),
    pin(7, "PH2", 4, 7),
    pin(8, "PH4", 14, 15),
    pin(10, "PH5", 15, 16),
    pin(11, "PI19", 17, 0),
    pin(12, "PI3", 18, 1),
    pin(13, "PI18", 27, 2),
    pin(15, "PI17", 22, 3),
    pin(16, "PH20", 23, 4),
    pin(18, "PH21", 24, 5),
    pin(19, "PI12", 10, 12),
    pin(21, "PI13", 9, 13),
    pin(22, "PI16", 25, 6),
    pin(23, "PI11", 11, 14),
    pin(24, "PI10", 8, 10),
    pin(26, "PI14", 7, 11),
    pin(27, "PI1", 0, 30),
    pin(28, "PI0", 1, 31),
    pin(29, "PB3", 5, 21),
    pin(31, "PI21", 6, 22),
    pin(32, "PI20", 12, 26),
    pin(33, "PB13", 13, 23),
    pin(35, "PB7", 19, 24),
    pin(36, "PB6", 16, 27),
    pin(37, "PB5", 26, 25),
    pin(38, "PB12", 20, 28),
    pin(40, "PB8", 21, 29)
  ]),
  refused
})

const inDoubt = (position: number, name: string, bcm: number, wpi: number): Unusable => ({
  position,
  kind: "Disputed",
  names: [`BCM${bcm}`, `WPI${wpi}`],
  reason:
    `Two versions of LeMaker's library disagree on the line at pin ${position}. ` +
    `Its wiki says ${name}: check that on your board, and then write "${name}".`
})

export const leMakerGuitar = table({
  id: "lemaker-guitar",
  name: "LeMaker Guitar",
  // Mainline, then the vendor's kernel.
  chips: { soc: [{ label: "b01b0000.pinctrl" }, { base: 0 }] },
  withoutBias: ["soc"],
  headers: onlyHeader([
    ...supply40,
    pin(3, "GPIOE3", 2, 8),
    pin(5, "GPIOE2", 3, 9),
    pin(7, "GPIOB18", 4, 7),
    pin(8, "GPIOC27", 14, 15),
    pin(10, "GPIOC26", 15, 16),
    pin(11, "GPIOC0", 17, 0),
    pin(12, "GPIOB8", 18, 1),
    pin(13, "GPIOC1", 27, 2),
    pin(15, "GPIOC4", 22, 3),
    pin(16, "GPIOA25", 23, 4),
    inDoubt(18, "GPIOC6", 24, 5),
    inDoubt(19, "GPIOC25", 10, 12),
    inDoubt(21, "GPIOC24", 9, 13),
    pin(22, "GPIOC5", 25, 6),
    pin(23, "GPIOC22", 11, 14),
    inDoubt(24, "GPIOC23", 8, 10),
    inDoubt(26, "GPIOB19", 7, 11),
    pin(27, "GPIOB16", 0, 30),
    pin(28, "GPIOB14", 1, 31),
    pin(29, "GPIOB15", 5, 21),
    pin(31, "GPIOB10", 6, 22),
    pin(32, "GPIOB13", 12, 26),
    pin(33, "GPIOB0", 13, 23),
    pin(35, "GPIOB1", 19, 24),
    pin(36, "GPIOA28", 16, 27),
    pin(37, "GPIOB2", 26, 25),
    pin(38, "GPIOA31", 20, 28),
    pin(40, "GPIOA27", 21, 29)
  ]),
  // A name of the SoC's stands for its line, wherever that comes out.
  lines: (["GPIOC6", "GPIOC25", "GPIOC24", "GPIOC23", "GPIOB19"] as const).map((name) =>
    line("soc", portOffset(name), name)
  ),
  refused
})
