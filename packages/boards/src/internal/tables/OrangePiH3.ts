import { at, type Gpio, line, onlyHeader, portOffset, supply26, supply40, table } from "../Table.js"

const pin = <Position extends number, Name extends string>(position: Position, name: Name): Gpio<Position, Name> =>
  at(position, line("soc", portOffset(name), name))

const chips = { soc: [{ label: "1c20800.pinctrl", lineCount: 224 }] }

export const orangePiPc = table({
  id: "orange-pi-pc",
  name: "Orange Pi PC",
  chips,
  headers: onlyHeader([
    ...supply40,
    pin(3, "PA12"),
    pin(5, "PA11"),
    pin(7, "PA6"),
    pin(8, "PA13"),
    pin(10, "PA14"),
    pin(11, "PA1"),
    pin(12, "PD14"),
    pin(13, "PA0"),
    pin(15, "PA3"),
    pin(16, "PC4"),
    pin(18, "PC7"),
    pin(19, "PC0"),
    pin(21, "PC1"),
    pin(22, "PA2"),
    pin(23, "PC2"),
    pin(24, "PC3"),
    pin(26, "PA21"),
    pin(27, "PA19"),
    pin(28, "PA18"),
    pin(29, "PA7"),
    pin(31, "PA8"),
    pin(32, "PG8"),
    pin(33, "PA9"),
    pin(35, "PA10"),
    pin(36, "PG9"),
    pin(37, "PA20"),
    pin(38, "PG6"),
    pin(40, "PG7")
  ])
})

export const orangePiZero = table({
  id: "orange-pi-zero",
  name: "Orange Pi Zero",
  chips,
  headers: onlyHeader([
    ...supply26,
    pin(3, "PA12"),
    pin(5, "PA11"),
    pin(7, "PA6"),
    pin(8, "PG6"),
    pin(10, "PG7"),
    pin(11, "PA1"),
    pin(12, "PA7"),
    pin(13, "PA0"),
    pin(15, "PA3"),
    pin(16, "PA19"),
    pin(18, "PA18"),
    pin(19, "PA15"),
    pin(21, "PA16"),
    pin(22, "PA2"),
    pin(23, "PA14"),
    pin(24, "PA13"),
    pin(26, "PA10")
  ])
})
