import { at, type Gpio, line, onlyHeader, refuseBcmAsGpio, supply40, table } from "../Table.js"

const pin = <Position extends number, Bcm extends number, Name extends string>(
  position: Position,
  offset: number,
  bcm: Bcm,
  ...names: Array<Name>
): Gpio<Position, `BCM${Bcm}` | NoInfer<Name>> =>
  at(position, line<`BCM${Bcm}` | Name>("soc", offset, ...names, `BCM${bcm}`))

const chips = { soc: [{ parent: "a6003000.gpio" }] }

export const rdkX3V1 = table({
  id: "rdk-x3-v1",
  name: "RDK X3 v1",
  chips,
  withoutBias: Object.keys(chips),
  headers: onlyHeader([
    ...supply40,
    pin(3, 9, 2, "I2C0_SDA"),
    pin(5, 8, 3, "I2C0_SCL"),
    pin(7, 101, 4, "I2S0_MCLK"),
    pin(8, 111, 14, "UART_TXD", "SENSOR2_MCLK"),
    pin(10, 112, 15, "UART_RXD", "SENSOR3_MCLK"),
    pin(11, 6, 17, "JTG_TDI"),
    pin(12, 102, 18, "I2S0_BCLK"),
    pin(13, 5, 27, "JTG_TMS"),
    pin(15, 30, 22, "GPIO30", "BIFSPI_MISO"),
    pin(16, 27, 23, "BIFSPI_CSN"),
    pin(18, 7, 24, "JTG_TDO"),
    pin(19, 12, 10, "SPI2_MOSI"),
    pin(21, 13, 9, "SPI2_MISO"),
    pin(22, 29, 25, "GPIO29", "BIFSPI_MOSI"),
    pin(23, 14, 11, "SPI2_SCLK"),
    pin(24, 15, 8, "SPI2_CSN"),
    pin(26, 28, 7, "GPIO28", "BIFSPI_SCLK"),
    pin(27, 106, 0, "I2S1_BCLK"),
    pin(28, 107, 1, "I2S1_LRCK"),
    pin(29, 119, 5, "GPIO119"),
    pin(31, 118, 6, "GPIO118"),
    pin(32, 25, 12, "PWM4"),
    pin(33, 4, 13, "PWM0", "JTG_TRSTN"),
    pin(35, 103, 19, "I2S0_LRCK"),
    pin(36, 3, 16, "JTG_TCK"),
    pin(37, 105, 26, "GPIO105", "I2S1_MCLK"),
    pin(38, 104, 20, "I2S0_SDIO"),
    pin(40, 108, 21, "I2S1_SDIO")
  ]),
  refused: refuseBcmAsGpio("the vendor's names count the lines of the SoC")
})

const sinceV2 = [
  ...supply40,
  pin(3, 9, 2, "I2C0_SDA"),
  pin(5, 8, 3, "I2C0_SCL"),
  pin(7, 101, 4, "I2S0_MCLK"),
  pin(8, 111, 14, "UART_TXD", "UART3_TXD"),
  pin(10, 112, 15, "UART_RXD", "UART3_RXD"),
  pin(11, 12, 17, "GPIO17", "SPI2_MOSI"),
  pin(12, 102, 18, "I2S0_BCLK"),
  pin(13, 13, 27, "GPIO27", "SPI2_MISO"),
  pin(15, 30, 22, "GPIO22", "BIFSPI_MISO"),
  pin(16, 27, 23, "GPIO23", "BIFSPI_CSN"),
  pin(18, 22, 24, "GPIO24", "PWM1"),
  pin(19, 6, 10, "SPI1_MOSI"),
  pin(21, 7, 9, "SPI1_MISO"),
  pin(22, 29, 25, "BIFSPI_MOSI"),
  pin(23, 3, 11, "SPI1_SCLK"),
  pin(24, 5, 8, "SPI1_CSN"),
  pin(26, 28, 7, "GPIO7", "BIFSPI_SCLK"),
  pin(27, 15, 0, "I2C3_SDA"),
  pin(28, 14, 1, "I2C3_SCL"),
  pin(29, 119, 5, "GPIO5", "LPWM3"),
  pin(31, 118, 6, "GPIO6", "LPWM4"),
  pin(32, 25, 12, "PWM4"),
  pin(33, 4, 13, "PWM0"),
  pin(35, 103, 19, "I2S0_LRCK"),
  pin(36, 20, 16, "GPIO16", "BIFSD_CLK"),
  pin(37, 117, 26, "LPWM5")
] as const

const refused = { GPIO25: `The vendor's table gives that name to pins 22 and 37. Write "BOARD22" or "BOARD37".` }

export const rdkX3V2 = table({
  id: "rdk-x3-v2",
  name: "RDK X3 v2",
  chips,
  withoutBias: Object.keys(chips),
  headers: onlyHeader([...sinceV2, pin(38, 104, 20, "I2S0_SDIO"), pin(40, 108, 21, "I2S1_SDIO")]),
  refused
})

export const rdkX3Module = table({
  id: "rdk-x3-module",
  name: "RDK X3 Module",
  chips,
  withoutBias: Object.keys(chips),
  headers: onlyHeader([...sinceV2, pin(38, 108, 20, "I2S1_SDIO"), pin(40, 104, 21, "I2S0_SDIO")]),
  refused
})
