import { at, line, table } from "../Table.js"

const ish0 = line("east", 21, "ISH_GPIO_0")
const ish1 = line("east", 18, "ISH_GPIO_1")
const ish2 = line("east", 24, "ISH_GPIO_2")
const ish3 = line("east", 15, "ISH_GPIO_3")
const ish4 = line("east", 22, "ISH_GPIO_4")
const ish7 = line("east", 16, "ISH_GPIO_7")

export const atomicPi = table({
  id: "atomic-pi",
  name: "Atomic Pi",
  // The labels only count ACPI devices, so each is confirmed by its size.
  chips: {
    southwest: [{ label: "INT33FF:00", lineCount: 98 }],
    north: [{ label: "INT33FF:01", lineCount: 73 }],
    east: [{ label: "INT33FF:02", lineCount: 27 }]
  },
  withoutBias: ["southwest", "north", "east"],
  headers: [
    {
      name: "HEADER",
      main: true,
      pins: [at(18, ish3), at(19, ish4), at(20, ish7), at(24, ish0), at(25, ish1), at(26, ish2)]
    },
    { name: "ENCHILADA", pins: [at(3, ish3), at(4, ish4), at(5, ish7), at(9, ish0), at(10, ish1), at(11, ish2)] }
  ],
  lines: [
    line("north", 7, "GPIO_DFX_2"),
    line("north", 5, "GPIO_DFX_4"),
    line("north", 0, "AU_MIC_SEL"),
    line("north", 8, "XMOS_RESET"),
    line("north", 17, "BN_INT"),
    line("north", 25, "BN_RESET"),
    line("southwest", 62, "I2C2_3P3_SDA"),
    line("southwest", 66, "I2C2_3P3_SCL")
  ]
})
