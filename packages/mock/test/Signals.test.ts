/** The circuit's operations that involve time. */
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Option, TestClock } from "effect"
import { InterruptPin } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import { boards, onLayer, timeline } from "../../../test/harness/Mock.js"

const alone = Circuit.layer()

describe("bounce", () => {
  onLayer("by default rebounds three times in 3 ms, and then rests", alone, function* (circuit) {
    const fiber = yield* Effect.fork(circuit.bounce(4, "High"))
    yield* TestClock.adjust(3)
    yield* Fiber.join(fiber)
    expect((yield* timeline(4)).join(" ")).toBe("Low@0 High@0 Low@0.5 High@1 Low@1.5 High@2 Low@2.5 High@3")
  })

  it.effect.each([
    { bounces: 0, duration: 5 },
    { bounces: 2, duration: 0 },
    { bounces: 3, duration: 1 },
    { bounces: 3, duration: 5 },
    { bounces: 5, duration: 3 },
    { bounces: 7, duration: 10 },
    { bounces: 10, duration: 2 }
  ])("$bounces rebounds are over once the clock has moved their $duration ms", (options) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* Effect.fork(circuit.bounce(4, "High", options))
      yield* TestClock.adjust(options.duration)
      expect(yield* circuit.level(4)).toBe("High")
      expect(yield* circuit.history(4)).toHaveLength(2 + 2 * options.bounces)
    }).pipe(Effect.provide(alone))
  )

  it.effect.each([{ bounces: -1 }, { bounces: 1.5 }, { bounces: 10_001 }, { duration: -1 }, { count: 3 }])(
    "%j is refused",
    (options) =>
      Effect.gen(function* () {
        const error = yield* Effect.flip((yield* Circuit).bounce(4, "High", options as never))
        expect(error).toMatchObject({ _tag: "InvalidArgument", argument: Object.keys(options)[0] })
        expect(yield* timeline(4)).toEqual(["Low@0"])
      }).pipe(Effect.provide(alone))
  )
})

describe("play", () => {
  const signal = [
    { level: "High", hold: "10 millis" },
    { level: "Low", hold: 0 },
    { level: "High", hold: 20 }
  ] as const

  onLayer("holds each level for its time, the last one too, and goes on driving it", alone, function* (circuit) {
    const fiber = yield* Effect.fork(circuit.play(4, signal))
    yield* TestClock.adjust(29)
    expect(yield* Fiber.poll(fiber)).toEqual(Option.none())
    yield* TestClock.adjust(1)
    yield* Fiber.join(fiber)
    expect(yield* timeline(4)).toEqual(["Low@0", "High@0", "Low@10", "High@10"])
  })

  onLayer("stops where it is when interrupted", alone, function* (circuit) {
    yield* Effect.fork(Effect.timeoutOption(circuit.play(4, signal), 5))
    yield* TestClock.adjust(100)
    expect(yield* timeline(4)).toEqual(["Low@0", "High@0"])
  })

  it.effect.each([
    { step: { level: "high", hold: 1 }, argument: "signal[3].level" },
    { step: { level: "Low" }, argument: "signal[3].hold" },
    { step: { level: "Low", hold: -1 }, argument: "signal[3].hold" },
    { step: "Low", argument: "signal[3]" }
  ])("plays nothing of a signal that ends in $step", ({ argument, step }) =>
    Effect.gen(function* () {
      const error = yield* Effect.flip((yield* Circuit).play(4, [...signal, step as never]))
      expect(error).toMatchObject({ _tag: "InvalidArgument", argument })
      expect(yield* timeline(4)).toEqual(["Low@0"])
    }).pipe(Effect.provide(alone))
  )
})

describe.each(boards)("stall on %s", (name, board) => {
  onLayer("keeps a waiter asleep until the outermost stall ends, even in failure", board(), function* (circuit) {
    const waiting = yield* Effect.fork((yield* InterruptPin.open(4)).poll)
    yield* TestClock.adjust(1)
    const busy = Effect.gen(function* () {
      yield* circuit.stall(circuit.drive(4, "High"))
      yield* TestClock.adjust(100)
      return yield* Effect.fail(yield* Fiber.poll(waiting))
    })
    expect(yield* Effect.flip(circuit.stall(busy))).toEqual(Option.none())
    expect(yield* Fiber.join(waiting)).toBe("High")
  })

  it.scoped(name === "cdev" ? "leaves every edge in the kernel's queue" : "merges the edges into one", () =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      const pin = yield* InterruptPin.open(4)
      yield* circuit.stall(Effect.forEach(["High", "Low", "High"] as const, (level) => circuit.drive(4, level)))
      const values = (yield* Effect.replicateEffect(pin.pollTimeout(0), 4)).flatMap(Option.toArray)
      expect(values).toEqual(name === "cdev" ? ["High", "Low", "High"] : ["High"])
    }).pipe(Effect.provide(board()))
  )
})

describe("history", () => {
  it.effect.each([1, 3])("keeps the newest %d entries, and as many conflicts", (historyLimit) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      const all = ["Low@0"]
      for (let time = 1; time <= 20; time++) {
        const level = time % 2 === 1 ? "High" : "Low"
        yield* TestClock.adjust(1)
        yield* Effect.all([circuit.drive(4, level), circuit.drive(5, level)])
        all.push(`${level}@${time}`)
        expect(yield* timeline(4)).toEqual(all.slice(-historyLimit))
      }
      expect(yield* circuit.conflicts).toHaveLength(historyLimit)
    }).pipe(Effect.provide(Circuit.layer({ historyLimit, lines: { 5: { direction: "Out" } } })))
  )

  onLayer("keeps 10,000 by default, and what it has given does not change", alone, function* (circuit) {
    const early = yield* circuit.history(4)
    yield* circuit.bounce(4, "High", { bounces: 10_000, duration: 0 })
    expect([early.length, (yield* circuit.history(4)).length]).toEqual([1, 10_000])
  })
})
