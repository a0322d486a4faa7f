/** Sysfs's paths and file contents, as pure functions. */
import type { PinDirection, PinInterruptMode } from "@effect-gpio/language/Pin"

export const root = "/sys/class/gpio"
export const pwmRoot = "/sys/class/pwm"
export const exportPath = `${root}/export`
export const unexportPath = `${root}/unexport`

/** The contents of a line's `edge`. */
export type SysfsEdge = "none" | "rising" | "falling" | "both"

export const edgeOf: Readonly<Record<PinInterruptMode, SysfsEdge>> = {
  Disabled: "none",
  RisingEdge: "rising",
  FallingEdge: "falling",
  BothEdges: "both"
}

export const triggerOf: Readonly<Record<SysfsEdge, PinInterruptMode>> = {
  none: "Disabled",
  rising: "RisingEdge",
  falling: "FallingEdge",
  both: "BothEdges"
}

export const edges = Object.values(edgeOf)

const decoder =
  <A>(table: ReadonlyArray<readonly [string, A]>) =>
  (contents: string): A | undefined =>
    table.find(([text]) => text === contents.trim())?.[1]

export const decodeEdge = decoder(edges.map((edge) => [edge, edge]))
export const decodeDirection = decoder<PinDirection>([
  ["in", "In"],
  ["out", "Out"]
])
export const decodeFlag = decoder([
  ["0", false],
  ["1", true]
])

/** What to write to `direction`. "high" and "low" set the physical level whatever active_low says, so convert first. */
export const outputDirection = (logicalHigh: boolean, activeLow: boolean): "high" | "low" =>
  logicalHigh === activeLow ? "low" : "high"

export const isChipEntry = (name: string): boolean => /^gpiochip\d+$/.test(name)

export const basename = (path: string): string => path.slice(path.lastIndexOf("/") + 1)

/** The holder of a line according to `/sys/kernel/debug/gpio`, whose columns are cut at 20 characters. */
export const holderInDebugfs = (contents: string, number: number): string | undefined => {
  // Where the heading gives no range of global numbers, the rows count from each chip's start.
  if (!/^(gpiochip\d+: )?GPIOs \d/m.test(contents)) return undefined
  const row = new RegExp(`^ gpio-${number} *\\((.*)\\) `, "m").exec(contents)?.[1]
  // The line's name comes first, except on the oldest kernels and on chips that print their own rows.
  const holder = row?.replace(/^.{20}\|/, "").trim()
  return holder === "" || holder === "<unused>" ? undefined : holder
}
