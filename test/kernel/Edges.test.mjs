import { InterruptPin, InterruptPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { Lab, on, onBoth, refused, take } from "../harness/Kernel.mjs"

/** Drives the wire, and gives what the pin reports for it. */
const after = function* (pin, level) {
  Lab.drive(27, level)
  return Option.getOrUndefined(yield* pin.pollTimeout("100 millis"))
}

onBoth("edges", (test) => {
  for (const [trigger, activeLevel, reports] of [
    ["Disabled", "ActiveHigh", [undefined, undefined]],
    ["RisingEdge", "ActiveHigh", ["High", undefined]],
    ["FallingEdge", "ActiveHigh", [undefined, "Low"]],
    ["BothEdges", "ActiveHigh", ["High", "Low"]],
    ["RisingEdge", "ActiveLow", [undefined, "High"]],
    ["FallingEdge", "ActiveLow", ["Low", undefined]],
    ["BothEdges", "ActiveLow", ["Low", "High"]]
  ]) {
    test(`${trigger} reports the logical edges of an ${activeLevel} pin`, function* () {
      const pin = yield* InterruptPin.open("GPIO27", { trigger, activeLevel })
      assert.deepEqual([yield* after(pin, "High"), yield* after(pin, "Low")], reports)
    })
  }

  test("the trigger can change while the pin is open", function* () {
    const pin = yield* InterruptPin.open("GPIO27", { trigger: "RisingEdge" })
    yield* pin.setTrigger("FallingEdge")
    assert.deepEqual([yield* after(pin, "High"), yield* after(pin, "Low")], [undefined, "Low"])
  })

  test("a wait on a quiet line lasts until its timeout, and an edge ends it", function* () {
    Lab.drive(27, "High")
    const pin = yield* InterruptPin.open("GPIO27")
    const waiting = yield* Effect.fork(pin.poll)
    assert.deepEqual(yield* pin.pollTimeout("200 millis"), Option.none())
    assert.deepEqual(yield* Fiber.poll(waiting), Option.none())
    Lab.drive(27, "Low")
    assert.equal(yield* Fiber.join(waiting), "Low")
  })

  test("reading the pin does not swallow an edge", function* () {
    const pin = yield* InterruptPin.open("GPIO27")
    Lab.drive(27, "High")
    Lab.block(20)
    assert.equal(yield* pin.read, "High")
    assert.equal(yield* pin.poll, "High")
  })

  test("a timestamp is on the scale of Effect's clock", function* () {
    const clock = yield* Effect.clock
    const pin = yield* InterruptPin.open("GPIO27")
    const before = clock.unsafeCurrentTimeNanos()
    Lab.drive(27, "High")
    const [{ timestamp }] = yield* take(pin.events, 1)
    assert.ok(before <= timestamp && timestamp <= clock.unsafeCurrentTimeNanos())
  })

  test("a press shorter than the debounce time is dropped, and a long one is reported with its release", function* () {
    const pin = yield* InterruptPin.open("GPIO27", { debounce: "500 millis" })
    Lab.drive(27, "High")
    Lab.block(5)
    Lab.drive(27, "Low")
    assert.deepEqual(yield* pin.pollTimeout("800 millis"), Option.none())
    Lab.drive(27, "High")
    assert.equal(yield* pin.poll, "High")
    Lab.drive(27, "Low")
    assert.equal(yield* pin.poll, "Low")
  })

  test("a pulse that is over before JavaScript looks still counts as a rising edge", function* () {
    const pin = yield* InterruptPin.open("GPIO27", { trigger: "RisingEdge" })
    Lab.drive(27, "High")
    Lab.block(5)
    Lab.drive(27, "Low")
    assert.equal(yield* pin.poll, "High")
  })

  test("a pulse that is over before the kernel reads the line shows as a missed edge", function* () {
    const pin = yield* InterruptPin.open("GPIO27")
    const waiting = yield* Effect.fork(pin.waitFor("High"))
    yield* Effect.sleep(20)
    // Above the priority of the interrupt's thread, on the guest's one CPU.
    const pull = "/lab/soc/sim_gpio27/pull"
    execFileSync("chrt", ["-f", "99", "sh", "-c", `echo pull-up >${pull}; echo pull-down >${pull}`])
    const [{ missed, value }] = yield* take(pin.events, 1)
    assert.deepEqual([value, missed], ["Low", 1])
    yield* Fiber.join(waiting)
  })

  test("a debounce far below the kernel's tick passes each of 40 short pulses", function* () {
    const pin = yield* InterruptPin.open("GPIO27", { debounce: "100 micros" })
    for (let edge = 0; edge < 80; edge++) {
      const value = edge % 2 === 0 ? "High" : "Low"
      Lab.drive(27, value)
      assert.equal(yield* pin.poll, value)
    }
  })

  test("closing the pin ends a wait", function* () {
    const waiting = yield* Effect.scoped(
      Effect.flatMap(InterruptPin.open("GPIO27"), (pin) => Effect.zipLeft(Effect.fork(pin.poll), Effect.sleep(10)))
    )
    yield* refused(Fiber.join(waiting), "PinClosed")
  })

  test("unplugging the chip ends a wait", function* () {
    const chip = Lab.plug("usb-adapter", ["", ""])
    const pin = yield* InterruptPin.open({ chip: "usb-adapter", offset: 1 })
    const waiting = yield* Effect.fork(pin.poll)
    yield* Effect.sleep(10)
    chip.unplug()
    yield* refused(Fiber.join(waiting), "PinLost", /unplugged/)
    yield* refused(pin.read, "PinLost")
  })
})

on(["sysfs"], "edges", (test) => {
  test("a line without interrupts is refused", function* () {
    yield* refused(InterruptPin.open({ chip: "0-0040", offset: 3 }), "NoEdgeAttribute")
  })

  test("two edges that merge show as one lost", function* () {
    const pin = yield* InterruptPin.open("GPIO27")
    for (const level of ["High", "Low"]) {
      Lab.drive(27, level)
      Lab.block(5)
    }
    const [{ missed, value }] = yield* take(pin.events, 1)
    assert.deepEqual({ missed, value }, { missed: 1, value: "Low" })
  })
})

on(["cdev"], "edges", (test) => {
  test("a line that can only be an output is refused", function* () {
    yield* refused(InterruptPin.open({ chip: "0-0040", offset: 3 }), "GpioIoError", /output-only/)
  })

  test("a burst that outruns the kernel's buffer arrives in order, with its loss counted", function* () {
    const pin = yield* InterruptPin.open("GPIO27")
    for (let edge = 0; edge < 1500; edge++) Lab.drive(27, edge % 2 === 0 ? "High" : "Low")
    const events = yield* take(pin.events, 1024)
    assert.deepEqual(
      events.map((event) => event.missed),
      [476, ...Array(1023).fill(0)]
    )
    assert.ok(events.every((event, index) => event.value === (index % 2 === 0 ? "High" : "Low")))
    assert.ok(events.every((event, index) => index === 0 || event.timestamp > events[index - 1].timestamp))
  })

  const frame = [..."1011000101110010100011110101001101"].map(Number)
  const sendFrame = () => {
    for (const bit of frame) for (const level of ["Low", "High"]) Lab.drive([5, 6][bit], level)
  }

  test("a 34-bit Wiegand frame arrives whole on a port while JavaScript is busy", function* () {
    for (const offset of [5, 6]) Lab.drive(offset, "High")
    const port = yield* InterruptPort.open(["GPIO5", "GPIO6"], { trigger: "FallingEdge" })
    sendFrame()
    assert.deepEqual(
      (yield* take(port.events, 34)).map((event) => event.index),
      frame
    )
  })

  test("timestamps restore the order of a Wiegand frame on two pins", function* () {
    for (const offset of [5, 6]) Lab.drive(offset, "High")
    const pins = yield* Effect.forEach(["GPIO5", "GPIO6"], (ref) => InterruptPin.open(ref, { trigger: "FallingEdge" }))
    sendFrame()
    const bits = pins.map((pin, bit) => Stream.map(pin.events, ({ timestamp }) => ({ bit, timestamp })))
    const events = yield* take(Stream.merge(...bits), 34)
    assert.deepEqual(
      events.sort((a, b) => Number(a.timestamp - b.timestamp)).map((event) => event.bit),
      frame
    )
  })
})

on(["cdev"], "debounced edges", (test) => {
  test("40 pulses of 2 ms all arrive after the program was busy, each with the time of its edge", function* () {
    const clock = yield* Effect.clock
    const pin = yield* InterruptPin.open("GPIO27", { debounce: "100 micros" })
    const sent = Array.from({ length: 80 }, (_, edge) => {
      const [value, from] = [edge % 2 === 0 ? "High" : "Low", clock.unsafeCurrentTimeNanos()]
      Lab.drive(27, value)
      const to = clock.unsafeCurrentTimeNanos()
      Lab.block(2)
      return { value, from, to }
    })
    const events = yield* take(pin.events, 80)
    assert.deepEqual(
      events.map(({ missed, timestamp, value }, at) => [
        value,
        missed,
        sent[at].from <= timestamp && timestamp <= sent[at].to
      ]),
      sent.map(({ value }) => [value, 0, true])
    )
  })
})
