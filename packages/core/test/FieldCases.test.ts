/** Kinds of fault that people have met with other GPIO libraries. */
import { describe, expect } from "@effect/vitest"
import { InputPin, InterruptPin, InterruptPort, OutputPin, PinValue, withOutputPin } from "effect-gpio"
import type { MockChip, MockOptions } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import {
  alternating,
  driveAll,
  isWaiting,
  levels,
  millis,
  moved,
  nothingHeld,
  onBoth,
  onCdev,
  onSysfs,
  queued,
  start,
  take
} from "../../../test/harness/Mock.js"

describe("finding the right wire", () => {
  const pi4: MockOptions = {
    chips: [
      { label: "pinctrl-bcm2711", lineCount: 58, base: 512 },
      { label: "raspberrypi-exp-gpio", lineCount: 8 }
    ]
  }
  onBoth("17 is refused, with what to write, where the first chip starts at 512", pi4, function* () {
    const error = yield* Effect.flip(OutputPin.open(17, { initial: "High" }))
    expect(error._tag).toBe("InvalidPin")
    expect(error.message).toContain("512-569 (pinctrl-bcm2711) and 570-577 (raspberrypi-exp-gpio)")
    expect(error.message).toContain(`{ chip: "pinctrl-bcm2711", offset: 17 }`)
    expect(yield* levels(529)).toEqual(["Low"])
  })

  const header: MockChip = { label: "pinctrl-rp1", lineCount: 54 }
  const internal = [0, 1, 2, 3].map((bank): MockChip => ({ label: `gpio-brcmstb@${bank}`, lineCount: 32 }))
  for (const position of [4, 0]) {
    const chips = internal.toSpliced(position, 0, header)
    onBoth(`a label finds the header's chip when it is gpiochip${position}`, { chips }, function* () {
      yield* OutputPin.open({ chip: "pinctrl-rp1", offset: 17 }, { initial: "High" })
      expect(yield* moved(182)).toEqual([32 * position + 17])
    })
  }

  const banks = ["44e07000.gpio", "4804c000.gpio", "481ac000.gpio", "481ae000.gpio"]
  for (const order of [banks, [...banks.slice(1), ...banks.slice(0, 1)]]) {
    const position = order.indexOf("4804c000.gpio")
    const chips = order.map((parent, at) => ({ parent, label: `gpio-${32 * at}-${32 * at + 31}`, lineCount: 32 }))
    onBoth(`a parent device finds its bank when that probes at position ${position}`, { chips }, function* () {
      yield* OutputPin.open({ chip: "4804c000.gpio", offset: 28 }, { initial: "High" })
      expect(yield* moved(128)).toEqual([32 * position + 28])
    })
  }

  const at91: MockOptions = {
    chips: [{ label: "pioB", base: 32, lineCount: 32, lines: { 13: { directory: "pioB13" } } }]
  }
  onSysfs("a pin opens though its export is called pioB13 and not gpio45", at91, function* () {
    yield* withOutputPin(45, { initial: "Low" }, (pin) => pin.write("High"))
    expect(yield* levels(45)).toEqual(["Low", "High", "Low"])
  })

  const twins: MockOptions = {
    chips: ["1-0020", "1-0021"].map((parent) => ({ parent, label: "pcf8574", lineCount: 8, names: ["", "NC"] }))
  }
  onBoth("a name or a label that two share is refused with the candidates", twins, function* () {
    for (const ref of ["NC", { chip: "pcf8574", offset: 1 }]) {
      expect(yield* Effect.flip(OutputPin.open(ref, { initial: "High" }))).toMatchObject({
        _tag: "InvalidPin",
        message: expect.stringContaining(`{ chip: "1-0020", offset: 1 } or { chip: "1-0021", offset: 1 }`)
      })
    }
    expect(yield* moved(16)).toEqual([])
  })
})

describe("getting hold of a line", () => {
  onSysfs("an open waits, without blocking, for udev to grant access", { udevDelay: 80 }, function* () {
    const opening = yield* start(OutputPin.open(4, { initial: "High" }))
    yield* TestClock.adjust(79)
    expect(yield* isWaiting(opening)).toBe(true)
    yield* TestClock.adjust(100)
    yield* Fiber.join(opening)
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onSysfs(
    "access that never comes is explained by the group and the udev rule",
    { udevDelay: "1 day" },
    function* (circuit) {
      const opening = yield* start(Effect.flip(OutputPin.open(4, { initial: "High" })))
      yield* TestClock.adjust("3 seconds")
      const error = yield* Fiber.join(opening)
      expect(error._tag).toBe("PermissionDenied")
      expect(error.message).toMatch(/group "gpio".*udev rule.*SUBSYSTEM=="gpio"/)
      expect(yield* circuit.resources).toEqual(nothingHeld)
    }
  )

  for (const code of ["ENOENT", "EBUSY", "EPROBE_DEFER"]) {
    onSysfs(`a first write that gives ${code} is tried again`, {}, function* (circuit) {
      yield* circuit.injectFault({ code, call: "write", path: "gpio4/", times: 3 })
      const opening = yield* start(OutputPin.open(4, { initial: "High" }))
      expect(yield* isWaiting(opening)).toBe(true)
      yield* TestClock.adjust("1 second")
      yield* Fiber.join(opening)
      expect(yield* levels(4)).toEqual(["Low", "High"])
    })
  }

  onBoth(
    "a line that a driver holds is busy, and the driver is named",
    { lines: { 4: { heldBy: "w1-gpio" } } },
    function* () {
      expect(yield* Effect.flip(OutputPin.open(4, { initial: "High" }))).toMatchObject({
        _tag: "PinBusy",
        holder: "w1-gpio",
        message: expect.stringContaining("w1-gpio")
      })
      expect(yield* moved()).toEqual([])
    }
  )

  onSysfs("a pull-up is refused by sysfs, which points to the character device", {}, function* (circuit) {
    expect(yield* Effect.flip(InputPin.open(4, { mode: "PullUp" }))).toMatchObject({
      _tag: "UnsupportedInputMode",
      mode: "PullUp",
      message: expect.stringContaining("character device")
    })
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })
})

describe("relays", () => {
  for (const activeLevel of ["ActiveHigh", "ActiveLow"] as const) {
    for (const initial of ["Low", "High"] as const) {
      const level = activeLevel === "ActiveHigh" ? initial : PinValue.invert(initial)
      const options: MockOptions = { lines: { 4: { pull: level === "High" ? "Up" : "Down" } } }
      onBoth(`an ${activeLevel} output opened ${initial} shows only ${level}`, options, function* (circuit) {
        yield* withOutputPin(4, { initial, activeLevel }, () => circuit.pull(4, level === "High" ? "Down" : "Up"))
        expect(yield* levels(4)).toEqual([level])
      })
    }

    onBoth(`an ${activeLevel} relay that is on does not move while its program restarts`, {}, function* (circuit) {
      yield* withOutputPin(4, { initial: "High", release: "Keep", activeLevel }, () => Effect.void)
      const before = yield* circuit.history(4)
      expect(yield* withOutputPin(4, { initial: "Keep", activeLevel }, (pin) => pin.read)).toBe("High")
      expect(yield* circuit.history(4)).toEqual(before)
    })
  }

  onBoth("one output stays on and another goes off when the program fails", {}, function* () {
    const program = Effect.gen(function* () {
      yield* OutputPin.open(4, { initial: "High", release: "Keep" })
      yield* OutputPin.open(5, { initial: "High", release: "Low" })
      return yield* Effect.fail("jammed")
    })
    expect(yield* Effect.flip(Effect.scoped(program))).toBe("jammed")
    expect(yield* levels(4)).toEqual(["Low", "High"])
    expect(yield* levels(5)).toEqual(["Low", "High", "Low"])
  })
})

describe("edges", () => {
  onBoth("a wait on a quiet line does not return", { lines: { 4: { level: "High" } } }, function* () {
    const poll = yield* start((yield* InterruptPin.open(4)).poll)
    yield* TestClock.adjust("1 minute")
    expect(yield* isWaiting(poll)).toBe(true)
  })

  onBoth(
    "a press shorter than the debounce time is dropped, and the long one after it is not",
    {},
    function* (circuit) {
      const pin = yield* InterruptPin.open(4, { debounce: 10 })
      const signal = [
        { level: "High", hold: 4 },
        { level: "Low", hold: 30 },
        { level: "High", hold: 50 },
        { level: "Low", hold: 0 }
      ] as const
      yield* start(circuit.play(4, signal))
      yield* TestClock.adjust(200)
      expect(yield* take(pin.events, 2)).toEqual([
        { value: "High", timestamp: millis(34), missed: 0 },
        { value: "Low", timestamp: millis(84), missed: 0 }
      ])
      expect(yield* queued(pin)).toEqual([])
    }
  )

  onCdev("a burst is read in one batch, in order, with its losses counted", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { bufferSize: 100 })
    const before = yield* circuit.systemCalls
    yield* circuit.stall(driveAll(4, alternating(1501)))
    const events = yield* take(pin.events, 100)
    expect((yield* circuit.systemCalls) - before).toBe(1)
    expect(events.map((event) => event.value)).toEqual(alternating(1501).slice(-100))
    expect(events.map((event) => event.missed)).toEqual([1401, ...Array(99).fill(0)])
  })

  onSysfs("a burst that sysfs folds into one interrupt shows as a loss, with the true level", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* circuit.stall(driveAll(4, alternating(10)))
    expect(yield* take(pin.events, 1)).toMatchObject([{ value: "Low", missed: 1 }])
  })

  onBoth("a pulse that is over before it is read still counts as a rising edge", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
    yield* circuit.stall(driveAll(4, ["High", "Low"]))
    expect(yield* queued(pin)).toEqual(["High"])
  })

  const frame = [..."1011001110001111000010100110010111"].map(Number)
  const idle: MockOptions = { lines: { 4: { pull: "Up" }, 5: { pull: "Up" } } }
  const send = Effect.forEach(frame, (bit) => Effect.zipRight(driveAll(4 + bit, ["Low", "High"]), TestClock.adjust(2)))

  onCdev("a 34-bit Wiegand frame sent while the program is busy arrives whole on a port", idle, function* (circuit) {
    const port = yield* InterruptPort.open([4, 5], { trigger: "FallingEdge" })
    yield* circuit.stall(send)
    expect((yield* take(port.events, 34)).map((event) => event.index)).toEqual(frame)
  })

  onCdev("timestamps put that frame back in order when two separate pins carry it", idle, function* (circuit) {
    const pins = yield* Effect.forEach([4, 5], (ref) => InterruptPin.open(ref, { trigger: "FallingEdge" }))
    yield* circuit.stall(send)
    const bits: Array<{ readonly bit: number; readonly timestamp: bigint }> = []
    for (const [bit, pin] of pins.entries()) {
      const count = frame.filter((sent) => sent === bit).length
      for (const { timestamp } of yield* take(pin.events, count)) bits.push({ bit, timestamp })
    }
    expect(bits.toSorted((a, b) => Number(a.timestamp - b.timestamp)).map(({ bit }) => bit)).toEqual(frame)
  })
})
