/** The simulated kernel's side of a line request. */
import { Struct } from "@effect-gpio/abi/Struct"
import { AttributeId, EventId, Flag, Limit, Request, structs } from "@effect-gpio/abi/Uapi"
import { Descriptor } from "./Descriptor.js"
import { EdgeDetector, edgeFlags } from "./EdgeDetector.js"
import type { KernelChip, KernelLine } from "./KernelLine.js"
import type { World } from "./World.js"

const driveFlags = Flag.OPEN_DRAIN | Flag.OPEN_SOURCE
const biasFlags = Flag.BIAS_PULL_UP | Flag.BIAS_PULL_DOWN | Flag.BIAS_DISABLED
const directionFlags = Flag.INPUT | Flag.OUTPUT
const knownFlags = Flag.ACTIVE_LOW | directionFlags | edgeFlags | driveFlags | biasFlags

export interface LineSettings {
  readonly flags: number
  readonly high: boolean
  readonly debounceMicros: number | undefined
}

const hasBit = (mask: bigint, index: number): boolean => ((mask >> BigInt(index)) & 1n) === 1n
const several = (bits: number): boolean => (bits & (bits - 1)) !== 0

const isValid = ({ debounceMicros, flags }: LineSettings): boolean =>
  (flags & ~knownFlags) === 0 &&
  ![directionFlags, driveFlags, biasFlags].some((group) => several(flags & group)) &&
  ((flags & Flag.INPUT) !== 0 || ((flags & edgeFlags) === 0 && debounceMicros === undefined)) &&
  ((flags & Flag.OUTPUT) !== 0 || (flags & driveFlags) === 0) &&
  ((flags & directionFlags) !== 0 || (flags & biasFlags) === 0)

/** Each line's share of a `gpio_v2_line_config`, or `undefined` if the kernel would refuse it. */
export const readConfig = (config: Struct, lineCount: number): ReadonlyArray<LineSettings> | undefined => {
  const layout = structs.gpio_v2_line_config
  const entry = structs.gpio_v2_line_config_attribute
  const { id, values } = structs.gpio_v2_line_attribute
  if (config.u32(layout.num_attrs) > Limit.V2_LINE_NUM_ATTRS_MAX) return undefined
  const starts = Array.from({ length: config.u32(layout.num_attrs) }, (_, index) => layout.attrs + index * entry.size)
  const settings = Array.from({ length: lineCount }, (_, index): LineSettings => {
    const attribute = <A>(wanted: number, read: (at: number) => A): A | undefined => {
      const start = starts.find((at) => config.u32(at + id) === wanted && hasBit(config.u64(at + entry.mask), index))
      return start === undefined ? undefined : read(start + values)
    }
    return {
      flags: attribute(AttributeId.FLAGS, (at) => config.u32(at)) ?? config.u32(layout.flags),
      high: attribute(AttributeId.OUTPUT_VALUES, (at) => hasBit(config.u64(at), index)) ?? false,
      debounceMicros: attribute(AttributeId.DEBOUNCE, (at) => config.u32(at))
    }
  })
  return settings.every(isValid) ? settings : undefined
}

interface Held {
  readonly line: KernelLine
  sequence: number
  readonly detector: EdgeDetector
}

export class RequestDescriptor extends Descriptor {
  private readonly held: Array<Held> = []
  private sequence = 0

  constructor(
    world: World,
    chip: KernelChip,
    offsets: ReadonlyArray<number>,
    private readonly capacity: number
  ) {
    super(world, chip, `/dev/${chip.device} lines ${offsets.join(",")}`)
  }

  /** Takes one more line. As in the kernel, a refusal undoes nothing that earlier lines did to their wires. */
  take(line: KernelLine, consumer: string, settings: LineSettings): string | undefined {
    if (!line.request(consumer)) return "EBUSY"
    const held: Held = {
      line,
      sequence: 0,
      detector: new EdgeDetector(this.world, line, (rising) => this.report(held, rising))
    }
    this.held.push(held)
    const code = this.apply(held, settings)
    if (code === undefined) line.announce("Requested")
    return code
  }

  private apply(held: Held, { debounceMicros = 0, flags, high }: LineSettings): string | undefined {
    const { line } = held
    line.activeLow = (flags & Flag.ACTIVE_LOW) !== 0
    line.drive = flags & Flag.OPEN_DRAIN ? "OpenDrain" : flags & Flag.OPEN_SOURCE ? "OpenSource" : "PushPull"
    line.flags = flags & (biasFlags | edgeFlags)
    if ((flags & directionFlags) === 0) return undefined
    const output = (flags & Flag.OUTPUT) !== 0
    if (line.plan.hasDirection === false && output !== line.isOutput) return "EIO"
    if (output) held.detector.stop()
    if (output) line.makeOutput(line.toPhysical(high))
    else line.makeInput()
    if (flags & biasFlags && !line.has("NoBias"))
      line.pad.bias = flags & Flag.BIAS_PULL_UP ? "High" : flags & Flag.BIAS_PULL_DOWN ? "Low" : undefined
    line.pad.settle()
    return output ? undefined : held.detector.update(flags, debounceMicros)
  }

  private report(held: Held, rising: boolean): void {
    const { line } = held
    const layout = structs.gpio_v2_line_event
    const event = Struct.zeroed(layout.size)
    event.setU64(layout.timestamp_ns, this.world.now())
    event.setU32(layout.id, rising ? EventId.RISING_EDGE : EventId.FALLING_EDGE)
    event.setU32(layout.offset, line.offset)
    event.setU32(layout.seqno, ++this.sequence)
    event.setU32(layout.line_seqno, ++held.sequence)
    if (this.records.push(event.bytes) > this.capacity) this.records.shift()
    this.wake()
  }

  ioctl(request: number, argument: Struct): string | undefined {
    if (request === Request.V2_LINE_SET_CONFIG) return this.setConfig(argument)
    if (request !== Request.V2_LINE_GET_VALUES && request !== Request.V2_LINE_SET_VALUES) return "EINVAL"
    const { bits, mask } = structs.gpio_v2_line_values
    const chosen = [...this.held.entries()].filter(([index]) => hasBit(argument.u64(mask), index))
    if (chosen.length === 0) return "EINVAL"
    if (request === Request.V2_LINE_GET_VALUES) {
      const word = chosen.reduce(
        (sum, [index, { detector, line }]) => sum | (BigInt(line.toLogical(detector.stable)) << BigInt(index)),
        0n
      )
      argument.setU64(bits, word)
      return undefined
    }
    if (chosen.some(([, { line }]) => !line.isOutput)) return "EPERM"
    for (const [index, { line }] of chosen) line.makeOutput(line.toPhysical(hasBit(argument.u64(bits), index)))
    const now = this.world.now()
    for (const [, { line }] of chosen) line.pad.settle(now)
    return undefined
  }

  private setConfig(config: Struct): string | undefined {
    const settings = readConfig(config, this.held.length)
    if (settings === undefined) return "EINVAL"
    for (const [index, each] of settings.entries()) {
      const held = this.held[index] as Held
      if ((each.flags & directionFlags) === 0) continue
      const code = this.apply(held, each)
      if (code !== undefined) return code
      held.line.announce("Reconfigured")
    }
    return undefined
  }

  close(): void {
    for (const held of this.held.splice(0)) {
      held.detector.stop()
      held.line.free()
    }
  }
}
