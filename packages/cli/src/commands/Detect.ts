import { fail, inWords } from "../Failure.js"
import { Host } from "../Host.js"
import { allChips } from "../pins/Lines.js"
import { Session } from "../Session.js"
import { command } from "../syntax/Command.js"
import * as Operands from "../syntax/Operands.js"
import { report, table } from "../views/Print.js"
import { boardRecord, chipRecord } from "../views/Records.js"

export const detect = command({
  name: "detect",
  summary: "List the GPIO chips",
  details: "A chip's device, label or parent can be the CHIP of CHIP/OFFSET. Devices and numbers can change at a boot.",
  examples: ["", "--json"],
  operands: Operands.none,
  *run() {
    const gpio = yield* (yield* Session).gpio
    const chips = yield* gpio.chips
    if (chips.length === 0) return yield* fail("this kernel has no GPIO chip. Run effect-gpio doctor.")
    yield* report({ backend: gpio.interpreter, board: boardRecord(gpio.board), chips: chips.map(chipRecord) }, () =>
      table([
        ["DEVICE", "LABEL", "LINES", "NUMBERS", "PARENT"],
        ...chips.map(({ base, device, label, lineCount, parent }) => [
          device,
          label,
          lineCount,
          base === undefined ? undefined : `${base}-${base + lineCount - 1}`,
          parent
        ])
      ])
    )
    const denied = (yield* allChips(gpio)).find((chip) => chip.denied !== undefined)?.denied
    if (denied !== undefined) yield* (yield* Host).warn(`Not every chip is listed: ${inWords(denied)}\n`)
  }
})
