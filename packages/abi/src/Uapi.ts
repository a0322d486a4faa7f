/**
 * The numbers of `linux/gpio.h`, version 2, under the header's own names. The kernel pads these structs so that
 * they are the same on 32-bit and 64-bit machines; a test holds each number to the header through C compilers.
 */

export const structs = {
  gpiochip_info: { size: 68, name: 0, label: 32, lines: 64 },
  gpio_v2_line_values: { size: 16, bits: 0, mask: 8 },
  gpio_v2_line_attribute: { size: 16, id: 0, values: 8, debounce_period_us: 8 },
  gpio_v2_line_config_attribute: { size: 24, attr: 0, mask: 16 },
  gpio_v2_line_config: { size: 272, flags: 0, num_attrs: 8, attrs: 32 },
  gpio_v2_line_request: {
    size: 592,
    offsets: 0,
    consumer: 256,
    config: 288,
    num_lines: 560,
    event_buffer_size: 564,
    fd: 588
  },
  gpio_v2_line_info: { size: 256, name: 0, consumer: 32, offset: 64, num_attrs: 68, flags: 72, attrs: 80 },
  gpio_v2_line_info_changed: { size: 288, info: 0, timestamp_ns: 256, event_type: 264 },
  gpio_v2_line_event: { size: 48, timestamp_ns: 0, id: 8, offset: 12, seqno: 16, line_seqno: 20 }
} as const

/** `GPIO_V2_LINE_FLAG_…` */
export const Flag = {
  USED: 1 << 0,
  ACTIVE_LOW: 1 << 1,
  INPUT: 1 << 2,
  OUTPUT: 1 << 3,
  EDGE_RISING: 1 << 4,
  EDGE_FALLING: 1 << 5,
  OPEN_DRAIN: 1 << 6,
  OPEN_SOURCE: 1 << 7,
  BIAS_PULL_UP: 1 << 8,
  BIAS_PULL_DOWN: 1 << 9,
  BIAS_DISABLED: 1 << 10
} as const

/** `GPIO_V2_LINE_ATTR_ID_…` */
export const AttributeId = { FLAGS: 1, OUTPUT_VALUES: 2, DEBOUNCE: 3 } as const

/** `GPIO_V2_LINE_EVENT_…` */
export const EventId = { RISING_EDGE: 1, FALLING_EDGE: 2 } as const

/** `GPIO_V2_LINE_CHANGED_…` */
export const Changed = { REQUESTED: 1, RELEASED: 2, CONFIG: 3 } as const

/** `GPIO_…` */
export const Limit = { MAX_NAME_SIZE: 32, V2_LINES_MAX: 64, V2_LINE_NUM_ATTRS_MAX: 10 } as const

// The encoding of x86, ARM, RISC-V and LoongArch. PowerPC, MIPS and SPARC have another.
const request = (direction: number, number: number, size: number): number =>
  ((direction << 30) | (size << 16) | (0xb4 << 8) | number) >>> 0
const read = 2
const readWrite = 3

/** `GPIO_…_IOCTL` */
export const Request = {
  GET_CHIPINFO: request(read, 0x01, structs.gpiochip_info.size),
  V2_GET_LINEINFO: request(readWrite, 0x05, structs.gpio_v2_line_info.size),
  V2_GET_LINEINFO_WATCH: request(readWrite, 0x06, structs.gpio_v2_line_info.size),
  V2_GET_LINE: request(readWrite, 0x07, structs.gpio_v2_line_request.size),
  V2_LINE_SET_CONFIG: request(readWrite, 0x0d, structs.gpio_v2_line_config.size),
  V2_LINE_GET_VALUES: request(readWrite, 0x0e, structs.gpio_v2_line_values.size),
  V2_LINE_SET_VALUES: request(readWrite, 0x0f, structs.gpio_v2_line_values.size)
} as const
