/** The kernel accepts a bias that it cannot apply. Where the board is known, the user can at least be told. */
import type { Board } from "@effect-gpio/language/Board"
import type { Line } from "@effect-gpio/language/Interpreter"
import type { PinInputMode, PinOutputMode } from "@effect-gpio/language/Pin"
import { wiringOf } from "@effect-gpio/naming/BoardTable"
import type { Message } from "@effect-gpio/wording/Message"

const pulls: Partial<Record<PinInputMode | PinOutputMode, "Up" | "Down" | "None">> = {
  Floating: "None",
  PullUp: "Up",
  PullDown: "Down",
  OpenDrainPullUp: "Up",
  OpenSourcePullDown: "Down"
}

export const biasWarning = (board: Board, line: Line, mode: PinInputMode | PinOutputMode): Message | undefined => {
  const asked = pulls[mode]
  const { hasBias, pull } = wiringOf(board, line.chip, line.offset)
  if (asked === undefined || asked === pull) return undefined
  const because =
    (why: string): Message =>
    (words) =>
      `${words.bias(mode, asked)} has no effect on ${line.description}: ${why}`
  if (pull !== undefined && asked !== "None") {
    return because(`the ${board.name} has a fixed pull-${pull.toLowerCase()} resistor there. Use another pin.`)
  }
  if (hasBias) return undefined
  return because(
    `the kernel cannot set pulls on the ${board.name}. Fit a resistor, or set the pull in the device tree.`
  )
}
