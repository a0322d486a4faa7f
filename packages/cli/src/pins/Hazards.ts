/** Whether claiming a free line as it is, and giving it up, could change it. */
import { claimDisturbs, drivesAtClaim, selectsGpio } from "@effect-gpio/authoring/Drivers"
import type { ChipInfo } from "effect-gpio"
import type { Kernel } from "../Host.js"
import type { Found } from "./Lines.js"
import type { Pad } from "./Pad.js"
import { controllerOf } from "./Registers.js"

/** Elsewhere a pin that the device tree has assigned is often plain GPIO, so its function would mislead. */
export const hasPads = (chip: ChipInfo): boolean => controllerOf(chip) !== undefined || selectsGpio(chip)

/** A simulated chip may borrow a real one's label, and has none of its habits. */
const isSimulated = (kernel: Kernel, { parent }: ChipInfo): boolean =>
  kernel.readRegisters === undefined || /^gpio-(sim|mockup)\b/.test(parent ?? "")

/** Completes "the pin …". */
export const hazardOf = (
  kernel: Kernel,
  { line: { chip }, state }: Found,
  pad: Pad | undefined
): string | undefined => {
  if (pad?.function !== undefined) return `has the function ${pad.function}, and a claim would take it away`
  if (isSimulated(kernel, chip) || selectsGpio(chip)) return undefined
  if (drivesAtClaim(chip)) return "is on a chip whose driver makes an output of a line that is claimed"
  if (!claimDisturbs(chip)) return undefined
  const device = controllerOf(chip)?.device
  if (pad === undefined && device !== undefined) {
    return (
      "may be an output, or belong to a UART or a bus, and a claim would end that. " +
      `To tell, this needs root's /sys/kernel/debug, or koffi and the right to read ${device}`
    )
  }
  if (state.direction === "Out") return "was last an output, and a claim would stop it driving"
  return pad === undefined && state.direction === undefined
    ? "may be an output, and a claim would stop it driving"
    : undefined
}
