/** Chips and lines as the JSON formats have them. Fields may be added, but none renamed or removed. */
import type { Board, ChipInfo, LineState } from "effect-gpio"
import type { Place } from "../pins/Pad.js"

/** `"PullUp"` is `pull-up`. */
const spelt = (name: string | undefined): string | undefined => name?.replace(/\B[A-Z]/g, "-$&").toLowerCase()

export const chipRecord = ({ base, device, label, lineCount, parent }: ChipInfo): ChipInfo => ({
  device,
  label,
  parent,
  base,
  lineCount
})

export const boardRecord = (board: Board | undefined): Pick<Board, "id" | "name"> | undefined =>
  board && { id: board.id, name: board.name }

export interface LineRecord {
  readonly chip: string
  readonly offset: number
  readonly number: number | undefined
  readonly name: string | undefined
  readonly used: boolean | undefined
  readonly consumer: string | undefined
  readonly direction: string | undefined
  readonly activeLow: boolean | undefined
  readonly bias: string | undefined
  readonly drive: string | undefined
  readonly edges: string | undefined
  readonly debounceMicros: number | undefined
}

const edgeWords = { Disabled: "none", RisingEdge: "rising", FallingEdge: "falling", BothEdges: "both" }

export const lineRecord = (line: Place, state: LineState): LineRecord => ({
  chip: line.chip.device ?? line.chip.label,
  offset: line.offset,
  number: line.chip.base === undefined ? undefined : line.chip.base + line.offset,
  name: state.name,
  used: state.used,
  consumer: state.consumer,
  direction: spelt(state.direction),
  activeLow: state.activeLevel && state.activeLevel === "ActiveLow",
  bias: spelt(state.bias),
  drive: spelt(state.drive),
  edges: state.trigger && edgeWords[state.trigger],
  debounceMicros: state.debounceMicros
})

/** A line that is reserved, or given over to another function, is in use with no name. */
export const holderOf = ({ consumer, used }: Pick<LineState, "consumer" | "used">): string | undefined =>
  consumer ?? (used === true ? "kernel" : undefined)

/** What is not the default, in words. */
export const settingsOf = ({ activeLow, bias, debounceMicros, drive, edges }: LineRecord): string =>
  [
    activeLow === true && "active-low",
    bias !== "default" && bias,
    drive !== "push-pull" && drive,
    edges !== undefined && edges !== "none" && `edges=${edges}`,
    Boolean(debounceMicros) && `debounce=${debounceMicros}us`
  ]
    .filter(Boolean)
    .join(" ")
