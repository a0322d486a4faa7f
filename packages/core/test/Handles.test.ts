import { describe, expect, it } from "@effect/vitest"
import { type GpioError, MonadGpio, type PinHandle } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as TestClock from "effect/TestClock"
import {
  backends,
  board,
  isWaiting,
  levels,
  moved,
  nothingHeld,
  onBoth,
  onSysfs,
  start,
  tagOf
} from "../../../test/harness/Mock.js"

const open = (number: number) =>
  Effect.acquireRelease(MonadGpio.openPin(number), (handle) => Effect.orDie(MonadGpio.closePin(handle)))

const running = { lines: { 4: { direction: "Out", level: "High" } } } as const

describe("opening a handle", () => {
  onBoth("leaves a running output as it is, and so does closing", running, function* (circuit) {
    const handle = yield* MonadGpio.openPin(4)
    expect(yield* MonadGpio.getPinDirection(handle)).toBe("Out")
    expect(yield* MonadGpio.getPinOutputMode(handle)).toBe("Default")
    expect(yield* MonadGpio.readPin(handle)).toBe("High")
    yield* MonadGpio.closePin(handle)
    expect(yield* levels(4)).toEqual(["High"])
    expect(yield* circuit.probe(4)).toMatchObject({ direction: "Out", holder: undefined })
  })

  onBoth("finds an input with its defaults", { lines: { 4: { pull: "Up" } } }, function* () {
    const handle = yield* open(4)
    expect(yield* MonadGpio.getPinDirection(handle)).toBe("In")
    expect(yield* MonadGpio.getPinInputMode(handle)).toBe("Default")
    expect(yield* MonadGpio.getPinInterruptMode(handle)).toBe("Disabled")
    expect(yield* MonadGpio.getPinActiveLevel(handle)).toBe("ActiveHigh")
    expect(yield* MonadGpio.readPin(handle)).toBe("High")
  })

  onBoth("with withPin gives the line up when the body fails", {}, function* (circuit) {
    expect(yield* Effect.flip(MonadGpio.withPin(4, () => Effect.fail("jammed")))).toBe("jammed")
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })

  for (const backend of backends) {
    it.effect(`and never closing it holds the line only until the layer ends (${backend})`, () =>
      Effect.gen(function* () {
        const circuit = yield* Effect.provide(Effect.zipRight(MonadGpio.openPin(4), Circuit), board(backend))
        expect(yield* circuit.resources).toEqual(nothingHeld)
      })
    )
  }
})

describe("an output handle", () => {
  onBoth("comes on at its first value, with no other on the way", { lines: { 4: { pull: "Up" } } }, function* () {
    const handle = yield* open(4)
    yield* MonadGpio.setPinActiveLevel(handle, "ActiveLow")
    yield* MonadGpio.setPinOutputMode(handle, "Default", "Low")
    expect(yield* levels(4)).toEqual(["High"])
    yield* MonadGpio.writePin(handle, "High")
    expect(yield* levels(4)).toEqual(["High", "Low"])
  })

  onBoth("toggles from the level that it found", running, function* () {
    const handle = yield* open(4)
    expect(yield* MonadGpio.togglePin(handle)).toBe("Low")
    expect(yield* MonadGpio.togglePin(handle)).toBe("High")
    expect(yield* levels(4)).toEqual(["High", "Low", "High"])
  })

  onBoth("keeps its wire still when its active level changes", running, function* () {
    const handle = yield* open(4)
    expect(yield* MonadGpio.togglePinActiveLevel(handle)).toBe("ActiveLow")
    expect(yield* MonadGpio.readPin(handle)).toBe("Low")
    expect(yield* levels(4)).toEqual(["High"])
    expect(yield* MonadGpio.togglePin(handle)).toBe("High")
    expect(yield* levels(4)).toEqual(["High", "Low"])
  })

  onBoth("lets go of its wire when it is made an input", running, function* (circuit) {
    yield* MonadGpio.setPinInputMode(yield* open(4), "Default")
    expect(yield* circuit.probe(4)).toMatchObject({ direction: "In", floating: true })
  })

  onBoth("has no input mode and no edges", running, function* () {
    const handle = yield* open(4)
    expect(yield* tagOf(MonadGpio.getPinInputMode(handle))).toBe("InvalidOperation")
    expect(yield* tagOf(MonadGpio.setPinInterruptMode(handle, "BothEdges"))).toBe("InvalidOperation")
    expect(yield* tagOf(MonadGpio.pollPin(handle))).toBe("InvalidOperation")
    expect(yield* tagOf(MonadGpio.pollPinTimeout(handle, 0))).toBe("InvalidOperation")
    yield* MonadGpio.setPinInterruptMode(handle, "Disabled")
    expect(yield* levels(4)).toEqual(["High"])
  })
})

describe("an input handle", () => {
  onBoth("has no output mode and cannot be written", {}, function* () {
    const handle = yield* open(4)
    expect(yield* tagOf(MonadGpio.getPinOutputMode(handle))).toBe("InvalidOperation")
    expect(yield* tagOf(MonadGpio.writePin(handle, "High"))).toBe("PermissionDenied")
    expect(yield* tagOf(MonadGpio.togglePin(handle))).toBe("PermissionDenied")
    expect(yield* moved()).toEqual([])
  })

  onBoth("polls for the edge that its interrupt mode selects", {}, function* (circuit) {
    const handle = yield* open(4)
    yield* MonadGpio.setPinInterruptMode(handle, "FallingEdge")
    const poll = yield* start(MonadGpio.pollPin(handle))
    yield* circuit.drive(4, "High")
    expect(yield* isWaiting(poll)).toBe(true)
    yield* circuit.drive(4, "Low")
    expect(yield* Fiber.join(poll)).toBe("Low")
  })

  onBoth("gives None when a poll's time is up", {}, function* () {
    const handle = yield* open(4)
    yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
    const poll = yield* start(MonadGpio.pollPinTimeout(handle, "1 second"))
    yield* TestClock.adjust("1 second")
    expect(yield* Fiber.join(poll)).toEqual(Option.none())
  })

  onBoth("keeps its interrupts when its input mode is set again", {}, function* (circuit) {
    const handle = yield* open(4)
    yield* MonadGpio.setPinInterruptMode(handle, "RisingEdge")
    yield* MonadGpio.setPinInputMode(handle, "Default")
    yield* circuit.drive(4, "High")
    expect(yield* MonadGpio.pollPinTimeout(handle, 0)).toEqual(Option.some("High"))
  })

  onBoth("loses its interrupts when it is made an output, and hears nothing of its own writes", {}, function* () {
    const handle = yield* open(4)
    yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
    yield* MonadGpio.setPinOutputMode(handle, "Default", "High")
    expect(yield* MonadGpio.getPinInterruptMode(handle)).toBe("Disabled")
    yield* MonadGpio.setPinInputMode(handle, "Default")
    yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
    expect(yield* MonadGpio.pollPinTimeout(handle, 0)).toEqual(Option.none())
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("without interrupts refuses them and stays usable", { lines: { 4: { hasEdge: false } } }, function* (circuit) {
    const handle = yield* open(4)
    expect(yield* tagOf(MonadGpio.setPinInterruptMode(handle, "BothEdges"))).toBe("NoEdgeAttribute")
    yield* circuit.drive(4, "High")
    expect(yield* MonadGpio.readPin(handle)).toBe("High")
  })
})

describe("on sysfs", () => {
  onSysfs("only the default modes can be set", {}, function* () {
    const handle = yield* open(4)
    expect(yield* tagOf(MonadGpio.setPinInputMode(handle, "PullUp"))).toBe("UnsupportedInputMode")
    expect(yield* tagOf(MonadGpio.setPinOutputMode(handle, "OpenDrain", "High"))).toBe("UnsupportedOutputMode")
    expect(yield* moved()).toEqual([])
  })

  const fixed = { lines: { 4: { hasDirection: false, direction: "Out" }, 5: { hasDirection: false } } } as const

  onSysfs("a fixed output has no direction to get or set, but can be written", fixed, function* () {
    const handle = yield* open(4)
    expect(yield* tagOf(MonadGpio.getPinDirection(handle))).toBe("NoDirectionAttribute")
    expect(yield* tagOf(MonadGpio.getPinOutputMode(handle))).toBe("NoDirectionAttribute")
    expect(yield* tagOf(MonadGpio.setPinInputMode(handle, "Default"))).toBe("NoDirectionAttribute")
    expect(yield* tagOf(MonadGpio.pollPin(handle))).toBe("NoEdgeAttribute")
    yield* MonadGpio.writePin(handle, "High")
    yield* MonadGpio.togglePinActiveLevel(handle)
    yield* MonadGpio.togglePin(handle)
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onSysfs("a fixed input cannot be written, but can be polled", fixed, function* (circuit) {
    const handle = yield* open(5)
    expect(yield* tagOf(MonadGpio.writePin(handle, "High"))).toBe("PermissionDenied")
    yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
    yield* circuit.drive(5, "High")
    expect(yield* MonadGpio.pollPin(handle)).toBe("High")
  })

  onSysfs("capabilities tell which lines lack interrupts", { lines: { 5: { hasEdge: false } } }, function* () {
    const modes = { inputModes: ["Default"], outputModes: ["Default"] }
    expect(yield* MonadGpio.pinCapabilities(4)).toEqual({ ...modes, interrupts: true })
    expect(yield* MonadGpio.pinCapabilities(5)).toEqual({ ...modes, interrupts: false })
  })
})

describe("a closed handle", () => {
  const operations: ReadonlyArray<(handle: PinHandle) => Effect.Effect<unknown, GpioError, MonadGpio>> = [
    MonadGpio.getPinDirection,
    MonadGpio.getPinInputMode,
    MonadGpio.getPinOutputMode,
    MonadGpio.getPinInterruptMode,
    MonadGpio.getPinActiveLevel,
    MonadGpio.togglePinActiveLevel,
    MonadGpio.readPin,
    MonadGpio.togglePin,
    MonadGpio.pollPin,
    (handle) => MonadGpio.setPinInputMode(handle, "Default"),
    (handle) => MonadGpio.setPinOutputMode(handle, "Default", "Low"),
    (handle) => MonadGpio.setPinInterruptMode(handle, "BothEdges"),
    (handle) => MonadGpio.setPinActiveLevel(handle, "ActiveLow"),
    (handle) => MonadGpio.writePin(handle, "Low"),
    (handle) => MonadGpio.pollPinTimeout(handle, 0)
  ]

  onBoth("refuses every operation, even once the line is open again", running, function* () {
    const stale = yield* MonadGpio.withPin(4, Effect.succeed)
    yield* open(4)
    for (const operation of operations) expect(yield* tagOf(operation(stale))).toBe("PinClosed")
    expect(yield* levels(4)).toEqual(["High"])
  })

  onBoth("can be closed again without touching the line's next holder", running, function* () {
    const stale = yield* MonadGpio.withPin(4, Effect.succeed)
    const fresh = yield* open(4)
    yield* MonadGpio.closePin(stale)
    expect(yield* tagOf(MonadGpio.openPin(4))).toBe("PinBusy")
    yield* MonadGpio.writePin(fresh, "Low")
    expect(yield* levels(4)).toEqual(["High", "Low"])
  })

  onBoth("wakes a fiber that was polling it", {}, function* () {
    const handle = yield* MonadGpio.openPin(4)
    yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
    const poll = yield* start(tagOf(MonadGpio.pollPin(handle)))
    yield* MonadGpio.closePin(handle)
    expect(yield* Fiber.join(poll)).toBe("PinClosed")
  })
})
