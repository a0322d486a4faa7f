/** The time just after an export, before udev and the driver have caught up. */
import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Layer, Option, TestClock } from "effect"
import { InputPin, InterruptPin, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import { SysfsGpio } from "effect-gpio/sysfs"
import { during, kernel, levels, nothingHeld, onLayer, resources } from "../../../test/harness/Mock.js"

describe("while udev has not changed the files' owner", () => {
  const slowUdev = MockGpio.layerSysfs({ udevDelay: 80 })

  onLayer("an open waits, and drives nothing until it is let in", slowUdev, function* () {
    const opening = yield* Effect.fork(OutputPin.open(4, { initial: "High" }))
    yield* TestClock.adjust(79)
    expect(yield* Fiber.poll(opening)).toEqual(Option.none())
    expect(yield* levels(4)).toEqual(["Low"])
    yield* TestClock.adjust(21)
    yield* Fiber.join(opening)
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onLayer("another pin stays usable", slowUdev, function* () {
    const led = yield* during(100, OutputPin.open(5, { initial: "Low" }))
    const opening = yield* Effect.fork(InterruptPin.open(4))
    yield* TestClock.adjust(10)
    yield* led.write("High")
    expect(yield* levels(5)).toEqual(["Low", "High"])
    expect(yield* Fiber.poll(opening)).toEqual(Option.none())
  })

  onLayer("an interrupted open ends at once and leaves no export", slowUdev, function* () {
    const opening = yield* Effect.fork(OutputPin.open(4, { initial: "High" }))
    yield* TestClock.adjust(10)
    expect((yield* resources).exports).toEqual([4])
    expect(Exit.isInterrupted(yield* Fiber.interrupt(opening))).toBe(true)
    expect(yield* resources).toEqual(nothingHeld)
    expect(yield* levels(4)).toEqual(["Low"])
  })

  onLayer("capabilities are told without waiting", slowUdev, function* () {
    expect((yield* MonadGpio.pinCapabilities(4)).interrupts).toBe(true)
    expect(yield* resources).toEqual(nothingHeld)
  })
})

describe("the deadline", () => {
  const board = (udevDelay: number, udevTimeout?: number) =>
    Layer.provideMerge(SysfsGpio.layerWith({ udevTimeout }), kernel({ udevDelay }))

  it.scoped.each([
    { udevTimeout: undefined, millis: 2000 },
    { udevTimeout: 50, millis: 50 }
  ])("udevTimeout $udevTimeout gives up after $millis ms, naming the group and the rule", ({ millis, udevTimeout }) =>
    Effect.gen(function* () {
      const opening = yield* Effect.fork(Effect.flip(InputPin.open(4)))
      yield* TestClock.adjust(millis - 1)
      expect(yield* Fiber.poll(opening)).toEqual(Option.none())
      yield* TestClock.adjust(1)
      const error = yield* Fiber.join(opening)
      expect(error).toMatchObject({ _tag: "PermissionDenied", pin: 4 })
      expect(error.message).toMatch(/group "gpio".*SUBSYSTEM=="gpio"/)
      expect(yield* resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(board(60_000, udevTimeout)))
  )

  it.scoped("zero does not wait at all", () =>
    Effect.map(Effect.flip(InputPin.open(4)), (error) => expect(error._tag).toBe("PermissionDenied")).pipe(
      Effect.provide(board(1, 0))
    )
  )

  onLayer("each line of a port has one of its own", board(80, 100), function* () {
    yield* during(300, OutputPort.open([4, 5, 6], { initial: 0b100 }))
    expect(yield* levels(6)).toEqual(["Low", "High"])
  })

  it.effect.each([-1, NaN, Infinity, "soon"])("udevTimeout %s is refused", (udevTimeout) =>
    Effect.map(Effect.flip(Effect.void.pipe(Effect.provide(board(0, udevTimeout as never)))), (error) =>
      expect(error).toMatchObject({ _tag: "InvalidArgument", argument: "udevTimeout" })
    )
  )
})

describe("a driver that is not ready", () => {
  const board = MockGpio.layerSysfs()

  it.scoped.each(
    ["EACCES", "ENOENT", "EBUSY", "EPROBE_DEFER"].flatMap((code) => [
      { code, call: "open", path: "value" } as const,
      { code, call: "write", path: "active_low" } as const,
      { code, call: "write", path: "direction" } as const
    ])
  )("$code from $path is tried again, with no glitch", (fault) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* circuit.injectFault({ ...fault, times: 3 })
      yield* during(100, OutputPin.open(4, { initial: "Low", activeLevel: "ActiveLow" }))
      expect(yield* circuit.probe(4)).toMatchObject({ direction: "Out" })
      expect(yield* levels(4)).toEqual(["High"])
    }).pipe(Effect.provide(MockGpio.layerSysfs({ lines: { 4: { pull: "Up" } } })))
  )

  onLayer("a deferred export is tried again", board, function* (circuit) {
    yield* circuit.injectFault({ code: "EPROBE_DEFER", path: "/export", times: 3 })
    yield* during(100, InputPin.open(4))
    expect((yield* resources).exports).toEqual([4])
  })

  onLayer("a handle's first write is tried again too", board, function* (circuit) {
    const handle = yield* MonadGpio.openPin(4)
    yield* circuit.injectFault({ code: "EACCES", call: "write", path: "direction", times: 3 })
    yield* during(100, MonadGpio.setPinOutputMode(handle, "Default", "High"))
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onLayer("a fault that lasts is reported with its errno", board, function* (circuit) {
    yield* circuit.injectFault({ code: "EPROBE_DEFER", call: "write", path: "direction", times: Infinity })
    const error = yield* during(2000, Effect.flip(InputPin.open(4)))
    expect(error).toMatchObject({ _tag: "GpioIoError", code: "EPROBE_DEFER" })
    expect(yield* resources).toEqual(nothingHeld)
  })

  it.scoped.each([
    { code: "EIO", path: "direction", _tag: "GpioIoError" },
    { code: "EACCES", path: "/export", _tag: "PermissionDenied" }
  ])("$code from $path will not pass, so it fails at once", ({ _tag, ...fault }) =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ ...fault, call: "write" })
      expect(yield* Effect.flip(InputPin.open(4))).toMatchObject({ _tag, pin: 4 })
      expect(yield* resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(board))
  )
})
