/** The simulated kernel's side of an open `/dev/gpiochipN`. */
import { Struct } from "@effect-gpio/abi/Struct"
import { Changed, Limit, Request, structs } from "@effect-gpio/abi/Uapi"
import { Descriptor } from "./Descriptor.js"
import type { KernelChip, KernelLine } from "./KernelLine.js"
import { writeLineInfo } from "./LineInfo.js"
import { type LineSettings, readConfig, RequestDescriptor } from "./RequestDescriptor.js"
import type { World } from "./World.js"

const changeIds = { Requested: Changed.REQUESTED, Released: Changed.RELEASED, Reconfigured: Changed.CONFIG }
const capacity = 32

export class ChipDescriptor extends Descriptor {
  private readonly unwatch = new Map<KernelLine, () => void>()

  constructor(
    world: World,
    chip: KernelChip,
    private readonly install: (descriptor: Descriptor) => number
  ) {
    super(world, chip, `/dev/${chip.device}`)
  }

  ioctl(request: number, argument: Struct): string | undefined {
    if (request === Request.GET_CHIPINFO) {
      argument.setName(structs.gpiochip_info.name, this.chip.device)
      argument.setName(structs.gpiochip_info.label, this.chip.label)
      argument.setU32(structs.gpiochip_info.lines, this.chip.lines.length)
      return undefined
    }
    if (this.world.blueprint.cdev !== "v2") return "EINVAL"
    if (request === Request.V2_GET_LINE) return this.requestLines(argument)
    if (request !== Request.V2_GET_LINEINFO && request !== Request.V2_GET_LINEINFO_WATCH) return "EINVAL"
    const line = this.chip.lines[argument.u32(structs.gpio_v2_line_info.offset)]
    if (line === undefined) return "EINVAL"
    if (request === Request.V2_GET_LINEINFO_WATCH) {
      if (this.unwatch.has(line)) return "EBUSY"
      this.watch(line)
    }
    argument.bytes.fill(0)
    writeLineInfo(line, argument)
    return undefined
  }

  private watch(line: KernelLine): void {
    const watcher = (change: keyof typeof changeIds): void => {
      // Unlike edges, it is the newest change that a full buffer loses.
      if (this.records.length === capacity) return
      const layout = structs.gpio_v2_line_info_changed
      const record = writeLineInfo(line, Struct.zeroed(layout.size))
      record.setU64(layout.timestamp_ns, this.world.now())
      record.setU32(layout.event_type, changeIds[change])
      this.records.push(record.bytes)
      this.wake()
    }
    line.infoWatchers.add(watcher)
    this.unwatch.set(line, () => line.infoWatchers.delete(watcher))
  }

  private requestLines(argument: Struct): string | undefined {
    const layout = structs.gpio_v2_line_request
    const count = argument.u32(layout.num_lines)
    const settings =
      count >= 1 && count <= Limit.V2_LINES_MAX ? readConfig(argument.at(layout.config), count) : undefined
    if (settings === undefined) return "EINVAL"
    const offsets = settings.map((_, index) => argument.u32(layout.offsets + 4 * index))
    const asked = Math.min(argument.u32(layout.event_buffer_size) || count * 16, Limit.V2_LINES_MAX * 16)
    const request = new RequestDescriptor(this.world, this.chip, offsets, 2 ** Math.ceil(Math.log2(asked)))
    for (const [index, offset] of offsets.entries()) {
      const line = this.chip.lines[offset]
      const consumer = argument.name(layout.consumer) || "?"
      const code = line === undefined ? "EINVAL" : request.take(line, consumer, settings[index] as LineSettings)
      if (code === undefined) continue
      request.close()
      return code
    }
    argument.setU32(layout.fd, this.install(request))
    return undefined
  }

  close(): void {
    for (const unwatch of this.unwatch.values()) unwatch()
  }
}
