/** Drivers that export a line under its name, and not as `gpioN`. */
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { OutputPin, withOutputPin } from "effect-gpio"
import { MockGpio, type MockLine, type MockOptions } from "effect-gpio/mock"
import * as Sysfs from "effect-gpio/sysfs"
import { levels, nothingHeld, onLayer, resources } from "../../../test/harness/Mock.js"
import { cat, echo } from "./Harness.js"

const board = (cdev: MockOptions["cdev"], line: MockLine = {}) =>
  MockGpio.layerSysfs({
    cdev,
    chips: [
      { label: "bank-a", lineCount: 32 },
      { label: "bank-b", lineCount: 32 }
    ],
    lines: { 45: { directory: "pioB13", ...line }, 46: { directory: "pioB14", ...line } }
  })

describe.each([
  { when: "the character device tells the names", cdev: "v2", line: {} },
  { when: "the device tree tells the names", cdev: "none", line: {} },
  { when: "nothing tells the names", cdev: "none", line: { name: "" } }
] as const)("when $when", ({ cdev, line }) => {
  it.effect("two pins opened at once each drive their own wire, and are unexported", () =>
    Effect.gen(function* () {
      const pins = yield* Effect.forEach([45, 46], (pin) => OutputPin.open(pin, { initial: "Low" }), { concurrency: 2 })
      yield* pins[1]!.write("High")
      expect([yield* cat("pioB13/value"), yield* cat("pioB14/value")]).toEqual(["0", "1"])
      expect([yield* levels(45), yield* levels(46)]).toEqual([["Low"], ["Low", "High"]])
    }).pipe(
      Effect.scoped,
      Effect.zipRight(resources),
      Effect.map((held) => expect(held).toEqual(nothingHeld)),
      Effect.provide(board(cdev, line))
    )
  )

  it.effect("the low-level actions find the directory, and do not take a neighbour's for it", () =>
    Effect.gen(function* () {
      yield* Sysfs.exportPin(45)
      expect([yield* Sysfs.pinIsExported(45), yield* Sysfs.pinIsExported(46)]).toEqual([true, false])
      yield* Sysfs.writePinDirectionWithValue(45, "High")
      expect(yield* levels(45)).toEqual(["Low", "High"])
      yield* Sysfs.unexportPinChecked(45)
      expect(yield* Sysfs.pinIsExported(45)).toBe(false)
    }).pipe(Effect.provide(board(cdev, line)))
  )
})

it.effect.each(["v2", "none"] as const)("with cdev %s, a named export is adopted by its name", (cdev) =>
  Effect.gen(function* () {
    yield* withOutputPin("pioB14", { initial: "High" }, () => Effect.void)
    expect([yield* levels(45), yield* levels(46)]).toEqual([["Low"], ["Low", "High"]])
    expect((yield* resources).exports).toEqual([45, 46])
  }).pipe(Effect.provide(board(cdev, { exported: true })))
)

it.scoped("another process's export is not guessed at when nothing tells the names", () =>
  Effect.gen(function* () {
    expect(yield* Effect.flip(OutputPin.open(45, { initial: "High" }))).toMatchObject({ _tag: "PinBusy" })
    expect([yield* levels(45), yield* levels(46)]).toEqual([["Low"], ["Low"]])
  }).pipe(Effect.provide(board("none", { name: "", exported: true })))
)

onLayer(
  "a line of another chip that is named gpio4 is not taken for number 4",
  MockGpio.layerSysfs({
    chips: [
      { label: "bank-a", lineCount: 32 },
      { label: "bank-b", lineCount: 32, lines: { 13: { directory: "gpio4" } } }
    ]
  }),
  function* () {
    yield* echo(45, "export")
    expect(yield* Sysfs.pinIsExported(4)).toBe(false)
    yield* Effect.exit(OutputPin.open(4, { initial: "High" }))
    expect(yield* levels(45)).toEqual(["Low"])
  }
)
