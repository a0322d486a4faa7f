/** The kernel accepts a bias that it cannot apply. Where the board is known, the user can at least be told. */
import type { Board } from "../Board.js"
import type { Line } from "../Interpreter.js"
import type { PinInputMode, PinOutputMode } from "../Pin.js"
import { wiringOf } from "./BoardTable.js"

const pulls: Partial<Record<PinInputMode | PinOutputMode, "Up" | "Down" | "None">> = {
  Floating: "None",
  PullUp: "Up",
  PullDown: "Down",
  OpenDrainPullUp: "Up",
  OpenSourcePullDown: "Down"
}

export const biasWarning = (board: Board, line: Line, mode: PinInputMode | PinOutputMode): string | undefined => {
  const asked = pulls[mode]
  const { hasBias, pull } = wiringOf(board, line.chip, line.offset)
  if (asked === undefined || asked === pull) return undefined
  const start = `the mode "${mode}" has no effect on ${line.description}`
  if (pull !== undefined && asked !== "None") {
    return `${start}: the ${board.name} has a fixed pull-${pull.toLowerCase()} resistor there. Use another pin.`
  }
  if (hasBias) return undefined
  return `${start}: the kernel cannot set pulls on the ${board.name}. Fit a resistor, or set the pull in the device tree.`
}
