import type { Struct } from "@effect-gpio/abi/Struct"
import { AttributeId, Flag, structs } from "@effect-gpio/abi/Uapi"
import type { KernelLine } from "./KernelLine.js"

const driveFlags = { PushPull: 0, OpenDrain: Flag.OPEN_DRAIN, OpenSource: Flag.OPEN_SOURCE }

/** Fills in a zeroed `gpio_v2_line_info`. */
export const writeLineInfo = (line: KernelLine, info: Struct): Struct => {
  const layout = structs.gpio_v2_line_info
  info.setName(layout.name, line.plan.name ?? "")
  info.setName(layout.consumer, line.holder ?? "")
  info.setU32(layout.offset, line.offset)
  info.setU32(
    layout.flags,
    line.flags |
      driveFlags[line.drive] |
      (line.holder === undefined ? 0 : Flag.USED) |
      (line.activeLow ? Flag.ACTIVE_LOW : 0) |
      (line.isOutput ? Flag.OUTPUT : Flag.INPUT)
  )
  if (line.debounceMicros > 0) {
    info.setU32(layout.num_attrs, 1)
    info.setU32(layout.attrs + structs.gpio_v2_line_attribute.id, AttributeId.DEBOUNCE)
    info.setU32(layout.attrs + structs.gpio_v2_line_attribute.debounce_period_us, line.debounceMicros)
  }
  return info
}
