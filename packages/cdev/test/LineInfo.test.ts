import { describe, expect, it } from "@effect/vitest"
import { InputPin, InterruptPin, MonadGpio, OutputPin, withOutputPin } from "effect-gpio"
import { CdevGpio } from "effect-gpio/cdev"
import { Circuit, MockCdevIo } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import { levels, millis, nothingHeld, onCdev, start, tagOf, take, twoChips } from "../../../test/harness/Mock.js"

describe("the consumer label", () => {
  const holderWith = (consumer: string | undefined) =>
    Effect.flatMap(Effect.zipRight(InputPin.open(4), Circuit), (circuit) => circuit.probe(4)).pipe(
      Effect.map((probe) => probe.holder),
      Effect.scoped,
      Effect.provide(
        CdevGpio.layerWith({ consumer }).pipe(Layer.provide(MockCdevIo.layer), Layer.provideMerge(Circuit.layer()))
      )
    )

  it.effect("is the library's name, or any other of up to 31 bytes", () =>
    Effect.gen(function* () {
      expect(yield* holderWith(undefined)).toBe("effect-gpio")
      for (const consumer of ["Gewächshaus", "x".repeat(31)]) expect(yield* holderWith(consumer)).toBe(consumer)
    })
  )

  it.effect("is refused if the kernel would cut it, or a terminal act on it", () =>
    Effect.gen(function* () {
      for (const consumer of ["", "x".repeat(32), "ä".repeat(16), "a\0b", "\u001b[2J", 4 as never, null as never]) {
        expect(yield* Effect.flip(holderWith(consumer))).toMatchObject({
          _tag: "InvalidArgument",
          argument: "consumer"
        })
      }
    })
  )
})

describe("lineInfo", () => {
  const running = { ...twoChips, lines: { B2: { direction: "Out", level: "High" } } } as const

  onCdev("describes a free line without claiming it", running, function* (circuit) {
    const changes = yield* MonadGpio.watchLineInfo(["B2", "A0"])
    expect(yield* MonadGpio.lineInfo("B2")).toEqual({
      chip: { label: "expander", device: "gpiochip1", parent: "mock-gpio.1", base: 8, lineCount: 8 },
      offset: 2,
      number: 10,
      name: "B2",
      used: false,
      consumer: undefined,
      direction: "Out",
      activeLevel: "ActiveHigh",
      bias: "Default",
      drive: "PushPull",
      trigger: "Disabled",
      debounceMicros: 0
    })
    expect(yield* levels("B2")).toEqual(["High"])
    expect((yield* circuit.resources).requests).toEqual([])
    yield* InputPin.open("A0")
    expect(yield* take(changes, 1)).toMatchObject([{ info: { name: "A0" } }])
  })

  onCdev("tells who holds a line, and how", { lines: { 6: { heldBy: "spi0 CS0" } } }, function* () {
    yield* InterruptPin.open(4, { mode: "PullUp", activeLevel: "ActiveLow", trigger: "FallingEdge", debounce: 10 })
    yield* OutputPin.open(5, { initial: "Low", mode: "OpenSourcePullDown" })
    expect(yield* Effect.forEach([4, 5, 6], (ref) => MonadGpio.lineInfo(ref))).toMatchObject([
      { direction: "In", bias: "PullUp", activeLevel: "ActiveLow", trigger: "FallingEdge", debounceMicros: 10_000 },
      { direction: "Out", bias: "PullDown", drive: "OpenSource", used: true, consumer: "effect-gpio" },
      { used: true, consumer: "spi0 CS0" }
    ])
  })
})

describe("watchLineInfo", () => {
  onCdev("follows the lines asked for, on any chip, and no others", twoChips, function* () {
    const changes = yield* MonadGpio.watchLineInfo(["A1", "B2"])
    yield* InputPin.open("A2")
    yield* withOutputPin("B2", { initial: "Low" }, (pin) => Effect.zipRight(TestClock.adjust(5), pin.toggleActiveLevel))
    yield* InputPin.open("A1")
    expect(yield* take(changes, 4)).toMatchObject([
      { change: "Requested", timestamp: 0n, info: { number: 10, direction: "Out", consumer: "effect-gpio" } },
      { change: "Reconfigured", timestamp: millis(5), info: { number: 10, activeLevel: "ActiveLow" } },
      { change: "Released", info: { number: 10, used: false } },
      { change: "Requested", info: { number: 1, direction: "In" } }
    ])
  })

  onCdev("ends with its scope, after the changes that it had seen", {}, function* () {
    const use = withOutputPin(4, { initial: "Low" }, () => Effect.void)
    const changes = yield* Effect.scoped(Effect.zipLeft(MonadGpio.watchLineInfo([4]), use))
    yield* use
    expect((yield* take(changes, 9)).map(({ change }) => change)).toEqual(["Requested", "Released"])
  })

  onCdev("keeps the newest changes when nobody reads them", {}, function* () {
    const churn = withOutputPin(4, { initial: "Low" }, (pin) => Effect.repeatN(pin.toggleActiveLevel, 1100))
    const changes = yield* take(yield* Effect.scoped(Effect.zipLeft(MonadGpio.watchLineInfo([4]), churn)), 2000)
    expect(changes).toHaveLength(1024)
    expect(changes.at(-1)?.change).toBe("Released")
  })

  onCdev("fails with PinLost when the chip is unplugged", twoChips, function* (circuit) {
    const watching = yield* start(tagOf(Stream.runDrain(yield* MonadGpio.watchLineInfo(["B0"]))))
    yield* circuit.unplug("expander")
    expect(yield* Fiber.join(watching)).toBe("PinLost")
  })

  onCdev("refuses a list that is empty or has a bad pin", {}, function* (circuit) {
    expect(yield* tagOf(MonadGpio.watchLineInfo([]))).toBe("InvalidArgument")
    expect(yield* tagOf(MonadGpio.watchLineInfo([4, 99]))).toBe("InvalidPin")
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })

  onCdev("leaves no descriptor when its second chip refuses", twoChips, function* (circuit) {
    yield* circuit.injectFault({ code: "ENOMEM", call: "watch", path: "gpiochip1" })
    expect(yield* tagOf(MonadGpio.watchLineInfo(["A0", "B0"]))).toBe("GpioIoError")
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })
})
