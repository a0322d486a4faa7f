import type { ChipMatch } from "effect-gpio"
import { at, disputed, type Gpio, ground, line, onlyHeader, other, power, table } from "../Table.js"

const pin = <Position extends number, Bank extends string, Offset extends number, Name extends string>(
  position: Position,
  bank: Bank,
  offset: Offset,
  name: Name
): Gpio<Position, `GPIO_${Bank}${Offset}` | Name> =>
  at(position, line<`GPIO_${Bank}${Offset}` | Name>(bank, offset, `GPIO_${bank}${offset}`, name))

/** The vendor's kernel has fixed numbers and no labels. Mainline has parents, and numbers that move. */
const bank = (base: number, parent: string): ReadonlyArray<ChipMatch> => [{ label: "", base }, { parent }]

const chips = {
  A: bank(0, "20930000.gpioa"),
  B: bank(32, "20931000.gpiob"),
  D: bank(64, "20932000.gpiod"),
  C: bank(96, "11a08000.gpioc")
}

const swapped =
  "opio has GPIO_B31 on pin 3 and GPIO_B30 on pin 5, and wiringOP has them the other way round. Both belong to the " +
  `modem's I2C bus. Use another pin; or measure which is which, and write "GPIO_B30" or "GPIO_B31".`

export const orangePiI96 = table({
  id: "orange-pi-i96",
  name: "Orange Pi i96",
  chips,
  withoutBias: Object.keys(chips),
  headers: onlyHeader([
    ...ground("GND", 1, 2, 39, 40),
    ...other("PWR_BTN_N", 4),
    ...other("RST_BTN_N", 6),
    ...power("V_PAD", 35),
    ...power("SYS_DCIN", 36, 38),
    ...power("VDD_IN", 37),
    pin(3, "B", 8, "UART2.CTS"),
    pin(5, "C", 8, "UART2.TX"),
    pin(7, "C", 7, "UART2.RX"),
    pin(8, "A", 2, "SPI2.CLK"),
    pin(9, "B", 9, "UART2.RTS"),
    pin(10, "A", 4, "SPI2.DI"),
    pin(11, "A", 14, "UART1.TX"),
    pin(12, "A", 6, "SPI2.CS"),
    pin(13, "C", 6, "UART1.RX"),
    pin(14, "A", 3, "SPI2.DO"),
    pin(15, "A", 0, "I2C2.SCL"),
    pin(16, "A", 10, "I2S.LRCK"),
    pin(17, "A", 1, "I2C2.SDA"),
    pin(18, "A", 9, "I2S.BCK"),
    pin(19, "B", 6, "I2C3.SCL"),
    pin(20, "A", 13, "I2S.DO"),
    pin(21, "B", 7, "I2C3.SDA"),
    pin(22, "A", 11, "I2S.DI"),
    pin(23, "A", 15, "GPIO.A"),
    pin(24, "A", 20, "GPIO.B"),
    pin(25, "B", 24, "GPIO.C"),
    pin(26, "D", 2, "GPIO.D"),
    pin(27, "D", 3, "GPIO.E"),
    pin(28, "A", 22, "GPIO.F"),
    pin(29, "A", 30, "GPIO.G"),
    pin(30, "A", 29, "GPIO.H"),
    pin(31, "A", 28, "GPIO.I"),
    pin(32, "A", 27, "GPIO.J"),
    pin(33, "A", 26, "GPIO.K"),
    pin(34, "A", 25, "GPIO.L")
  ])
})

export const orangePi2gIot = table({
  id: "orange-pi-2g-iot",
  name: "Orange Pi 2G-IoT",
  chips,
  withoutBias: Object.keys(chips),
  headers: onlyHeader([
    ...power("V_PAD", 1, 17),
    ...power("VDD_IN", 2, 4),
    ...ground("GND", 6, 9, 14, 20, 25, 30, 34, 39),
    disputed(3, "I2C1.SDA", swapped),
    disputed(5, "I2C1.SCL", swapped),
    pin(7, "B", 24, "GPIO.B24"),
    pin(8, "C", 8, "UART2.TX"),
    pin(10, "C", 7, "UART2.RX"),
    pin(11, "C", 6, "UART1.RX"),
    pin(12, "B", 5, "GPIO.B5"),
    pin(13, "A", 14, "UART1.TX"),
    pin(15, "A", 15, "UART1.CT"),
    pin(16, "C", 5, "GPIO.C5"),
    pin(18, "C", 25, "GPIO.C25"),
    pin(19, "A", 4, "SPI2.DI"),
    pin(21, "A", 3, "SPI2.DIO"),
    pin(22, "A", 16, "UART1.RT"),
    pin(23, "A", 2, "SPI2.CLK"),
    pin(24, "A", 5, "SPI2.CS0"),
    pin(26, "A", 6, "SPI2.CS1"),
    pin(27, "A", 1, "I2C2.SDA"),
    pin(28, "A", 0, "I2C2.SCL"),
    pin(29, "C", 26, "GPIO.C26"),
    pin(31, "C", 27, "GPIO.C27"),
    pin(32, "B", 9, "UART2.RT"),
    pin(33, "C", 28, "GPIO.C28"),
    pin(35, "C", 29, "GPIO.C29"),
    pin(36, "B", 8, "UART2.CT"),
    pin(37, "C", 30, "GPIO.C30"),
    pin(38, "B", 6, "I2C3.SCL"),
    pin(40, "B", 7, "I2C3.SDA")
  ]),
  lines: [line("B", 30, "GPIO_B30"), line("B", 31, "GPIO_B31")]
})
