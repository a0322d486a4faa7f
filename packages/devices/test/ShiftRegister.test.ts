import { describe, expect, it } from "@effect/vitest"
import { Context, Effect, Exit, FastCheck as fc, Layer, TestClock } from "effect"
import { MonadGpio, OutputPin, OutputPort, type PinRef, PinValue, withOutputPin } from "effect-gpio"
import { Conformance, Rig } from "effect-gpio/conformance"
import { ShiftRegister, type ShiftRegisterOptions } from "effect-gpio/devices"
import { MockGpio, MockShiftRegister } from "effect-gpio/mock"
import { moved, onBoth, onCdev, scoped, tagOf } from "../../../test/harness/Mock.js"
import { activeLow, closable, interruptAt, output } from "./Loads.js"

const wires = { data: 0, clock: 1, latch: 2 }
const three = Effect.all({ data: output(0), clock: output(1), latch: output(2) })
const five = Effect.zipWith(three, Effect.all({ enable: activeLow(3), clear: activeLow(4) }), (a, b) => ({
  ...a,
  ...b
}))
const pulledUp = { lines: { 3: { pull: "Up" } } } as const
const shown = (chip: MockShiftRegister) => Effect.map(chip.history, (all) => all.map(({ value }) => value))

const fitted = (options: ShiftRegisterOptions = {}) =>
  Effect.all([
    MockShiftRegister.make(wires, { chips: options.chips }),
    Effect.flatMap(three, (pins) => ShiftRegister.make(pins, options))
  ])

describe("ShiftRegister", () => {
  for (const [options, last] of [
    [{}, 8n],
    [{ release: 0 }, 0n]
  ] as const) {
    onCdev(
      `with ${JSON.stringify(options)}, ends on ${last} after an active-low pin was switched off`,
      {},
      function* () {
        const chip = yield* MockShiftRegister.make(wires)
        yield* scoped(function* () {
          const { gpio } = yield* ShiftRegister.make(yield* three, options)
          const open = Effect.all([activeLow(3), OutputPin.open(4, { initial: "High" })])
          yield* Effect.provideService(open, MonadGpio, gpio)
        })
        expect(yield* chip.outputs).toBe(last)
      }
    )
  }

  onBoth("latches whole words along a chain, in each spelling", {}, function* () {
    const [chip, register] = yield* fitted({ chips: 2 })
    const bits = Array.from({ length: 16 }, (_, bit) => bit === 1 || bit === 8)
    yield* Effect.all([register.write(0x8001), register.write(0xfffen), register.clear, register.write(bits)])
    expect(yield* shown(chip)).toEqual([0xa5a5n, 0n, 0x8001n, 0xfffen, 0n, 0x0102n])
    expect([register.width, yield* register.read]).toEqual([16, bits])
  })

  onBoth("with an enable pin, never shows what the chip powered up with", pulledUp, function* () {
    const chip = yield* MockShiftRegister.make({ ...wires, enable: 3, clear: 4 })
    const [register, close] = yield* closable(ShiftRegister.make(yield* five, { initial: 0xff }))
    yield* Effect.all([register.clear, register.setEnabled(false), register.write(7), register.setEnabled(true), close])
    expect([yield* tagOf(register.write(1)), yield* tagOf(register.setEnabled(true))]).toEqual([
      "PinClosed",
      "PinClosed"
    ])
    expect(yield* shown(chip)).toEqual(["Floating", 0xffn, 0n, "Floating", 7n, 0xffn, "Floating"])
  })

  onBoth("latches nothing when any one write of a transfer fails", {}, function* (circuit) {
    const [chip, register] = yield* fitted({ initial: 0x0f })
    let skip = 0
    for (; ; skip++) {
      yield* circuit.injectFault({ code: "EIO", skip })
      if ((yield* tagOf(register.write(0x96))) === "no error") break
      expect([yield* chip.outputs, (yield* register.read)[0]]).toEqual([0x0fn, true])
    }
    yield* circuit.clearFaults
    expect(skip).toBeGreaterThan(16)
    expect(yield* shown(chip)).toEqual([0xa5n, 0x0fn, 0x96n])
  })

  onCdev("latches the whole word or nothing, at whichever step it is interrupted", {}, function* () {
    const [chip, register] = yield* fitted()
    let abandoned = 0
    for (let step = 1, finished = false; !finished; step++) {
      const before = yield* chip.outputs
      finished = Exit.isSuccess((yield* interruptAt(step, register.write(before === 0x96n ? 0x3c : 0x96))).exit)
      const after = yield* chip.outputs
      abandoned += Number(after === before)
      expect((yield* register.read).reduceRight((sum, on) => 2n * sum + BigInt(on), 0n)).toBe(after)
    }
    expect(abandoned).toBeGreaterThan(20)
    expect(new Set(yield* shown(chip))).toEqual(new Set([0xa5n, 0n, 0x96n, 0x3cn]))
  })

  it("shows only the words that it was given, whatever the chain and however many fibers write", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 9 }), fc.array(fc.bigUintN(72), { maxLength: 6 }), (chips, wide) =>
        Effect.gen(function* () {
          const words = wide.map((word) => BigInt.asUintN(8 * chips, word))
          const [chip, register] = yield* fitted({ chips })
          yield* Effect.forEach(words, register.write, { concurrency: "unbounded" }).pipe(
            Effect.withMaxOpsBeforeYield(20)
          )
          expect(new Set((yield* shown(chip)).slice(1))).toEqual(new Set([0n, ...words]))
        }).pipe(Effect.scoped, Effect.provide(MockGpio.layer()), Effect.runPromise)
      ),
      { seed: 1, numRuns: 25 }
    ))

  onCdev("refuses bad input, and moves nothing", pulledUp, function* (circuit) {
    const pins = yield* three
    for (const bad of [
      ShiftRegister.make({ ...pins, latch: pins.clock }),
      ShiftRegister.make({ ...pins, enable: yield* output(5) }),
      ...[{ chips: 0 }, { initial: 256 }, { release: -1 }, { initial: null }].map((each) =>
        ShiftRegister.make(pins, each as never)
      )
    ]) {
      expect(yield* tagOf(bad)).toBe("InvalidArgument")
    }
    expect(yield* moved()).toEqual([])
    const register = yield* ShiftRegister.make(pins)
    const calls = yield* circuit.systemCalls
    for (const word of [256, -1, 1.5, -1n, "1", [true], Array.from({ length: 8 }), undefined]) {
      expect(yield* tagOf(register.write(word as never))).toBe("InvalidArgument")
    }
    expect([yield* tagOf(register.setEnabled(false)), yield* circuit.systemCalls]).toEqual(["InvalidOperation", calls])
  })
})

describe("ShiftRegister as an interpreter", () => {
  const layer = Layer.scopedContext(
    Effect.map(fitted({ chips: 2 }), ([chip, register]) => {
      const history = (pin: PinRef) =>
        Effect.map(shown(chip), (words) =>
          words.slice(1).map((word) => PinValue.fromBoolean(((Number(word) >> Number(pin)) & 1) === 1))
        )
      const level = (pin: PinRef) => Effect.map(history(pin), (all) => all.at(-1)!)
      const rig = Rig.of({ pins: [0, 7, 12], history, level, elapse: TestClock.adjust })
      return Context.add(Context.make(MonadGpio, register.gpio), Rig, rig)
    })
  ).pipe(Layer.provide(MockGpio.layer()))

  it.effect("passes every conformance check that needs no input", () =>
    Effect.map(Conformance.run(layer), (results) => {
      expect(results.filter(({ outcome }) => typeof outcome !== "string")).toEqual([])
      expect(results.filter(({ outcome }) => outcome === "Passed").length).toBeGreaterThanOrEqual(23)
    })
  )

  onCdev("writes a port of 32 in one latch", {}, function* () {
    const [chip, register] = yield* fitted({ chips: 5 })
    const refs = Array.from({ length: 32 }, (_, bit) => `Q${bit + 8}`)
    const port = yield* Effect.provideService(OutputPort.open(refs, { initial: 0 }), MonadGpio, register.gpio)
    yield* port.write(0x8000_0001)
    expect([yield* port.read, (yield* shown(chip)).slice(1)]).toEqual([0x8000_0001, [0n, 0x80_0000_0100n]])
  })

  onCdev("keeps a word from changing an output that is open as a pin", {}, function* () {
    const [chip, register] = yield* fitted()
    const [, close] = yield* closable(Effect.provideService(output(1), MonadGpio, register.gpio))
    expect(yield* tagOf(register.write(3))).toBe("PinBusy")
    yield* Effect.all([register.write(5), close, register.write(3)])
    expect(yield* shown(chip)).toEqual([0xa5n, 0n, 5n, 3n])
  })

  onCdev("refuses a pin that asks to be released as an input", {}, function* () {
    const [chip, register] = yield* fitted()
    const use = withOutputPin(0, { initial: "High", release: "Input" }, () => Effect.void)
    expect(yield* tagOf(Effect.provideService(use, MonadGpio, register.gpio))).toBe("InvalidArgument")
    expect(yield* chip.outputs).toBe(0n)
  })

  onCdev("has no pins once it has closed", {}, function* () {
    const [register, close] = yield* closable(ShiftRegister.make(yield* three))
    const open = Effect.provideService(OutputPin.open(0, { initial: "Keep" }), MonadGpio, register.gpio)
    const pin = yield* open
    yield* close
    expect(yield* tagOf(pin.write("High"))).toBe("PinLost")
  })
})

describe("MockShiftRegister", () => {
  onCdev("shifts and latches on rising edges, and clears only its shift stage", {}, function* (circuit) {
    yield* circuit.drive(4, "High")
    const chip = yield* MockShiftRegister.make({ ...wires, clear: 4 }, { powerUp: 0xf0 })
    const rise = (pin: number) => Effect.zipRight(circuit.drive(pin, "Low"), circuit.drive(pin, "High"))
    yield* Effect.all([rise(1), rise(2), circuit.drive(0, "High"), circuit.drive(4, "Low"), rise(1)])
    expect(yield* chip.outputs).toBe(0x1en)
    yield* Effect.all([rise(2), circuit.drive(4, "High"), rise(1), rise(2)])
    expect(yield* shown(chip)).toEqual([0xf0n, 0x1en, 0n, 1n])
  })

  onCdev("refuses wiring that makes no sense", {}, function* () {
    const wirings = [{ ...wires, latch: "GPIO1" }, { data: 0 }, { ...wires, oe: 3 }, { ...wires, latch: 99 }]
    const tags = yield* Effect.forEach(wirings, (pins) => tagOf(MockShiftRegister.make(pins as never)))
    expect(tags).toEqual(["InvalidArgument", "InvalidArgument", "InvalidArgument", "InvalidPin"])
  })
})
