/** The chips that each board's usual kernel shows, for the mock. */
import { linesOf, wiringOf } from "@effect-gpio/naming/BoardTable"
import type { Board } from "effect-gpio"
import { portOffset } from "./internal/Table.js"
import { all, type BoardId } from "./Known.js"

export interface KernelChip {
  readonly label: string
  readonly lineCount: number
  readonly base?: number | undefined
  readonly parent?: string | undefined
  readonly names?: ReadonlyArray<string> | undefined
  readonly lines?: Readonly<Record<number, { readonly hasEdge: boolean }>> | undefined
  readonly onRelease?: "Input" | undefined
  readonly quirks?:
    ReadonlyArray<"InputOffUntilSet" | "BankDebounce" | "DirectionDropsInterrupt" | "NoBias"> | undefined
  readonly links?: ReadonlyArray<string> | undefined
}

type Kernel = () => ReadonlyArray<KernelChip>

const edgesWhere = (
  lineCount: number,
  hasEdge: (offset: number) => boolean
): Pick<KernelChip, "lineCount" | "lines"> => ({
  lineCount,
  lines: Object.fromEntries(Array.from({ length: lineCount }, (_, offset) => [offset, { hasEdge: hasEdge(offset) }]))
})

const piNames = (): ReadonlyArray<string> =>
  Array.from({ length: 28 }, (_, offset) => ["ID_SDA", "ID_SCL"][offset] ?? `GPIO${offset}`)

/** As Raspberry Pi OS has it. Its kernel, unlike mainline, leaves a released output driving. */
const broadcom = { base: 512, links: ["gpiochip4"] }

const firstPi: Kernel = () => [{ label: "pinctrl-bcm2835", parent: "20200000.gpio", ...broadcom, lineCount: 54 }]

const pi3: Kernel = () => [
  { label: "pinctrl-bcm2835", parent: "3f200000.gpio", ...broadcom, lineCount: 54, names: piNames() }
]

const pi4: Kernel = () => [
  { label: "pinctrl-bcm2711", parent: "fe200000.gpio", ...broadcom, lineCount: 58, names: piNames() },
  { label: "raspberrypi-exp-gpio", parent: "soc:firmware:gpio", ...edgesWhere(8, () => false) }
]

const pi5: Kernel = () => [
  { label: "gpio-brcmstb@107d508500", parent: "107d508500.gpio", base: 512, lineCount: 32 },
  { label: "gpio-brcmstb@107d508520", parent: "107d508500.gpio", lineCount: 4 },
  { label: "gpio-brcmstb@107d517c00", parent: "107d517c00.gpio", lineCount: 17 },
  { label: "gpio-brcmstb@107d517c20", parent: "107d517c00.gpio", lineCount: 6 },
  { label: "pinctrl-rp1", parent: "1f000d0000.gpio", lineCount: 54, names: piNames(), quirks: ["InputOffUntilSet"] }
]

const sunxi = (device: string, base: number): Omit<KernelChip, "lineCount"> => ({
  label: device,
  parent: device,
  base,
  quirks: ["DirectionDropsInterrupt"]
})

/** Only some ports have interrupts: `withEdges` gives the first and last pin of each run. */
const allwinner = (lineCount: number, ...withEdges: Array<readonly [string, string]>): KernelChip => ({
  ...sunxi("1c20800.pinctrl", 0),
  ...edgesWhere(lineCount, (offset) =>
    withEdges.some(([first, last]) => offset >= portOffset(first) && offset <= portOffset(last))
  )
})

const h3: Kernel = () => [
  allwinner(224, ["PA0", "PA21"], ["PG0", "PG13"]),
  { ...sunxi("1f02c00.pinctrl", 352), ...edgesWhere(32, (offset) => offset < 12) }
]

/** The vendor's kernel. Only the first eight lines of a bank have interrupts, and bank C, the last, has none. */
const rda: Kernel = () =>
  [8, 8, 8, 0].map((count, bank) => ({ label: "", base: bank * 32, ...edgesWhere(32, (offset) => offset < count) }))

const x3: Kernel = () => [{ label: "", parent: "a6003000.gpio", base: 0, lineCount: 121 }]

const kernels: Readonly<Record<BoardId, Kernel>> = {
  "raspberry-pi-rev1": firstPi,
  "raspberry-pi-rev2": firstPi,
  "raspberry-pi": pi3,
  "raspberry-pi-4": pi4,
  "raspberry-pi-5": pi5,
  "raspberry-pi-cm": pi3,
  "raspberry-pi-cm4": pi4,
  "raspberry-pi-cm4s": pi4,
  "raspberry-pi-cm5": pi5,
  // Bank 0 probes last, so its label and its numbers are not the ones that its name suggests.
  "beaglebone-black": () =>
    ["4804c000.gpio", "481ac000.gpio", "481ae000.gpio", "44e07000.gpio"].map((parent, index) => ({
      label: `gpio-${index * 32}-${index * 32 + 31}`,
      parent,
      base: 512 + index * 32,
      lineCount: 32,
      onRelease: "Input",
      quirks: ["BankDebounce"]
    })),
  "orange-pi-pc": h3,
  "orange-pi-zero": h3,
  "orange-pi-i96": rda,
  "orange-pi-2g-iot": rda,
  "rdk-x3-v1": x3,
  "rdk-x3-v2": x3,
  "rdk-x3-module": x3,
  "atomic-pi": () =>
    [
      { base: 414, lineCount: 98 },
      { base: 341, lineCount: 73 },
      { base: 314, lineCount: 27 },
      { base: 228, lineCount: 86 }
    ].map((chip, index) => ({ ...chip, label: `INT33FF:0${index}`, parent: `INT33FF:0${index}` })),
  "banana-pro": () => [allwinner(288, ["PH0", "PH21"], ["PI10", "PI19"])],
  "lemaker-guitar": () => [
    { label: "b01b0000.pinctrl", parent: "b01b0000.pinctrl", base: 512, lineCount: 132, onRelease: "Input" }
  ]
}

/** One chip for each of the board's, after its first description, with room for the lines that the board uses. */
const derive = (board: Board): ReadonlyArray<KernelChip> => {
  const lines = linesOf(board)
  const chips = Object.entries(board.chips).map(([key, [match]]) => ({
    ...match,
    label: match?.label ?? match?.parent?.slice(0, 31) ?? "",
    lineCount:
      match?.lineCount ??
      lines.reduce((count, line) => (line.chip === key ? Math.max(count, line.offset + 1) : count), 32)
  }))
  let free = Math.max(512, ...chips.map(({ base, lineCount }) => (base === undefined ? 0 : base + lineCount)))
  return chips.map((chip) => ({ ...chip, base: chip.base ?? (free += chip.lineCount) - chip.lineCount }))
}

export const chipsOf = (board: Board): ReadonlyArray<KernelChip> => {
  // The id alone will not do: a user's data may reuse it for other wiring.
  const isKnown = all.some(
    (known) => known.id === board.id && JSON.stringify(known.chips) === JSON.stringify(board.chips)
  )
  return (isKnown ? kernels[board.id as BoardId]() : derive(board)).map((chip): KernelChip => {
    const { hasBias } = wiringOf(board, { ...chip, base: chip.base, device: undefined, parent: chip.parent }, 0)
    return hasBias ? chip : { ...chip, quirks: [...(chip.quirks ?? []), "NoBias"] }
  })
}
