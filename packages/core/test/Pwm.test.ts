import { describe, expect, it } from "@effect/vitest"
import { Duration, Effect, TestClock } from "effect"
import { OutputPin, PwmPin } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import { board, edges, history, levels, onBoth, scoped, tagOf } from "../../../test/harness/Mock.js"

describe("software PWM", () => {
  onBoth("has its frequency and duty cycle on the wire", {}, function* () {
    yield* PwmPin.open(17, { frequency: 100, dutyCycle: 0.25 })
    yield* TestClock.adjust(25)
    expect(yield* edges(17)).toEqual([0, 2.5, 10, 12.5, 20, 22.5])
  })

  onBoth("finishes a period before it takes a change, and keeps the duty cycle across frequencies", {}, function* () {
    const pin = yield* PwmPin.open(17, { frequency: 50, pulseWidth: "2 millis" })
    yield* TestClock.adjust(1)
    yield* pin.setFrequency(100)
    yield* TestClock.adjust(30)
    expect(yield* edges(17)).toEqual([0, 2, 20, 21, 30, 31])
    expect(yield* pin.get).toEqual({
      frequency: 100,
      dutyCycle: 0.1,
      pulseWidth: Duration.nanos(1_000_000n),
      activeLevel: "ActiveHigh"
    })
  })

  onBoth("is steady at 0 and 1, at once, and pulses again after", {}, function* () {
    const pin = yield* PwmPin.open(17, { dutyCycle: 0.5 })
    yield* TestClock.adjust(2)
    yield* pin.setDutyCycle(0)
    yield* TestClock.adjust(98)
    yield* pin.setDutyCycle(1)
    yield* TestClock.adjust(100)
    yield* pin.setDutyCycle(0.3)
    yield* TestClock.adjust(11)
    expect(yield* edges(17)).toEqual([0, 2, 100, 203, 210])
  })

  onBoth(
    "ends off, in the middle of a pulse too, whatever its polarity",
    { lines: { 17: { pull: "Up" } } },
    function* () {
      const opening = PwmPin.open(17, { dutyCycle: 0.5, activeLevel: "ActiveLow" })
      const pin = yield* Effect.scoped(Effect.zipLeft(opening, TestClock.adjust(2)))
      yield* TestClock.adjust(50)
      expect(yield* levels(17)).toEqual(["High", "Low", "High"])
      expect(yield* tagOf(pin.setDutyCycle(1))).toBe("PinClosed")
      yield* OutputPin.open(17, { initial: "High" })
    }
  )

  onBoth("refuses what is out of range, and moves nothing", {}, function* () {
    const bad = [
      { dutyCycle: 1.01 },
      { dutyCycle: NaN },
      { frequency: 0 },
      { frequency: 1e6 },
      { pulseWidth: 11 },
      { duty: 1 },
      { dutyCycle: 1, pulseWidth: 1 }
    ]
    for (const options of bad) expect(yield* tagOf(PwmPin.open(17, options as never))).toBe("InvalidArgument")
    const pin = yield* PwmPin.open(17)
    for (const change of bad) expect(yield* tagOf(pin.set(change as never))).toBe("InvalidArgument")
    expect(yield* tagOf(pin.setDutyCycle(undefined as never))).toBe("InvalidArgument")
    yield* TestClock.adjust(50)
    expect(yield* levels(17)).toEqual(["Low"])
  })

  onBoth("stops low after a failed write, says so at the next change, and can start again", {}, function* (circuit) {
    const pin = yield* PwmPin.open(17, { dutyCycle: 0.5 })
    yield* TestClock.adjust(1)
    yield* circuit.injectFault({ code: "EIO" })
    yield* TestClock.adjust(49)
    expect(yield* tagOf(pin.setDutyCycle(0.2))).toBe("GpioIoError")
    yield* pin.setDutyCycle(0.2)
    yield* TestClock.adjust(5)
    expect(yield* edges(17)).toEqual([0, 5, 50, 52])
  })
})

describe("a pulse that was given as a width", () => {
  const widths = history(4).pipe(
    Effect.map((all) =>
      all.flatMap(({ level, timestamp }, at) =>
        level === "High" ? [Number(all[at + 1]!.timestamp - timestamp) / 1e6] : []
      )
    )
  )

  onBoth("is whole when it is switched off in its middle, and pulses can start again", {}, function* () {
    const pin = yield* PwmPin.open(4, { frequency: 50, pulseWidth: "2 millis" })
    yield* TestClock.adjust(21)
    yield* pin.setDutyCycle(0)
    yield* pin.setDutyCycle(0)
    yield* TestClock.adjust(50)
    expect(yield* widths).toEqual([2, 2])
    yield* pin.setPulseWidth("1 millis")
    yield* TestClock.adjust(20)
    expect(yield* widths).toEqual([2, 2, 1])
  })

  onBoth("is cut if it is long, as is one given as a duty cycle", {}, function* () {
    const pin = yield* PwmPin.open(4, { frequency: 1 })
    for (const change of [{ pulseWidth: "500 millis" }, { dutyCycle: 0.002 }] as const) {
      yield* pin.set(change)
      yield* TestClock.adjust(1)
      yield* pin.setDutyCycle(0)
    }
    expect(yield* widths).toEqual([1, 1])
  })

  it.live("is whole when its scope closes", () =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* scoped(function* () {
        yield* PwmPin.open(4, { frequency: 1, pulseWidth: "10 millis" })
        while ((yield* circuit.history(4)).length === 1) yield* Effect.yieldNow()
      })
      expect((yield* widths)[0]).toBeGreaterThan(9.99)
    }).pipe(Effect.provide(board("cdev")))
  )
})
