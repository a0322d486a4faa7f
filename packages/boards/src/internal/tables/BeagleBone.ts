import { at, disputed, type Gpio, ground, line, other, power, table } from "../Table.js"

const pin = <Position extends number, Bank extends number, Offset extends number, Name extends string = never>(
  position: Position,
  bank: Bank,
  offset: Offset,
  ...names: Array<Name>
): Gpio<Position, `GPIO${Bank}_${Offset}` | NoInfer<Name>> =>
  at(position, line<`GPIO${Bank}_${Offset}` | Name>(`bank${bank}`, offset, `GPIO${bank}_${offset}`, ...names))

const twoLines =
  "The pin is wired to two lines, and libraries differ on which one they drive. " +
  'Write "P9_41A" (GPIO3_20) or "P9_41B" (GPIO0_20), and leave the other an input.'

export const beagleBoneBlack = table({
  id: "beaglebone-black",
  name: "BeagleBone Black",
  // The labels follow the order of probing, so they do not tell the banks apart.
  chips: {
    bank0: [{ parent: "44e07000.gpio" }],
    bank1: [{ parent: "4804c000.gpio" }],
    bank2: [{ parent: "481ac000.gpio" }],
    bank3: [{ parent: "481ae000.gpio" }]
  },
  // The pulls belong to the pin multiplexer, which only the device tree sets.
  withoutBias: ["bank0", "bank1", "bank2", "bank3"],
  headers: [
    {
      name: "P8",
      pins: [
        ...ground("DGND", 1, 2),
        pin(3, 1, 6),
        pin(4, 1, 7),
        pin(5, 1, 2),
        pin(6, 1, 3),
        pin(7, 2, 2, "TIMER4"),
        pin(8, 2, 3, "TIMER7"),
        pin(9, 2, 5, "TIMER5"),
        pin(10, 2, 4, "TIMER6"),
        pin(11, 1, 13),
        pin(12, 1, 12),
        pin(13, 0, 23, "EHRPWM2B"),
        pin(14, 0, 26),
        pin(15, 1, 15),
        pin(16, 1, 14),
        pin(17, 0, 27),
        pin(18, 2, 1),
        pin(19, 0, 22, "EHRPWM2A"),
        pin(20, 1, 31),
        pin(21, 1, 30),
        pin(22, 1, 5),
        pin(23, 1, 4),
        pin(24, 1, 1),
        pin(25, 1, 0),
        pin(26, 1, 29),
        pin(27, 2, 22),
        pin(28, 2, 24),
        pin(29, 2, 23),
        pin(30, 2, 25),
        pin(31, 0, 10, "UART5_CTSN"),
        pin(32, 0, 11, "UART5_RTSN"),
        pin(33, 0, 9, "UART4_RTSN"),
        pin(34, 2, 17, "UART3_RTSN"),
        pin(35, 0, 8, "UART4_CTSN"),
        pin(36, 2, 16, "UART3_CTSN"),
        pin(37, 2, 14, "UART5_TXD"),
        pin(38, 2, 15, "UART5_RXD"),
        pin(39, 2, 12),
        pin(40, 2, 13),
        pin(41, 2, 10),
        pin(42, 2, 11),
        pin(43, 2, 8),
        pin(44, 2, 9),
        pin(45, 2, 6),
        pin(46, 2, 7)
      ]
    },
    {
      name: "P9",
      pins: [
        ...ground("DGND", 1, 2, 43, 44, 45, 46),
        ...power("VDD_3V3", 3, 4),
        ...power("VDD_5V", 5, 6),
        ...power("SYS_5V", 7, 8),
        ...other("PWR_BUT", 9),
        ...other("SYS_RESETn", 10),
        ...power("VDD_ADC", 32),
        ...other("AIN4", 33),
        ...ground("GNDA_ADC", 34),
        ...other("AIN6", 35),
        ...other("AIN5", 36),
        ...other("AIN2", 37),
        ...other("AIN3", 38),
        ...other("AIN0", 39),
        ...other("AIN1", 40),
        pin(11, 0, 30, "UART4_RXD"),
        pin(12, 1, 28),
        pin(13, 0, 31, "UART4_TXD"),
        pin(14, 1, 18, "EHRPWM1A"),
        pin(15, 1, 16, "P9_15A"),
        pin(16, 1, 19, "EHRPWM1B"),
        pin(17, 0, 5, "I2C1_SCL"),
        pin(18, 0, 4, "I2C1_SDA"),
        pin(19, 0, 13, "I2C2_SCL"),
        pin(20, 0, 12, "I2C2_SDA"),
        pin(21, 0, 3, "UART2_TXD"),
        pin(22, 0, 2, "UART2_RXD"),
        pin(23, 1, 17),
        pin(24, 0, 15, "UART1_TXD"),
        pin(25, 3, 21),
        pin(26, 0, 14, "UART1_RXD"),
        pin(27, 3, 19),
        pin(28, 3, 17, "SPI1_CS0"),
        pin(29, 3, 15, "SPI1_D0"),
        pin(30, 3, 16, "SPI1_D1"),
        pin(31, 3, 14, "SPI1_SCLK"),
        disputed(41, "CLKOUT2", twoLines),
        pin(42, 0, 7, "P9_42A")
      ]
    }
  ],
  lines: [
    line("bank2", 0, "GPIO2_0", "P9_15B"),
    line("bank3", 20, "GPIO3_20", "P9_41A"),
    line("bank0", 20, "GPIO0_20", "P9_41B"),
    line("bank3", 18, "GPIO3_18", "P9_42B")
  ]
})
