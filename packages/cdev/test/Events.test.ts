import { describe, expect } from "@effect/vitest"
import { InterruptPin, InterruptPort, MonadGpio } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as TestClock from "effect/TestClock"
import { alternating, driveAll, millis, onCdev, queued, take, twoChips } from "../../../test/harness/Mock.js"

const kernelBuffer = 1024

describe("while the program is busy", () => {
  onCdev("edges get the kernel's time, not that of their delivery", {}, function* (circuit) {
    yield* TestClock.adjust(1000)
    const pin = yield* InterruptPin.open(4)
    const later = (level: "Low" | "High") => Effect.zipRight(TestClock.adjust(5), circuit.drive(4, level))
    yield* circuit.stall(Effect.all([later("High"), later("Low"), TestClock.adjust(500)]))
    expect(yield* take(pin.events, 2)).toEqual([
      { value: "High", timestamp: millis(1005), missed: 0 },
      { value: "Low", timestamp: millis(1010), missed: 0 }
    ])
  })

  for (const lost of [0, 7]) {
    onCdev(`${lost} edges too many for the kernel show as ${lost} missed, once`, {}, function* (circuit) {
      const pin = yield* InterruptPin.open(4)
      yield* driveAll(4, ["High", "Low"])
      yield* take(pin.events, 2)
      yield* circuit.stall(driveAll(4, alternating(kernelBuffer + lost)))
      const events = yield* take(pin.events, kernelBuffer)
      expect(events.map((event) => event.missed)).toEqual([lost, ...Array(kernelBuffer - 1).fill(0)])
      expect(events.at(-1)?.value).toBe(yield* circuit.level(4))
      expect(yield* queued(pin)).toEqual([])
    })
  }

  onCdev("a port counts the lost edges of a pin that then stays quiet", {}, function* (circuit) {
    const port = yield* InterruptPort.open([4, 5])
    yield* circuit.stall(Effect.zipRight(driveAll(4, ["High", "Low"]), driveAll(5, alternating(kernelBuffer))))
    const events = yield* take(port.events, kernelBuffer)
    expect(events.reduce((sum, event) => sum + event.missed, 0)).toBe(2)
  })

  onCdev("edges keep their true order across lines and chips", twoChips, function* (circuit) {
    const refs = ["B0", "A0", "A1"]
    const order = [1, 0, 2, 0, 0, 1, 2, 1, 0]
    const port = yield* InterruptPort.open(refs, { trigger: "RisingEdge" })
    const pulse = (index: number) => Effect.zipRight(driveAll(refs[index] ?? "", ["High", "Low"]), TestClock.adjust(1))
    yield* circuit.stall(Effect.forEach(order, pulse))
    expect((yield* take(port.events, order.length)).map((event) => event.index)).toEqual(order)
  })

  onCdev("the kernel debounces, so no press is lost", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { debounce: 10 })
    const held = (level: "Low" | "High") => Effect.zipRight(circuit.drive(4, level), TestClock.adjust(20))
    yield* circuit.stall(Effect.forEach(alternating(4), held))
    expect(yield* queued(pin)).toEqual(alternating(4))
  })
})

onCdev("edges that the trigger leaves out are not counted as missed", {}, function* () {
  const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
  yield* driveAll(4, alternating(4))
  yield* pin.setTrigger("Disabled")
  yield* driveAll(4, alternating(4))
  yield* pin.setTrigger("FallingEdge")
  yield* driveAll(4, alternating(2))
  expect((yield* take(pin.events, 3)).map((event) => event.missed)).toEqual([0, 0, 0])
})

onCdev("a debounce below a microsecond is rounded up, not away", {}, function* () {
  yield* InterruptPin.open(4, { debounce: "1 nanos" })
  expect((yield* MonadGpio.lineInfo(4)).debounceMicros).toBe(1)
})
