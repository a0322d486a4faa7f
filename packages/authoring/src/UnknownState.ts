import type { LineState } from "@effect-gpio/language/LineInfo"

export const unknownState: LineState = {
  name: undefined,
  used: undefined,
  consumer: undefined,
  direction: undefined,
  activeLevel: undefined,
  bias: undefined,
  drive: undefined,
  trigger: undefined,
  debounceMicros: undefined
}
