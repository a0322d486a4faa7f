import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { Circuit } from "effect-gpio/mock"
import * as Sysfs from "effect-gpio/sysfs"
import { kernel, levels, nothingHeld, onLayer, resources } from "../../../test/harness/Mock.js"
import { cat, echo } from "./Harness.js"

describe("finding pins", () => {
  it.effect.each([true, false])("sysfsIsPresent is %s where the kernel says so", (sysfs) =>
    Effect.map(Effect.provide(Sysfs.sysfsIsPresent, kernel({ sysfs })), (present) => expect(present).toBe(sysfs))
  )

  it.effect("availablePins lists every chip's numbers in numeric order", () =>
    Effect.map(Sysfs.availablePins, (pins) => expect(pins).toEqual([8, 9, 99, 100, 1000])).pipe(
      Effect.provide(
        kernel({
          chips: [
            { label: "c", base: 1000, lineCount: 1 },
            { label: "b", base: 99, lineCount: 2 },
            { label: "a", base: 8, lineCount: 2 }
          ]
        })
      )
    )
  )

  it.effect("availablePins fails without sysfs", () =>
    Effect.map(Effect.flip(Sysfs.availablePins), (error) => expect(error._tag).toBe("SysfsNotPresent")).pipe(
      Effect.provide(kernel({ sysfs: false }))
    )
  )

  it.effect.each([
    { code: "EACCES", _tag: "PermissionDenied" },
    { code: "EIO", _tag: "GpioIoError" }
  ])("availablePins fails with $_tag when a chip's file gives $code", ({ _tag, code }) =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ code, path: "ngpio" })
      expect(yield* Effect.flip(Sysfs.availablePins)).toMatchObject({ _tag })
    }).pipe(Effect.provide(kernel()))
  )
})

describe("exporting", () => {
  it.effect.each([
    ["exportPin", Sysfs.exportPin],
    ["exportPinChecked", Sysfs.exportPinChecked]
  ] as const)("%s exports a pin by number, name or offset, and keeps no descriptor", ([, action]) =>
    Effect.gen(function* () {
      expect(yield* Sysfs.pinIsExported(4)).toBe(false)
      for (const ref of [4, "GPIO5", { chip: "mock-gpio", offset: 6 }]) yield* action(ref)
      expect(yield* Sysfs.pinIsExported(4)).toBe(true)
      expect(yield* resources).toEqual({ ...nothingHeld, exports: [4, 5, 6] })
    }).pipe(Effect.provide(kernel()))
  )

  onLayer("a second export changes nothing: exportPin accepts it, and exportPinChecked fails", kernel(), function* () {
    yield* Sysfs.exportPin(4)
    yield* echo("high", "gpio4/direction")
    yield* echo(1, "gpio4/active_low")
    yield* Sysfs.exportPin(4)
    expect(yield* Effect.flip(Sysfs.exportPinChecked(4))).toMatchObject({ _tag: "AlreadyExported", pin: 4 })
    expect([yield* cat("gpio4/direction"), yield* cat("gpio4/active_low")]).toEqual(["out", "1"])
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  it.effect("a line that a driver holds is busy, not already exported", () =>
    Effect.gen(function* () {
      for (const action of [Sysfs.exportPin, Sysfs.exportPinChecked]) {
        expect(yield* Effect.flip(action(4))).toMatchObject({ _tag: "PinBusy", holder: "spi0 CS0" })
      }
      expect(yield* Sysfs.pinIsExported(4)).toBe(false)
    }).pipe(Effect.provide(kernel({ lines: { 4: { heldBy: "spi0 CS0" } } })))
  )

  onLayer("a number that no chip has cannot be exported, and counts as not exported", kernel(), function* () {
    for (const action of [Sysfs.exportPin, Sysfs.exportPinChecked]) {
      expect(yield* Effect.flip(action(99))).toMatchObject({ _tag: "InvalidPin", pin: 99 })
    }
    expect(yield* Sysfs.pinIsExported(99)).toBe(false)
    expect(yield* Sysfs.unexportPin(99)).toBeUndefined()
  })

  it.effect.each([
    { code: "EACCES", _tag: "PermissionDenied", says: "udev rule" },
    { code: "EROFS", _tag: "PermissionDenied", says: "container" },
    { code: "EINVAL", _tag: "InvalidPin", says: "reserved" },
    { code: "ENOMEM", _tag: "GpioIoError", says: "out of memory" }
  ])("$code from the export file is $_tag", ({ _tag, code, says }) =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ code, call: "write", path: "/export" })
      const error = yield* Effect.flip(Sysfs.exportPin(4))
      expect(error).toMatchObject({ _tag, pin: 4, message: expect.stringContaining(says) })
      expect(yield* resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(kernel()))
  )

  onLayer("a write just after an export waits for udev", kernel({ udevDelay: 80 }), function* () {
    yield* Sysfs.exportPin(4)
    const fiber = yield* Effect.fork(Sysfs.writePinDirectionWithValue(4, "High"))
    yield* TestClock.adjust(100)
    yield* Fiber.join(fiber)
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })
})

describe("unexporting", () => {
  it.effect.each([
    ["unexportPin", Sysfs.unexportPin],
    ["unexportPinChecked", Sysfs.unexportPinChecked]
  ] as const)("%s removes that export and no other", ([, action]) =>
    Effect.gen(function* () {
      yield* action(4)
      expect((yield* resources).exports).toEqual([5])
    }).pipe(Effect.provide(kernel({ lines: { 4: { exported: true }, 5: { exported: true } } })))
  )

  it.effect.each([4, 5])("pin %d is not exported: unexportPin accepts that, and unexportPinChecked fails", (pin) =>
    Effect.gen(function* () {
      yield* Sysfs.unexportPin(pin)
      expect(yield* Effect.flip(Sysfs.unexportPinChecked(pin))).toMatchObject({ _tag: "NotExported", pin })
      expect((yield* (yield* Circuit).probe(5)).holder).toBe("led")
    }).pipe(Effect.provide(kernel({ lines: { 5: { heldBy: "led" } } })))
  )

  it.effect("a user who may not unexport is told so by either", () =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ code: "EACCES", path: "/unexport", times: Infinity })
      for (const action of [Sysfs.unexportPin, Sysfs.unexportPinChecked]) {
        expect(yield* Effect.flip(action(4))).toMatchObject({ _tag: "PermissionDenied", pin: 4 })
      }
      expect((yield* resources).exports).toEqual([4])
    }).pipe(Effect.provide(kernel({ lines: { 4: { exported: true } } })))
  )
})
