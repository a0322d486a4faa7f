import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { InputPin, InterruptPin, MonadGpio, OutputPin, withOutputPin } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import { boards, nothingHeld, onLayer, timeline } from "../../../test/harness/Mock.js"

describe.each(boards)("on %s", (_, board) => {
  onLayer("the default is one chip of 32 floating inputs, GPIO0 to GPIO31", board(), function* (circuit) {
    expect(yield* MonadGpio.chips).toEqual([
      { label: "mock-gpio", parent: "mock-gpio.0", device: "gpiochip0", base: 0, lineCount: 32 }
    ])
    expect(yield* MonadGpio.lineInfo("GPIO31")).toMatchObject({ number: 31, used: false })
    expect(yield* circuit.probe(0)).toEqual({ level: "Low", floating: true, direction: "In" })
  })

  onLayer(
    "a chip takes what it is given, and otherwise follows the one before it",
    board({
      chips: [
        { label: "soc", lineCount: 8, base: 512, parent: "fe20.gpio", device: "gpiochip4" },
        { label: "expander", lineCount: 2, names: ["", "FAN"] }
      ]
    }),
    function* () {
      expect(yield* MonadGpio.chips).toEqual(
        expect.arrayContaining([
          { label: "soc", parent: "fe20.gpio", device: "gpiochip4", base: 512, lineCount: 8 },
          { label: "expander", parent: "mock-gpio.1", device: "gpiochip1", base: 520, lineCount: 2 }
        ])
      )
      expect(yield* MonadGpio.lineInfo("FAN")).toMatchObject({ number: 521, offset: 1 })
    }
  )

  onLayer(
    "lines are amended by offset, by number and by name, and the amendments add up",
    board({
      chips: [{ label: "soc", base: 100, lineCount: 3, lines: { 0: { name: "RELAY", direction: "Out" } } }],
      lines: { RELAY: { level: "High" }, 101: { pull: "Up" }, 102: { direction: "Out" } }
    }),
    function* (circuit) {
      expect(yield* circuit.probe("RELAY")).toMatchObject({ direction: "Out", level: "High" })
      expect(yield* circuit.probe(101)).toMatchObject({ direction: "In", level: "High", floating: false })
      expect(yield* circuit.probe(102)).toMatchObject({ direction: "Out", level: "Low" })
    }
  )

  it.scoped("an input's level is driven from outside until it is disconnected", () =>
    Effect.gen(function* () {
      const pin = yield* InputPin.open(4)
      expect(yield* pin.read).toBe("High")
      yield* (yield* Circuit).disconnect(4)
      expect(yield* pin.read).toBe("Low")
    }).pipe(Effect.provide(board({ lines: { 4: { level: "High" } } })))
  )

  onLayer(
    "heldBy, hasEdge and hasDirection each make an open fail",
    board({ lines: { 4: { heldBy: "led-power" }, 5: { hasEdge: false }, 6: { hasDirection: false } } }),
    function* () {
      expect(yield* Effect.flip(InputPin.open(4))).toMatchObject({ _tag: "PinBusy", holder: "led-power" })
      expect(yield* Effect.flip(InterruptPin.open(5))).toMatchObject({ _tag: "NoEdgeAttribute" })
      expect(yield* Effect.flip(OutputPin.open(6, { initial: "High" }))).toMatchObject({ pin: 6 })
      expect(yield* timeline(6)).toEqual(["Low@0"])
      expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
    }
  )

  onLayer(
    "an exported line is held by sysfs, and a directory names a line that has no name",
    board({ chips: [{ label: "a", lineCount: 2, lines: { 1: { directory: "pioA1", exported: true } } }] }),
    function* () {
      expect(yield* MonadGpio.lineInfo("pioA1")).toMatchObject({ number: 1, used: true, consumer: "sysfs" })
    }
  )

  it.effect.each([
    { onRelease: undefined, probe: { direction: "Out", level: "High", floating: false } },
    { onRelease: "KeepDriving", probe: { direction: "Out", level: "High", floating: false } },
    { onRelease: "Input", probe: { direction: "In", level: "Low", floating: true } },
    { onRelease: "Float", probe: { direction: "Out", level: "Low", floating: true } }
  ] as const)("onRelease $onRelease leaves a high output as $probe", ({ onRelease, probe }) =>
    Effect.gen(function* () {
      yield* withOutputPin(0, { initial: "High" }, () => Effect.void)
      expect(yield* (yield* Circuit).probe(0)).toEqual(probe)
    }).pipe(Effect.provide(board({ chips: [{ label: "a", lineCount: 1, onRelease }] })))
  )

  it.scoped("an alias names the same wire for the program and for the circuit", () =>
    Effect.gen(function* () {
      yield* OutputPin.open("pump", { initial: "High" })
      expect([yield* timeline("PUMP"), yield* timeline(4)]).toEqual([
        ["Low@0", "High@0"],
        ["Low@0", "High@0"]
      ])
    }).pipe(Effect.provide(board({ aliases: { pump: "GPIO4" } })))
  )

  it.effect("each use of a layer is a new circuit", () =>
    Effect.gen(function* () {
      const layer = board()
      yield* withOutputPin(4, { initial: "High" }, () => Effect.void).pipe(Effect.provide(layer))
      expect(yield* Effect.provide(timeline(4), layer)).toEqual(["Low@0"])
    })
  )
})

describe("the kernel's interfaces", () => {
  it.effect("MockGpio.layer is the character device", () =>
    Effect.map(Effect.provide(MonadGpio, MockGpio.layer()), (gpio) => expect(gpio.interpreter).toBe("cdev"))
  )

  it.scoped("without sysfs there is no sysfs layer, and no global number for a program", () =>
    Effect.gen(function* () {
      const missing = yield* Effect.flip(Effect.provide(MonadGpio, MockGpio.layerSysfs({ sysfs: false })))
      expect(missing._tag).toBe("SysfsNotPresent")
      expect(yield* Effect.flip(InputPin.open(4))).toMatchObject({ _tag: "InvalidPin" })
      yield* OutputPin.open("GPIO4", { initial: "High" })
      expect(yield* timeline(4)).toEqual(["Low@0", "High@0"])
    }).pipe(Effect.provide(MockGpio.layer({ sysfs: false })))
  )

  it.effect.each([
    { cdev: "v1", reason: "KernelTooOld" },
    { cdev: "none", reason: "NoChip" }
  ] as const)("cdev $cdev fails the layer with $reason", ({ cdev, reason }) =>
    Effect.map(Effect.flip(Effect.provide(MonadGpio, MockGpio.layerCdev({ cdev }))), (error) =>
      expect(error).toMatchObject({ _tag: "CdevNotPresent", reason })
    )
  )
})
