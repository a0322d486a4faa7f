import { describe, expect, it } from "@effect/vitest"
import { InputPin, InterruptPin, OutputPin, PinValue, withInputPin, withInterruptPin } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as TestClock from "effect/TestClock"
import { alternating, board, levels, millis, nothingHeld, onBoth, start, tagOf } from "../../../test/harness/Mock.js"

describe("an input", () => {
  onBoth("reads its wire through its active level", {}, function* (circuit) {
    const pin = yield* InputPin.open(4, { activeLevel: "ActiveLow" })
    expect(yield* pin.read).toBe("High")
    yield* circuit.drive(4, "High")
    expect(yield* pin.read).toBe("Low")
    yield* pin.setActiveLevel("ActiveHigh")
    expect(yield* pin.getActiveLevel).toBe("ActiveHigh")
    expect(yield* pin.read).toBe("High")
  })

  onBoth("stops driving a line that was an output", { lines: { 4: { direction: "Out" } } }, function* (circuit) {
    yield* InputPin.open(4)
    expect(yield* circuit.probe(4)).toMatchObject({ direction: "In", floating: true })
  })

  onBoth("in bracket form gives the body's result, and then the line", {}, function* (circuit) {
    expect(yield* withInputPin(4, { activeLevel: "ActiveLow" }, (pin) => pin.read)).toBe("High")
    expect(yield* withInterruptPin(4, {}, (pin) => Effect.zipRight(circuit.drive(4, "High"), pin.poll))).toBe("High")
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })

  onBoth("hears an output that is wired to it", {}, function* (circuit) {
    yield* circuit.wire(4, 5)
    const input = yield* InterruptPin.open(5)
    const output = yield* OutputPin.open(4, { initial: "Low" })
    yield* output.write("High")
    expect(yield* input.poll).toBe("High")
    expect(yield* circuit.conflicts).toEqual([])
  })
})

describe("write", () => {
  onBoth("moves the wire each time that it is run, and not before", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const blink = Effect.all([pin.write("High"), pin.write("Low")])
    expect(yield* levels(4)).toEqual(["Low"])
    yield* Effect.repeatN(blink, 1)
    expect(yield* levels(4)).toEqual(["Low", ...alternating(4)])
  })

  onBoth("can be run from a callback, outside any fiber", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    Effect.runSync(pin.write("High"))
    expect(Effect.runSync(pin.read)).toBe("High")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onBoth("that the kernel refuses stops the generator, and can be tried again", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* circuit.injectFault({ code: "EIO" })
    const twice = Effect.gen(function* () {
      yield* pin.write("High")
      yield* pin.write("High")
    })
    expect(yield* Effect.flip(twice)).toMatchObject({ _tag: "GpioIoError", code: "EIO", pin: 4 })
    expect(yield* levels(4)).toEqual(["Low"])
    yield* twice
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  it.effect("reaches each pin's own interpreter when two are mixed", () =>
    Effect.gen(function* () {
      const [first, second] = [yield* Layer.build(board("sysfs")), yield* Layer.build(board("cdev"))]
      const button = yield* Effect.provide(InputPin.open(4), first)
      const led = yield* Effect.provide(OutputPin.open(4, { initial: "Low" }), second)
      yield* Context.get(first, Circuit).drive(4, "High")
      yield* Effect.flatMap(button.read, led.write)
      expect(yield* Effect.provide(levels(4), second)).toEqual(["Low", "High"])
    }).pipe(Effect.scoped)
  )
})

describe("toggle", () => {
  onBoth("counts every one of many concurrent calls", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const results = yield* Effect.all(Effect.replicate(pin.toggle, 51), { concurrency: "unbounded" })
    expect(results.filter(PinValue.toBoolean)).toHaveLength(26)
    expect(yield* levels(4)).toEqual(["Low", ...alternating(51)])
  })

  onBoth("does not count a call that failed", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* circuit.injectFault({ code: "EIO" })
    expect(yield* tagOf(pin.toggle)).toBe("GpioIoError")
    expect(yield* pin.toggle).toBe("High")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onBoth("moves the wire after a change of active level, which does not", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    expect(yield* pin.toggleActiveLevel).toBe("ActiveLow")
    expect(yield* levels(4)).toEqual(["Low"])
    expect(yield* pin.toggle).toBe("Low")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })
})

describe("pulse", () => {
  onBoth("holds the active level for its duration", { lines: { 4: { pull: "Up" } } }, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low", activeLevel: "ActiveLow" })
    const pulse = yield* start(pin.pulse("500 millis"))
    yield* TestClock.adjust("1 second")
    yield* Fiber.join(pulse)
    expect((yield* circuit.history(4)).slice(1)).toEqual([
      { level: "Low", timestamp: 0n },
      { level: "High", timestamp: millis(500) }
    ])
  })

  onBoth("of no length still shows on the wire", {}, function* () {
    yield* (yield* OutputPin.open(4, { initial: "Low" })).pulse(0)
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("ends at once when it is interrupted", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* Fiber.interrupt(yield* start(pin.pulse("1 hour")))
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("ends on time where the caller is uninterruptible", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const pulse = yield* start(Effect.uninterruptible(pin.pulse("1 second")))
    yield* TestClock.adjust("1 second")
    yield* Fiber.join(pulse)
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })

  onBoth("is not cut short by an interrupt where the caller is uninterruptible", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const pulse = yield* start(Effect.uninterruptible(pin.pulse("1 second")))
    yield* Fiber.interruptFork(pulse)
    yield* TestClock.adjust("1 second")
    yield* Fiber.await(pulse)
    expect((yield* circuit.history(4)).at(-1)).toEqual({ level: "Low", timestamp: millis(1000) })
  })

  onBoth("reports that it could not end", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const pulse = yield* start(tagOf(pin.pulse("1 second")))
    yield* circuit.injectFault({ code: "EIO", times: Infinity })
    yield* TestClock.adjust("1 second")
    expect(yield* Fiber.join(pulse)).toBe("GpioIoError")
    yield* circuit.clearFaults
  })
})

describe("writeAll", () => {
  onBoth("writes an array or any iterable, in order", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* pin.writeAll([])
    yield* pin.writeAll(alternating(4))
    yield* pin.writeAll(alternating(2001).values())
    expect(yield* levels(4)).toEqual(["Low", ...alternating(2005)])
    expect(yield* pin.toggle).toBe("Low")
  })

  onBoth("stops at the first write that fails", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* circuit.injectFault({ code: "EIO", skip: 3 })
    expect(yield* tagOf(pin.writeAll(alternating(10)))).toBe("GpioIoError")
    expect(yield* levels(4)).toEqual(["Low", ...alternating(3)])
  })

  onBoth("can be interrupted part of the way through", { historyLimit: 10 }, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    const before = yield* circuit.systemCalls
    const writing = yield* Effect.fork(pin.writeAll(alternating(1_000_000)))
    yield* Effect.repeat(Effect.zipRight(Effect.yieldNow(), circuit.systemCalls), { until: (now) => now > before })
    yield* Fiber.interrupt(writing)
    const stoppedAt = yield* circuit.systemCalls
    yield* TestClock.adjust("1 second")
    expect(stoppedAt - before).toBeLessThan(1_000_000)
    expect(yield* circuit.systemCalls).toBe(stoppedAt)
  })
})
