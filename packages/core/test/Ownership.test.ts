import { describe, expect } from "@effect/vitest"
import { type GpioError, InputPin, InterruptPin, MonadGpio, OutputPin, withOutputPin } from "effect-gpio"
import { MockGpio } from "effect-gpio/mock"
import { SysfsFs } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import {
  levels,
  moved,
  nothingHeld,
  onBoth,
  onLayer,
  onSysfs,
  queued,
  start,
  tagOf
} from "../../../test/harness/Mock.js"

type Uses = ReadonlyArray<Effect.Effect<unknown, GpioError>>

describe("a held pin", () => {
  onBoth("refuses a second open of any kind, and works on", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "High" })
    expect(yield* tagOf(OutputPin.open(4, { initial: "Low" }))).toBe("PinBusy")
    expect(yield* tagOf(InputPin.open(4))).toBe("PinBusy")
    expect(yield* tagOf(InterruptPin.open(4))).toBe("PinBusy")
    expect(yield* tagOf(MonadGpio.openPin(4))).toBe("PinBusy")
    expect(yield* levels(4)).toEqual(["Low", "High"])
    yield* pin.write("Low")
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("goes to exactly one of many concurrent opens", {}, function* () {
    const opens = Effect.replicate(tagOf(OutputPin.open(4, { initial: "High" })), 8)
    const outcomes = yield* Effect.all(opens, { concurrency: "unbounded" })
    expect(outcomes.toSorted()).toEqual([...Array(7).fill("PinBusy"), "no error"])
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onBoth("is not disturbed by questions about it", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "High" })
    yield* MonadGpio.pinCapabilities(4)
    expect(yield* MonadGpio.lineInfo(4)).toMatchObject({ used: true, direction: "Out" })
    yield* pin.write("Low")
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })
})

describe("a closed pin", () => {
  onBoth("cannot reach its old wire, or the line that has its descriptor now", {}, function* () {
    const pin = yield* withOutputPin(4, { initial: "Low" }, Effect.succeed)
    yield* OutputPin.open(5, { initial: "Low" })
    const writes: Uses = [pin.write("High"), pin.toggle, pin.pulse(1), pin.writeAll(["High"]), pin.writeAll([])]
    const others: Uses = [pin.read, pin.getActiveLevel, pin.setActiveLevel("ActiveHigh"), pin.toggleActiveLevel]
    for (const use of [...writes, ...others]) expect(yield* tagOf(use)).toBe("PinClosed")
    expect(yield* moved()).toEqual([])
  })

  for (const debounce of [0, 10]) {
    onBoth(`gives out no edge that was queued, with a debounce of ${debounce} ms`, {}, function* (circuit) {
      const press = Effect.zipRight(circuit.drive(4, "High"), TestClock.adjust(20))
      const pin = yield* Effect.scoped(Effect.zipLeft(InterruptPin.open(4, { debounce }), press))
      const waits: Uses = [pin.poll, pin.pollTimeout(0), Stream.runHead(pin.events), pin.waitFor("High")]
      const others: Uses = [pin.read, pin.getTrigger, pin.setTrigger("BothEdges")]
      for (const use of [...waits, ...others]) expect(yield* tagOf(use)).toBe("PinClosed")
    })
  }

  onBoth("wakes every fiber that waits on it", {}, function* () {
    const scope = yield* Scope.make()
    const pin = yield* Scope.extend(InterruptPin.open(4), scope)
    const waits: Uses = [pin.poll, pin.pollTimeout("1 hour"), Stream.runDrain(pin.events), pin.waitFor("High")]
    const fibers = yield* Effect.forEach(waits, (wait) => start(tagOf(wait)))
    yield* Scope.close(scope, Exit.void)
    expect(yield* Fiber.joinAll(fibers)).toEqual(Array(4).fill("PinClosed"))
  })

  onBoth("ends a pulse with its release level, and is not written afterwards", {}, function* () {
    const scope = yield* Scope.make()
    const pin = yield* Scope.extend(OutputPin.open(4, { initial: "Low", release: "High" }), scope)
    const pulse = yield* start(tagOf(pin.pulse("1 second")))
    yield* Scope.close(scope, Exit.void)
    expect(yield* Fiber.join(pulse)).toBe("PinClosed")
    yield* TestClock.adjust("1 second")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onBoth("is what an open in a closed scope gives", {}, function* (circuit) {
    const scope = yield* Scope.make()
    yield* Scope.close(scope, Exit.void)
    const late = Effect.flatMap(Scope.extend(InputPin.open(4), scope), (pin) => pin.read)
    expect(yield* tagOf(late)).toBe("PinClosed")
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })
})

describe("an open that does not finish", () => {
  const running = { lines: { 4: { direction: "Out", level: "High", hasEdge: false } } } as const

  onBoth("for want of interrupts leaves a running output on", running, function* (circuit) {
    expect(yield* tagOf(InterruptPin.open(4, { activeLevel: "ActiveLow" }))).toBe("NoEdgeAttribute")
    expect(yield* circuit.resources).toEqual(nothingHeld)
    expect(yield* circuit.probe(4)).toMatchObject({ direction: "Out", level: "High" })
  })

  onBoth("leaves the line free for the next try", { lines: { 4: { hasEdge: false } } }, function* (circuit) {
    expect(yield* tagOf(InterruptPin.open(4))).toBe("NoEdgeAttribute")
    expect(yield* circuit.resources).toEqual(nothingHeld)
    expect(yield* tagOf(InputPin.open(4))).toBe("no error")
  })

  onSysfs("because it is interrupted while udev is slow leaves nothing", { udevDelay: 80 }, function* (circuit) {
    const opening = yield* start(OutputPin.open(4, { initial: "High" }))
    expect((yield* circuit.resources).exports).toEqual([4])
    yield* Fiber.interrupt(opening)
    expect(yield* circuit.resources).toEqual(nothingHeld)
    expect(yield* moved()).toEqual([])
  })

  onBoth("because it is interrupted just after it took the line leaves nothing", {}, function* (circuit) {
    // Short turns let this fiber in while the open is still under way.
    const open = Effect.withMaxOpsBeforeYield(OutputPin.open(4, { initial: "High", release: "Low" }), 20)
    const opening = yield* Effect.fork(open)
    while ((yield* circuit.probe(4)).holder === undefined) yield* Effect.yieldNow()
    expect(Exit.isInterrupted(yield* Fiber.interrupt(opening))).toBe(true)
    expect(yield* circuit.resources).toEqual(nothingHeld)
    expect(yield* circuit.level(4)).toBe("Low")
  })
})

describe("a line that sysfs had already exported", () => {
  const leftBehind = (files: Record<string, string>) =>
    Effect.flatMap(SysfsFs, (fs) =>
      Effect.forEach(Object.entries(files), ([name, text]) => fs.writeFile(`/sys/class/gpio/gpio4/${name}`, text))
    )
  const exported = MockGpio.layerSysfs({ lines: { 4: { exported: true } } })

  onLayer("is adopted as an output whatever its settings were, and left exported", exported, function* (circuit) {
    yield* leftBehind({ active_low: "1", edge: "both" })
    yield* withOutputPin(4, { initial: "Low" }, (pin) => pin.write("High"))
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
    expect(yield* circuit.resources).toEqual({ ...nothingHeld, exports: [4] })
  })

  onLayer("is adopted as an input with the trigger and level asked for", exported, function* (circuit) {
    yield* leftBehind({ active_low: "1", edge: "falling" })
    const pin = yield* InterruptPin.open(4)
    yield* circuit.drive(4, "High")
    yield* circuit.drive(4, "Low")
    expect(yield* queued(pin)).toEqual(["High", "Low"])
  })

  onLayer("keeps its settings under a handle", exported, function* () {
    yield* leftBehind({ active_low: "1", edge: "rising" })
    const handle = yield* MonadGpio.openPin(4)
    expect(yield* MonadGpio.getPinActiveLevel(handle)).toBe("ActiveLow")
    expect(yield* MonadGpio.getPinInterruptMode(handle)).toBe("RisingEdge")
    expect(yield* MonadGpio.readPin(handle)).toBe("High")
  })

  const noEdge = { lines: { 4: { exported: true, hasEdge: false } } }
  onSysfs("stays exported when the open fails", noEdge, function* (circuit) {
    expect(yield* tagOf(InterruptPin.open(4))).toBe("NoEdgeAttribute")
    expect(yield* circuit.resources).toEqual({ ...nothingHeld, exports: [4] })
  })
})
