import { describe, expect } from "@effect/vitest"
import { InputPin, InputPort, InterruptPort, OutputPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as TestClock from "effect/TestClock"
import {
  levels,
  moved,
  nothingHeld,
  onBoth,
  onCdev,
  onSysfs,
  tagOf,
  take,
  twoChips,
  wordOn
} from "../../../test/harness/Mock.js"

const mixed = ["B1", "A2", "B0", "A0"]
const allLines = Array.from({ length: 32 }, (_, number) => number)

describe("an output port", () => {
  onBoth("puts bit 0 on its first pin, across two chips", twoChips, function* () {
    const port = yield* OutputPort.open(mixed, { initial: 0b0110 })
    expect(port.width).toBe(4)
    expect(yield* wordOn(mixed)).toBe(0b0110)
    for (let word = 0; word < 16; word++) {
      yield* port.write(word)
      expect([yield* wordOn(mixed), yield* port.read]).toEqual([word, word])
    }
  })

  onBoth("uses all of 32 bits", {}, function* () {
    const port = yield* OutputPort.open(allLines, { initial: 0x8000_0001 })
    expect(yield* moved()).toEqual([0, 31])
    yield* port.write(0xffff_fffe)
    expect([yield* wordOn(allLines), yield* port.read]).toEqual([0xffff_fffe, 0xffff_fffe])
  })

  const pulledUp = { ...twoChips, lines: { A0: { pull: "Up" }, B0: { pull: "Up" } } } as const
  onBoth("of active-low relays switches only the one that is asked for", pulledUp, function* () {
    const relays = OutputPort.open(["A0", "B0"], { initial: 0, activeLevel: "ActiveLow" })
    yield* Effect.scoped(Effect.flatMap(relays, (port) => port.write(0b10)))
    expect(yield* levels("A0")).toEqual(["High"])
    expect(yield* levels("B0")).toEqual(["High", "Low", "High"])
  })

  const running = { ...twoChips, lines: { B1: { direction: "Out", level: "High" }, A0: { pull: "Up" } } } as const
  onBoth("keeps a mix of running outputs and inputs where they are", running, function* (circuit) {
    const port = yield* OutputPort.open(mixed, { initial: "Keep", activeLevel: "ActiveLow" })
    expect(yield* port.read).toBe(0b0110)
    expect(yield* moved(16)).toEqual([])
    for (const ref of mixed) expect((yield* circuit.probe(ref)).direction).toBe("Out")
  })

  onBoth("is released to a word, or to inputs", twoChips, function* (circuit) {
    yield* Effect.scoped(OutputPort.open(mixed, { initial: 0b1111, release: 0b0011 }))
    expect(yield* wordOn(mixed)).toBe(0b0011)
    yield* Effect.scoped(OutputPort.open(mixed, { initial: 0b1111, release: "Input" }))
    for (const ref of mixed) expect((yield* circuit.probe(ref)).floating).toBe(true)
  })

  for (const release of [0, "Input"] as const) {
    onBoth(`releases one chip's pins to ${release} though the other chip is gone`, twoChips, function* (circuit) {
      const port = OutputPort.open(["B0", "A0"], { initial: 0b11, release })
      yield* Effect.exit(Effect.scoped(Effect.zipRight(port, circuit.unplug("expander"))))
      expect(yield* circuit.level("A0")).toBe("Low")
    })
  }

  onCdev("takes one system call for each chip", twoChips, function* (circuit) {
    const port = yield* OutputPort.open(mixed, { initial: 0 })
    const before = yield* circuit.systemCalls
    yield* port.write(0b1111)
    expect((yield* circuit.systemCalls) - before).toBe(2)
    expect(yield* port.read).toBe(0b1111)
    expect((yield* circuit.systemCalls) - before).toBe(4)
  })

  onSysfs("switches one half of a bridge off before the other comes on", {}, function* (circuit) {
    const bridge = yield* OutputPort.open([4, 5], { initial: 0b10 })
    yield* circuit.injectFault({ code: "EIO", call: "write", skip: 1 })
    expect(yield* tagOf(bridge.write(0b01))).toBe("GpioIoError")
    expect(yield* wordOn([4, 5])).toBe(0)
  })

  onBoth("cannot be used once closed", {}, function* () {
    const port = yield* Effect.scoped(OutputPort.open([4, 5], { initial: 0 }))
    expect([yield* tagOf(port.write(3)), yield* tagOf(port.read)]).toEqual(["PinClosed", "PinClosed"])
    expect(yield* moved()).toEqual([])
  })
})

describe("a port opens all of its pins or none", () => {
  for (const held of ["A2", "B0", "A0"]) {
    onBoth(`when a driver holds ${held}`, { ...twoChips, lines: { [held]: { heldBy: "spi0" } } }, function* (circuit) {
      const error = yield* Effect.flip(OutputPort.open(mixed, { initial: 0b1111 }))
      expect(error).toMatchObject({ _tag: "PinBusy", pin: held, holder: "spi0" })
      expect(yield* moved(16)).toEqual([])
      expect(yield* circuit.resources).toEqual(nothingHeld)
    })
  }

  onBoth("when a driver holds the last on one chip", { lines: { 6: { heldBy: "spi0" } } }, function* () {
    expect(yield* tagOf(OutputPort.open([4, 5, 6], { initial: 0b111 }))).toBe("PinBusy")
    expect(yield* moved()).toEqual([])
  })

  onBoth("when this program holds one", {}, function* () {
    yield* InputPin.open(5)
    expect(yield* Effect.flip(OutputPort.open([4, 5], { initial: 3 }))).toMatchObject({ _tag: "PinBusy", pin: 5 })
    expect(yield* tagOf(InputPin.open(4))).toBe("no error")
    expect(yield* moved()).toEqual([])
  })

  onBoth("when one is listed twice under different names", {}, function* () {
    expect(yield* tagOf(OutputPort.open([4, 5, "GPIO4"], { initial: 7 }))).toBe("InvalidPin")
    expect(yield* moved()).toEqual([])
  })

  onBoth("when one has no interrupts, and names that one", { lines: { 5: { hasEdge: false } } }, function* (circuit) {
    const error = yield* Effect.flip(InterruptPort.open(["GPIO4", "GPIO5"]))
    expect(yield* circuit.resources).toEqual(nothingHeld)
    expect(error).toMatchObject({ _tag: "NoEdgeAttribute", message: expect.stringContaining("GPIO5") })
  })
})

describe("an input port", () => {
  onBoth("reads its wires as one word, through its active level", twoChips, function* (circuit) {
    const port = yield* InputPort.open(mixed, { activeLevel: "ActiveLow" })
    expect(yield* port.read).toBe(0b1111)
    yield* circuit.drive("B1", "High")
    yield* circuit.drive("B0", "High")
    expect(yield* port.read).toBe(0b1010)
  })
})

describe("an interrupt port", () => {
  onBoth("reports edges in order, each with its pin's position", twoChips, function* (circuit) {
    const port = yield* InterruptPort.open(mixed)
    yield* circuit.drive("A0", "High")
    yield* circuit.drive("B1", "High")
    yield* circuit.drive("A0", "Low")
    expect(yield* take(port.events, 3)).toEqual([
      { index: 3, value: "High", timestamp: 0n, missed: 0 },
      { index: 0, value: "High", timestamp: 0n, missed: 0 },
      { index: 3, value: "Low", timestamp: 0n, missed: 0 }
    ])
    expect(yield* port.read).toBe(0b0001)
  })

  onBoth("debounces each pin by itself, the 32nd too", {}, function* (circuit) {
    const port = yield* InterruptPort.open(allLines, { debounce: 10 })
    yield* circuit.drive(31, "High")
    yield* TestClock.adjust(6)
    yield* circuit.drive(0, "High")
    yield* TestClock.adjust(6)
    expect(yield* port.read).toBe(0x8000_0000)
    yield* TestClock.adjust(6)
    expect((yield* take(port.events, 2)).map((event) => event.index)).toEqual([31, 0])
  })
})
