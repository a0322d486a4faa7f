/** The failures that all the low-level actions share. */
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import type { PinRef } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import * as Sysfs from "effect-gpio/sysfs"
import { kernel, nothingHeld, onLayer, resources } from "../../../test/harness/Mock.js"

type Action = (pin: PinRef) => Effect.Effect<unknown, Error, Sysfs.SysfsFs>

const onExportedPin: Record<string, Action> = {
  pinHasDirection: Sysfs.pinHasDirection,
  readPinDirection: Sysfs.readPinDirection,
  writePinDirection: (pin) => Sysfs.writePinDirection(pin, "Out"),
  writePinDirectionWithValue: (pin) => Sysfs.writePinDirectionWithValue(pin, "High"),
  readPinValue: Sysfs.readPinValue,
  writePinValue: (pin) => Sysfs.writePinValue(pin, "High"),
  pollPinValue: Sysfs.pollPinValue,
  pollPinValueTimeout: (pin) => Sysfs.pollPinValueTimeout(pin, 10),
  pinHasEdge: Sysfs.pinHasEdge,
  readPinEdge: Sysfs.readPinEdge,
  writePinEdge: (pin) => Sysfs.writePinEdge(pin, "both"),
  readPinActiveLow: Sysfs.readPinActiveLow,
  writePinActiveLow: (pin) => Sysfs.writePinActiveLow(pin, true)
}
const { exportPin, exportPinChecked, pinIsExported, unexportPin, unexportPinChecked } = Sysfs
const onAnyPin = { ...onExportedPin, exportPin, exportPinChecked, pinIsExported, unexportPin, unexportPinChecked }

describe.each(Object.entries(onExportedPin))("%s", (_, action) => {
  onLayer("fails on a pin that is not exported, or that no chip has, and exports nothing", kernel(), function* () {
    expect(yield* Effect.flip(action(4))).toMatchObject({ _tag: "NotExported", pin: 4 })
    expect(yield* Effect.flip(action(99))).toMatchObject({ _tag: "InvalidPin", pin: 99 })
    expect(yield* resources).toEqual(nothingHeld)
  })

  it.effect("reports a fault of the kernel with its errno", () =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ code: "EIO", path: "gpio4", skip: 1, times: Infinity })
      expect(yield* Effect.flip(action(4))).toMatchObject({ _tag: "GpioIoError", code: "EIO", pin: 4 })
    }).pipe(Effect.provide(kernel({ lines: { 4: { exported: true } } })))
  )
})

describe.each(Object.entries<Action>(onAnyPin))("%s", (_, action) => {
  onLayer("fails without sysfs", kernel({ sysfs: false }), function* () {
    expect(yield* Effect.flip(action(4))).toMatchObject({ _tag: "SysfsNotPresent" })
  })

  onLayer("refuses what is not a pin", kernel({ lines: { 4: { exported: true } } }), function* () {
    for (const pin of [-1, 4.5, NaN, "", "4", "gpio4", "../gpio4", null, undefined, 4n, [4], { offset: 4 }]) {
      expect(yield* Effect.flip(action(pin as never))).toMatchObject({ _tag: "InvalidPin" })
    }
    expect(yield* resources).toEqual({ ...nothingHeld, exports: [4] })
  })
})

const actions = { ...Sysfs }

it.effect.each([
  { action: "writePinDirection", argument: "direction", inputs: ["out", "high", true, undefined] },
  { action: "writePinDirectionWithValue", argument: "value", inputs: ["high", 1, "Keep", undefined] },
  { action: "writePinValue", argument: "value", inputs: ["high", 1, true, "1", null] },
  { action: "writePinEdge", argument: "edge", inputs: ["BothEdges", "both\n", "", undefined] },
  { action: "writePinActiveLow", argument: "activeLow", inputs: [1, "false", "ActiveLow", undefined] },
  { action: "pollPinValueTimeout", argument: "timeout", inputs: [-1, NaN, "soon", undefined] }
] as const)("$action refuses a bad $argument before it reaches the kernel", ({ action, argument, inputs }) =>
  Effect.gen(function* () {
    for (const input of inputs) {
      const refused: ReturnType<Action> = actions[action](4, input as never)
      expect(yield* Effect.flip(refused)).toMatchObject({ _tag: "InvalidArgument", argument, pin: 4 })
    }
    expect(yield* (yield* Circuit).systemCalls).toBe(0)
  }).pipe(Effect.provide(kernel({ lines: { 4: { exported: true } } })))
)
