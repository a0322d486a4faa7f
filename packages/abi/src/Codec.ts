/** Between our types and the kernel's structs, as pure functions. */
import type { LineConfig } from "@effect-gpio/language/Interpreter"
import type { LineState } from "@effect-gpio/language/LineInfo"
import type { PinInputMode, PinInterruptMode, PinOutputMode } from "@effect-gpio/language/Pin"
import { Struct } from "./Struct.js"
import { AttributeId, Flag, Limit, structs } from "./Uapi.js"

const biasFlags: Readonly<Record<PinInputMode, number>> = {
  Default: 0,
  Floating: Flag.BIAS_DISABLED,
  PullUp: Flag.BIAS_PULL_UP,
  PullDown: Flag.BIAS_PULL_DOWN
}

const driveFlags: Readonly<Record<PinOutputMode, number>> = {
  Default: 0,
  PushPull: 0,
  OpenDrain: Flag.OPEN_DRAIN,
  OpenDrainPullUp: Flag.OPEN_DRAIN | Flag.BIAS_PULL_UP,
  OpenSource: Flag.OPEN_SOURCE,
  OpenSourcePullDown: Flag.OPEN_SOURCE | Flag.BIAS_PULL_DOWN
}

const edgeFlags: Readonly<Record<PinInterruptMode, number>> = {
  Disabled: 0,
  RisingEdge: Flag.EDGE_RISING,
  FallingEdge: Flag.EDGE_FALLING,
  BothEdges: Flag.EDGE_RISING | Flag.EDGE_FALLING
}

/** One request's configuration. Bit `i` of a word or mask is line `i` of the request. */
export interface KernelConfig {
  readonly flags: number
  readonly word: number
  /** Lines that are inputs with no bias or edges, whatever `flags` says. */
  readonly inputs?: number
}

export const flagsOf = (config: LineConfig): number =>
  (config.activeLevel === "ActiveLow" ? Flag.ACTIVE_LOW : 0) |
  (config.direction === "In" ? Flag.INPUT | biasFlags[config.mode] | edgeFlags[config.trigger] : 0) |
  (config.direction === "Out" ? Flag.OUTPUT | driveFlags[config.mode] : 0)

export const maskOf = (lineCount: number): number => 2 ** lineCount - 1

export const encodeConfig = (
  config: KernelConfig,
  lineCount: number,
  into = Struct.zeroed(structs.gpio_v2_line_config.size)
): Struct => {
  const layout = structs.gpio_v2_line_config
  const attributes: Array<readonly [id: number, value: number, mask: number]> = []
  if (config.flags & Flag.OUTPUT) attributes.push([AttributeId.OUTPUT_VALUES, config.word, maskOf(lineCount)])
  if (config.inputs) attributes.push([AttributeId.FLAGS, Flag.INPUT | (config.flags & Flag.ACTIVE_LOW), config.inputs])
  into.setU32(layout.flags, config.flags)
  into.setU32(layout.num_attrs, attributes.length)
  attributes.forEach(([id, value, mask], index) => {
    const start = layout.attrs + index * structs.gpio_v2_line_config_attribute.size
    into.setU32(start + structs.gpio_v2_line_attribute.id, id)
    into.setU32(start + structs.gpio_v2_line_attribute.values, value)
    into.setU32(start + structs.gpio_v2_line_config_attribute.mask, mask)
  })
  return into
}

/** A `gpio_v2_line_values` for all of a request's lines. */
export const encodeValues = (word: number, lineCount: number): Struct => {
  const values = Struct.zeroed(structs.gpio_v2_line_values.size)
  values.setU32(structs.gpio_v2_line_values.bits, word)
  values.setU32(structs.gpio_v2_line_values.mask, maskOf(lineCount))
  return values
}

/** The most edges that the kernel will hold for one request. */
export const kernelBufferSize = Limit.V2_LINES_MAX * 16

export const encodeRequest = (offsets: ReadonlyArray<number>, consumer: string, config: KernelConfig): Struct => {
  const layout = structs.gpio_v2_line_request
  const request = Struct.zeroed(layout.size)
  offsets.forEach((offset, index) => request.setU32(layout.offsets + 4 * index, offset))
  request.setName(layout.consumer, consumer)
  encodeConfig(config, offsets.length, request.at(layout.config))
  request.setU32(layout.num_lines, offsets.length)
  request.setU32(layout.event_buffer_size, kernelBufferSize)
  return request
}

export const encodeInfoQuery = (offset: number): Struct => {
  const query = Struct.zeroed(structs.gpio_v2_line_info.size)
  query.setU32(structs.gpio_v2_line_info.offset, offset)
  return query
}

const keyOf = <K extends string>(table: Readonly<Record<K, number>>, flags: number): K | undefined => {
  const relevant = flags & Object.values<number>(table).reduce((all, bits) => all | bits)
  return (Object.keys(table) as Array<K>).find((key) => table[key] === relevant)
}

export const decodeLineState = (info: Struct): LineState => {
  const layout = structs.gpio_v2_line_info
  const attribute = structs.gpio_v2_line_attribute
  const flags = info.u32(layout.flags)
  const debounce = Array.from(
    { length: info.u32(layout.num_attrs) },
    (_, index) => layout.attrs + index * attribute.size
  ).find((start) => info.u32(start + attribute.id) === AttributeId.DEBOUNCE)
  return {
    name: info.name(layout.name) || undefined,
    used: (flags & Flag.USED) !== 0,
    consumer: info.name(layout.consumer) || undefined,
    direction: flags & Flag.OUTPUT ? "Out" : "In",
    activeLevel: flags & Flag.ACTIVE_LOW ? "ActiveLow" : "ActiveHigh",
    bias: keyOf(biasFlags, flags),
    drive: flags & Flag.OPEN_DRAIN ? "OpenDrain" : flags & Flag.OPEN_SOURCE ? "OpenSource" : "PushPull",
    trigger: keyOf(edgeFlags, flags),
    debounceMicros: debounce === undefined ? 0 : info.u32(debounce + attribute.debounce_period_us)
  }
}
