import { describe, expect } from "@effect/vitest"
import { InterruptPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as TestClock from "effect/TestClock"
import {
  alternating,
  driveAll,
  isWaiting,
  millis,
  onBoth,
  queued,
  start,
  tagOf,
  take
} from "../../../test/harness/Mock.js"

describe("the trigger", () => {
  const cases = [
    ["BothEdges", "ActiveHigh", ["High", "Low", "High"]],
    ["BothEdges", "ActiveLow", ["Low", "High", "Low"]],
    ["RisingEdge", "ActiveHigh", ["High", "High"]],
    ["RisingEdge", "ActiveLow", ["High"]],
    ["FallingEdge", "ActiveHigh", ["Low"]],
    ["FallingEdge", "ActiveLow", ["Low", "Low"]],
    ["Disabled", "ActiveHigh", []]
  ] as const
  for (const [trigger, activeLevel, expected] of cases) {
    onBoth(`${trigger} selects logical edges of an ${activeLevel} pin`, {}, function* () {
      const pin = yield* InterruptPin.open(4, { trigger, activeLevel })
      yield* driveAll(4, alternating(3))
      expect(yield* queued(pin)).toEqual(expected)
    })
  }

  onBoth("can be changed, and edges from before the change stay", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { trigger: "Disabled" })
    yield* pin.setTrigger("RisingEdge")
    yield* circuit.stall(Effect.zipRight(circuit.drive(4, "High"), pin.setTrigger("FallingEdge")))
    yield* driveAll(4, ["Low", "High"])
    expect(yield* pin.getTrigger).toBe("FallingEdge")
    yield* pin.setTrigger("Disabled")
    yield* circuit.drive(4, "Low")
    expect(yield* queued(pin)).toEqual(["High", "Low"])
  })

  onBoth("follows a change of active level, which is itself no edge", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { trigger: "RisingEdge" })
    yield* pin.setActiveLevel("ActiveLow")
    yield* circuit.drive(4, "High")
    expect(yield* queued(pin)).toEqual([])
    yield* circuit.drive(4, "Low")
    expect(yield* queued(pin)).toEqual(["High"])
  })
})

describe("the queue", () => {
  const wasDriven = { lines: { 4: { direction: "Out", level: "High" }, 5: { level: "High" } } } as const
  onBoth("starts empty, even if opening moved the wire", wasDriven, function* () {
    expect(yield* queued(yield* InterruptPin.open(4))).toEqual([])
    expect(yield* queued(yield* InterruptPin.open(5))).toEqual([])
  })

  onBoth("stamps each edge with the time that it happened", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* TestClock.adjust(7)
    yield* circuit.drive(4, "High")
    yield* TestClock.adjust(100)
    expect(yield* take(pin.events, 1)).toEqual([{ value: "High", timestamp: millis(7), missed: 0 }])
  })

  onBoth("is drained by poll and events alike, and not by read", {}, function* () {
    const pin = yield* InterruptPin.open(4)
    yield* driveAll(4, alternating(4))
    expect(yield* pin.read).toBe("Low")
    expect(yield* pin.poll).toBe("High")
    expect(yield* take(pin.events, 1)).toMatchObject([{ value: "Low" }])
    expect(yield* queued(pin)).toEqual(["High", "Low"])
  })

  onBoth("gives each edge to one waiter", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    const [first, second] = [yield* start(pin.poll), yield* start(pin.poll)]
    yield* circuit.drive(4, "High")
    expect(yield* Fiber.join(first)).toBe("High")
    expect(yield* isWaiting(second)).toBe(true)
    yield* circuit.drive(4, "Low")
    expect(yield* Fiber.join(second)).toBe("Low")
  })

  for (const bufferSize of [1, 3, undefined]) {
    const size = bufferSize ?? 1024
    onBoth(`of ${size} drops the oldest edges and counts them on the next`, {}, function* () {
      const pin = yield* InterruptPin.open(4, { bufferSize })
      yield* driveAll(4, alternating(size + 5))
      const events = yield* take(pin.events, size)
      expect(events.map((event) => event.value)).toEqual(alternating(size + 5).slice(5))
      expect(events.map((event) => event.missed)).toEqual([5, ...Array(size - 1).fill(0)])
      expect(yield* queued(pin)).toEqual([])
    })
  }

  onBoth("accounts for every edge when a slow reader overflows it again and again", {}, function* () {
    const pin = yield* InterruptPin.open(4, { bufferSize: 3 })
    let accounted = 0
    for (let round = 0; round < 5; round++) {
      yield* driveAll(4, alternating(4))
      for (const event of yield* take(pin.events, round < 4 ? 1 : 3)) accounted += 1 + event.missed
    }
    expect(accounted).toBe(20)
  })

  onBoth("gives what it holds before it reports an unplugged chip", {}, function* (circuit) {
    const afterUnplugging = Effect.gen(function* () {
      const pin = yield* InterruptPin.open(4)
      yield* circuit.drive(4, "High")
      yield* circuit.unplug("mock-gpio")
      return [yield* pin.poll, yield* tagOf(pin.poll)]
    })
    expect(yield* Effect.scoped(afterUnplugging)).toEqual(["High", "PinLost"])
  })
})

describe("a wait", () => {
  onBoth("makes no system call while the line is quiet", {}, function* (circuit) {
    const poll = yield* start((yield* InterruptPin.open(4)).poll)
    const before = yield* circuit.systemCalls
    yield* TestClock.adjust("1 hour")
    expect(yield* isWaiting(poll)).toBe(true)
    expect(yield* circuit.systemCalls).toBe(before)
  })

  onBoth("that is interrupted takes no later edge", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* Fiber.interrupt(yield* start(pin.poll))
    yield* Fiber.interrupt(yield* start(pin.pollTimeout("1 second")))
    yield* circuit.drive(4, "High")
    expect(yield* queued(pin)).toEqual(["High"])
  })

  onBoth("times out no sooner than asked, though another reader takes an edge", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* start(pin.poll)
    const timed = yield* start(pin.pollTimeout(100))
    yield* TestClock.adjust(60)
    yield* circuit.drive(4, "High")
    yield* TestClock.adjust(39)
    expect(yield* isWaiting(timed)).toBe(true)
    yield* TestClock.adjust(1)
    expect(yield* Fiber.join(timed)).toEqual(Option.none())
  })

  for (const edgeFirst of [true, false]) {
    onBoth(`loses no edge that comes just ${edgeFirst ? "before" : "after"} its timeout`, {}, function* (circuit) {
      const pin = yield* InterruptPin.open(4)
      const edge = start(Effect.delay(circuit.drive(4, "High"), 100))
      if (edgeFirst) yield* edge
      const timed = yield* start(pin.pollTimeout(100))
      if (!edgeFirst) yield* edge
      yield* TestClock.adjust(100)
      expect([...Option.toArray(yield* Fiber.join(timed)), ...(yield* queued(pin))]).toEqual(["High"])
    })
  }

  onBoth("finds, as it times out, an edge that came while the program was busy", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    const timed = yield* start(pin.pollTimeout(100))
    const busy = Effect.all([circuit.drive(4, "High"), TestClock.adjust(100)])
    expect(yield* circuit.stall(Effect.zipRight(busy, Fiber.join(timed)))).toEqual(Option.some("High"))
  })

  for (const timeout of [Infinity, "52 weeks", Number.MAX_SAFE_INTEGER, Number.MAX_VALUE] as const) {
    onBoth(`with a timeout of ${timeout} ends with an edge`, {}, function* (circuit) {
      const timed = yield* start((yield* InterruptPin.open(4)).pollTimeout(timeout))
      yield* circuit.drive(4, "High")
      expect(yield* Fiber.join(timed)).toEqual(Option.some("High"))
    })
  }
})

describe("waitFor", () => {
  onBoth("returns at once if the pin has the value, and leaves the queue alone", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* circuit.drive(4, "High")
    yield* pin.waitFor("High")
    expect(yield* queued(pin)).toEqual(["High"])
  })

  onBoth("is not satisfied by an old edge, and wakes every waiter at a new one", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    yield* driveAll(4, ["High", "Low"])
    const waiters = [yield* start(pin.waitFor("High")), yield* start(pin.waitFor("High"))]
    expect(yield* Effect.forEach(waiters, isWaiting)).toEqual([true, true])
    yield* circuit.drive(4, "High")
    expect(yield* Effect.forEach(waiters, isWaiting)).toEqual([false, false])
  })

  onBoth("notices a pulse that was over before the program could look", {}, function* (circuit) {
    const waiter = yield* start((yield* InterruptPin.open(4)).waitFor("High"))
    yield* circuit.stall(driveAll(4, ["High", "Low"]))
    expect(yield* isWaiting(waiter)).toBe(false)
  })

  onBoth("is not satisfied by a pulse from before the call that was still on its way", {}, function* (circuit) {
    const pin = yield* InterruptPin.open(4)
    const waiter = yield* circuit.stall(Effect.zipRight(driveAll(4, ["High", "Low"]), start(pin.waitFor("High"))))
    expect(yield* isWaiting(waiter)).toBe(true)
  })

  onBoth("returns when a change of active level gives the pin the value", {}, function* () {
    const pin = yield* InterruptPin.open(4)
    const waiter = yield* start(tagOf(pin.waitFor("High")))
    yield* pin.setActiveLevel("ActiveLow")
    expect(yield* Fiber.join(waiter)).toBe("no error")
  })

  onBoth("fails rather than hang when the trigger is, or becomes, deaf to the value", {}, function* () {
    const pin = yield* InterruptPin.open(4)
    const waiter = yield* start(tagOf(pin.waitFor("High")))
    yield* pin.setTrigger("FallingEdge")
    expect(yield* Fiber.join(waiter)).toBe("InvalidOperation")
    expect(yield* tagOf(pin.waitFor("High"))).toBe("InvalidOperation")
  })
})
