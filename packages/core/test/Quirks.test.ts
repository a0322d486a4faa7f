/** The library on chips that behave as real drivers do. */
import { describe, expect } from "@effect/vitest"
import { Effect, Logger, TestClock } from "effect"
import { InputPin, InputPort, InterruptPin, InterruptPort, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import type { MockOptions, MockQuirk } from "effect-gpio/mock"
import {
  driveAll,
  isWaiting,
  levels,
  millis,
  onBoth,
  onCdev,
  onSysfs,
  queued,
  start,
  take
} from "../../../test/harness/Mock.js"

const chipWith = (quirk: MockQuirk, label = "soc", lines = {}): MockOptions => ({
  chips: [{ label, lineCount: 8, quirks: [quirk], lines }]
})

describe("a chip with a second name in /dev", () => {
  const linked = { chips: [{ label: "soc", lineCount: 4, names: ["A", "B"], links: ["gpiochip4", "header"] }] }

  onBoth("is one chip, and each name reaches it", linked, function* () {
    expect(yield* MonadGpio.chips).toMatchObject([{ device: "gpiochip0", base: 0 }])
    const refs = [
      "B",
      1,
      ...["soc", "gpiochip0", "gpiochip4", "/dev/gpiochip4", "header"].map((chip) => ({ chip, offset: 1 }))
    ]
    for (const ref of refs) yield* Effect.scoped(OutputPin.open(ref, { initial: "High", release: "Low" }))
    expect(yield* levels(1)).toHaveLength(1 + 2 * refs.length)
  })

  onBoth("has one owner for a line, under whichever name", linked, function* () {
    yield* InputPin.open({ chip: "gpiochip0", offset: 1 })
    expect(yield* Effect.flip(InputPin.open({ chip: "gpiochip4", offset: 1 }))).toMatchObject({
      holder: "this program"
    })
  })
})

describe("a Pi 5's pad that has not been used since boot", () => {
  const rp1 = chipWith("InputOffUntilSet", "pinctrl-rp1", { 1: { pull: "Up" }, 2: { direction: "Out", level: "High" } })

  onBoth("is kept at the level that its wire has", rp1, function* () {
    const pin = yield* OutputPin.open(1, { initial: "Keep", activeLevel: "ActiveLow" })
    expect([yield* pin.read, yield* levels(1)]).toEqual(["Low", ["High"]])
  })

  onBoth("is kept in a port, whose outputs go on driving", rp1, function* () {
    const port = yield* OutputPort.open([0, 1, 2], { initial: "Keep" })
    expect([yield* port.read, yield* levels(1), yield* levels(2)]).toEqual([0b110, ["High"], ["High"]])
  })

  onBoth("reads truly through a handle, which leaves an output an output", rp1, function* (circuit) {
    expect(yield* Effect.forEach([1, 2], (ref) => MonadGpio.withPin(ref, MonadGpio.readPin))).toEqual(["High", "High"])
    expect([(yield* circuit.probe(2)).direction, yield* levels(2)]).toEqual(["Out", ["High"]])
  })

  onBoth(
    "reads low on the mock if nothing sets it",
    chipWith("InputOffUntilSet", "other", { 1: { pull: "Up" } }),
    function* () {
      expect(yield* MonadGpio.withPin(1, MonadGpio.readPin)).toBe("Low")
    }
  )
})

onBoth("on a BeagleBone's bank, each pin is debounced for its own time", chipWith("BankDebounce"), function* (circuit) {
  const pins = yield* Effect.forEach([10, 1, 5], (debounce, ref) => InterruptPin.open(ref, { debounce }))
  for (const ref of [0, 1, 2]) yield* circuit.drive(ref, "High")
  const seen = []
  for (const wait of [1, 4, 5]) {
    yield* TestClock.adjust(wait)
    seen.push((yield* Effect.forEach(pins, (pin) => pin.read)).join(" "))
  }
  expect(seen).toEqual(["Low High Low", "Low High High", "High High High"])
})

describe("on an Allwinner chip, edges go on", () => {
  const sunxi = chipWith("DirectionDropsInterrupt")

  for (const debounce of [0, 5]) {
    onBoth(`after a change of active level, with a debounce of ${debounce}`, sunxi, function* (circuit) {
      const pin = yield* InterruptPin.open(1, { debounce })
      yield* pin.setActiveLevel("ActiveLow")
      yield* TestClock.adjust(20)
      yield* circuit.drive(1, "High")
      yield* TestClock.adjust(20)
      expect(yield* queued(pin)).toEqual(["Low"])
    })
  }

  onBoth("after a handle's input mode is set again", sunxi, function* (circuit) {
    yield* MonadGpio.withPin(1, (handle) =>
      Effect.gen(function* () {
        yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
        yield* MonadGpio.setPinInputMode(handle, "Default")
        yield* circuit.drive(1, "High")
        expect(yield* MonadGpio.pollPinTimeout(handle, 0)).toMatchObject({ value: "High" })
      })
    )
  })

  onSysfs(
    "on an adopted export whose edge already fits",
    chipWith("DirectionDropsInterrupt", "soc", { 1: { exported: true } }),
    function* (circuit) {
      yield* Effect.scoped(InterruptPin.open(1))
      const pin = yield* InterruptPin.open(1)
      yield* circuit.drive(1, "High")
      expect(yield* queued(pin)).toEqual(["High"])
    }
  )
})

describe("an edge that the chip remembers", () => {
  const pl061 = chipWith("RemembersEdge")

  for (const trigger of ["BothEdges", "RisingEdge", "FallingEdge"] as const) {
    onBoth(`is not reported by opening, or by changing the trigger, to ${trigger}`, pl061, function* () {
      yield* driveAll(1, ["High", "Low"])
      const pin = yield* InterruptPin.open(1, { trigger })
      yield* pin.setTrigger("Disabled")
      yield* driveAll(1, ["High", "Low"])
      yield* pin.setTrigger(trigger)
      expect(yield* queued(pin)).toEqual([])
      yield* driveAll(1, ["High", "Low"])
      expect(yield* take(pin.events, 1)).toMatchObject([{ missed: 0 }])
    })
  }
})

onCdev("an edge that is remembered, but raised just after opening, is dropped once", {}, function* (circuit) {
  const pin = yield* InterruptPin.open(4)
  yield* TestClock.adjust(1)
  yield* circuit.spike(4, "High")
  expect(yield* queued(pin)).toEqual([])
  yield* circuit.spike(4, "High")
  expect(yield* take(pin.events, 1)).toMatchObject([{ value: "Low", missed: 1 }])
})

describe("a pulse that is over before the kernel reads the line", () => {
  onBoth("shows as a missed edge, and ends a wait for its level", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    const waiter = yield* start(pin.waitFor("High"))
    yield* circuit.spike(4, "High")
    yield* circuit.spike(4, "High")
    expect(yield* take(pin.events, 2)).toMatchObject(Array.from({ length: 2 }, () => ({ value: "Low", missed: 1 })))
    expect(yield* isWaiting(waiter)).toBe(false)
  })

  onBoth("is told from a real edge after the active level has turned over", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* pin.toggleActiveLevel
    yield* circuit.drive(4, "High")
    yield* circuit.spike(4, "Low")
    expect(yield* take(pin.events, 2)).toMatchObject([0, 1].map((missed) => ({ value: "Low", missed })))
  })

  onBoth("is counted on its own line of a port", { lines: { 5: { pull: "Up" } } }, function* (circuit) {
    const port = yield* InterruptPort.open([4, 5])
    yield* circuit.drive(4, "High")
    yield* circuit.spike(5, "Low")
    expect(yield* take(port.events, 2)).toMatchObject([0, 1].map((index) => ({ index, value: "High", missed: index })))
  })

  onBoth("is an ordinary edge for a trigger of one kind, and none after debouncing", {}, function* (circuit) {
    const pins = [yield* InterruptPin.open(4, { trigger: "RisingEdge" }), yield* InterruptPin.open(5, { debounce: 1 })]
    for (const ref of [4, 4, 5]) yield* circuit.spike(ref, "High")
    yield* TestClock.adjust(10)
    expect(yield* take(pins[0]!.events, 2)).toEqual(
      Array.from({ length: 2 }, () => ({ value: "High", timestamp: millis(0), missed: 0 }))
    )
    expect(yield* queued(pins[1]!)).toEqual([])
  })
})

describe("a bias that cannot work", () => {
  const warnings = <A, E, R>(effect: Effect.Effect<A, E, R>) => {
    const lines: Array<string> = []
    const logger = Logger.make(({ logLevel, message }) => void lines.push(`${logLevel.label} ${String(message)}`))
    return Effect.as(Effect.provide(Effect.scoped(effect), Logger.replace(Logger.defaultLogger, logger)), lines)
  }

  onCdev("is accepted with one warning on a board that has none", { board: "beaglebone-black" }, function* (circuit) {
    const open = Effect.zipRight(InputPin.open("P8_12", { mode: "PullUp" }), circuit.level("P8_12"))
    expect(yield* warnings(Effect.repeatN(Effect.scoped(open), 1))).toEqual([
      expect.stringMatching(/^WARN the mode "PullUp" has no effect on pin "P8_12".*Fit a resistor/)
    ])
    expect(yield* levels("P8_12")).toEqual(["Low"])
  })

  onCdev(
    "is warned of against a Pi's fixed pull-ups, however the pin is opened",
    { board: "raspberry-pi-4" },
    function* () {
      const fixed = [expect.stringMatching(/has a fixed pull-up resistor/)]
      expect(yield* warnings(InputPort.open(["GPIO4", 514], { mode: "PullDown" }))).toEqual(fixed)
      expect(yield* warnings(MonadGpio.withPin("BOARD5", (pin) => MonadGpio.setPinInputMode(pin, "PullDown")))).toEqual(
        fixed
      )
      expect(yield* warnings(OutputPin.open("GPIO3", { initial: "Low", mode: "OpenSourcePullDown" }))).toEqual(fixed)
      expect(yield* warnings(InputPin.open("GPIO3", { mode: "PullUp" }))).toEqual([])
      expect(yield* levels("GPIO2")).toEqual(["High"])
    }
  )

  onCdev("cannot be known on a chip of no known board", chipWith("NoBias"), function* () {
    expect(yield* warnings(InputPin.open(1, { mode: "PullUp" }))).toEqual([])
    expect(yield* levels(1)).toEqual(["Low"])
  })
})

onSysfs(
  "asking what a Pi's line can do exports nothing, since that would make an output an input",
  {
    chips: [
      { label: "pinctrl-bcm2835", lineCount: 4, onRelease: "Input", lines: { 1: { direction: "Out", level: "High" } } }
    ]
  },
  function* () {
    expect(yield* MonadGpio.pinCapabilities(1)).toMatchObject({ interrupts: true })
    expect(yield* levels(1)).toEqual(["High"])
  }
)

onBoth(
  "a pin with no trigger opens on a line without interrupts",
  { lines: { 4: { hasEdge: false, pull: "Up" } } },
  function* () {
    const pin = yield* InterruptPin.open(4, { trigger: "Disabled" })
    expect(yield* pin.read).toBe("High")
    expect((yield* Effect.flip(pin.setTrigger("BothEdges")))._tag).toBe("NoEdgeAttribute")
  }
)

onBoth(
  "edges are refused on an RDA line that would never raise one",
  { chips: [{ label: "20930000.gpioa", lineCount: 32 }] },
  function* () {
    yield* InterruptPin.open(7)
    const pin = yield* InterruptPin.open(9, { trigger: "Disabled" })
    const errors = [yield* Effect.flip(InterruptPin.open(8)), yield* Effect.flip(pin.setTrigger("RisingEdge"))]
    expect(errors.map(({ _tag }) => _tag)).toEqual(["NoEdgeAttribute", "NoEdgeAttribute"])
  }
)

onSysfs("a chip with no interrupt left says so", {}, function* (circuit) {
  yield* circuit.injectFault({ code: "EINVAL", call: "write", path: "/edge" })
  expect((yield* Effect.flip(InterruptPin.open(4))).message).toMatch(/may have none left/)
})
