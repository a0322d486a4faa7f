import { holderInDebugfs } from "@effect-gpio/abi/Sysfs"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Stream } from "effect"
import { InputPin, InterruptPin, MonadGpio, OutputPin, OutputPort, withInterruptPin, withOutputPin } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import { SysfsFs, SysfsGpio } from "effect-gpio/sysfs"
import { kernel, levels, nothingHeld, onLayer, resources } from "../../../test/harness/Mock.js"
import { garbled } from "./Harness.js"
import { captured } from "../../../test/fixtures/Fixtures.js"

const board = MockGpio.layerSysfs()

describe("chips and lines", () => {
  onLayer("the layer cannot be built without /sys/class/gpio", kernel({ sysfs: false }), function* () {
    const error = yield* Effect.flip(Effect.provide(MonadGpio.pins, SysfsGpio.layer))
    expect(error).toMatchObject({ _tag: "SysfsNotPresent", message: expect.stringContaining("CONFIG_GPIO_SYSFS") })
  })

  onLayer(
    "two banks of one parent are each matched with their own device",
    MockGpio.layerSysfs({
      chips: [
        { label: "main", base: 512, lineCount: 4, parent: "soc.gpio", device: "gpiochip7" },
        { label: "aon", lineCount: 2, parent: "soc.gpio" }
      ]
    }),
    function* () {
      expect(yield* MonadGpio.chips).toEqual([
        { label: "main", base: 512, lineCount: 4, parent: "soc.gpio", device: "gpiochip7" },
        { label: "aon", base: 516, lineCount: 2, parent: "soc.gpio", device: "gpiochip1" }
      ])
    }
  )

  it.effect.each(["v2", "v1", "none"] as const)("with cdev %s, a line is found by its name", (cdev) =>
    Effect.gen(function* () {
      yield* withOutputPin("GPIO9", { initial: "High" }, () => Effect.void)
      expect(yield* levels(9)).toEqual(["Low", "High"])
    }).pipe(Effect.provide(MockGpio.layerSysfs({ cdev })))
  )

  it.scoped("a driver's line is busy even where nothing names the holder", () =>
    Effect.map(Effect.flip(InputPin.open(4)), (error) =>
      expect(error).toMatchObject({ _tag: "PinBusy", holder: undefined })
    ).pipe(Effect.provide(MockGpio.layerSysfs({ cdev: "none", lines: { 4: { heldBy: "led" } } })))
  )

  it("debugfs names a holder by its exact global number, and only where it uses global numbers", () => {
    const holders = (listing: string, ...numbers: Array<number>) =>
      numbers.map((number) => holderInDebugfs(listing, number))
    const pi = captured("pi-3")["/sys/kernel/debug/gpio"]!
    expect(holders(pi, 517, 534, 529, 51, 700)).toEqual(["sysfs", "gpioset", undefined, undefined, undefined])
    expect(holders(captured("gpio-sim")["/sys/kernel/debug/gpio"]!, 534, 539)).toEqual(["gpioset", undefined])
    // Derived from the capture: a holder's name with a bar, and the headings of older and of newer kernels.
    expect(holders(pi.replace("|gpioset", "|pump|on"), 534)).toEqual(["pump|on"])
    expect(holders(pi.replaceAll(/^gpiochip\d: /gm, ""), 534)).toEqual(["gpioset"])
    expect(holders(pi.replaceAll(/GPIOs \d+-\d+/g, "54 GPIOs"), 534)).toEqual([undefined])
  })
})

describe("unexpected contents", () => {
  const over = (file: string, contents: string) =>
    Effect.provide(Layer.provide(SysfsGpio.layer, Layer.effect(SysfsFs, garbled(file, contents))))

  it.effect.each(["direction", "edge", "active_low"])("in %s stop an open before it drives anything", (file) =>
    Effect.gen(function* () {
      const open = Effect.scoped(OutputPin.open(4, { initial: "High" })).pipe(over(file, "maybe\n"))
      const message = expect.stringMatching(`"${file}".*maybe`)
      expect(yield* Effect.flip(open)).toMatchObject({ _tag: "GpioIoError", code: "EPROTO", message })
      expect(yield* levels(4)).toEqual(["Low"])
      expect(yield* resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(kernel()))
  )

  it.effect.each(["many\n", "-1\n", "99999999999\n"])("%j in ngpio is an error, not a list of pins", (contents) =>
    Effect.gen(function* () {
      const chips = yield* Effect.either(MonadGpio.chips.pipe(over("ngpio", contents)))
      expect(chips).toMatchObject({ left: { _tag: "GpioIoError" } })
    }).pipe(Effect.provide(kernel()))
  )
})

describe("edges", () => {
  const pulse = Effect.flatMap(Circuit, (circuit) =>
    circuit.stall(Effect.zipRight(circuit.drive(4, "High"), circuit.drive(4, "Low")))
  )

  onLayer("a pulse that is over before value is read still counts as a rising edge", board, function* () {
    const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
    expect(yield* pin.pollTimeout(0)).toEqual(Option.none())
    yield* pulse
    expect(yield* pin.pollTimeout(0)).toEqual(Option.some("High"))
  })

  onLayer("with both edges, such a pulse is one event with one edge missed", board, function* () {
    const pin = yield* InterruptPin.open(4)
    yield* pulse
    expect(Option.getOrThrow(yield* Stream.runHead(pin.events))).toMatchObject({ value: "Low", missed: 1 })
    expect(yield* pin.pollTimeout(0)).toEqual(Option.none())
  })

  onLayer("reading the pin does not swallow an interrupt that is pending", board, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* circuit.stall(Effect.zipRight(circuit.drive(4, "High"), pin.read))
    expect(yield* pin.pollTimeout(0)).toEqual(Option.some("High"))
  })

  onLayer("an interrupt that is pending when the trigger changes keeps its old meaning", board, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
    yield* circuit.stall(Effect.zipRight(circuit.drive(4, "High"), pin.setTrigger("FallingEdge")))
    expect([yield* pin.pollTimeout(0), yield* pin.pollTimeout(0)]).toEqual([Option.some("High"), Option.none()])
  })
})

onLayer("a port turns one pin off before it turns another on", board, function* (circuit) {
  const port = yield* OutputPort.open([4, 5], { initial: 0b10, release: "Keep" })
  // Failing the second write freezes the port half way.
  yield* circuit.injectFault({ code: "EIO", call: "write", skip: 1 })
  yield* Effect.flip(port.write(0b01))
  expect([yield* circuit.level(4), yield* circuit.level(5)]).toEqual(["Low", "Low"])
})

onLayer("whichever system call fails, an interrupt pin leaves no export and no descriptor", board, function* (circuit) {
  const use = withInterruptPin(4, { activeLevel: "ActiveLow" }, (pin) => pin.setTrigger("RisingEdge"))
  const before = yield* circuit.systemCalls
  yield* use
  const calls = (yield* circuit.systemCalls) - before
  expect(calls).toBeGreaterThan(10)
  for (let skip = 0; skip < calls; skip++) {
    yield* circuit.injectFault({ code: "EIO", skip })
    yield* Effect.either(use)
    yield* circuit.clearFaults
    expect({ skip, ...(yield* resources) }).toEqual({ skip, ...nothingHeld })
  }
})
