/** The electrical model. */
import { describe, expect, it } from "@effect/vitest"
import { Effect, Option, TestClock } from "effect"
import { InputPin, InterruptPin, OutputPin } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import { boards, onLayer, timeline } from "../../../test/harness/Mock.js"

describe.each(boards)("on %s", (_, layer) => {
  const board = layer()

  onLayer("a driven level is physical, and its edge is queued when drive returns", board, function* (circuit) {
    const pin = yield* InterruptPin.open(4, { activeLevel: "ActiveLow" })
    yield* circuit.drive("GPIO4", "High")
    yield* circuit.drive({ chip: "mock-gpio", offset: 4 }, "High")
    expect([yield* pin.pollTimeout(0), yield* pin.pollTimeout(0)]).toEqual([Option.some("Low"), Option.none()])
    expect(yield* circuit.level(4)).toBe("High")
  })

  onLayer("joined pins share one wire, through any number of joins", board, function* (circuit) {
    yield* Effect.all([circuit.wire(4, 5), circuit.wire(6, 7), circuit.wire(5, 6), circuit.wire(7, 4)])
    const output = yield* OutputPin.open(4, { initial: "Low" })
    const input = yield* InterruptPin.open(7)
    yield* output.write("High")
    expect(yield* input.pollTimeout(0)).toEqual(Option.some("High"))
    expect([yield* timeline(6), yield* timeline(8)]).toEqual([["Low@0", "High@0"], ["Low@0"]])
    expect(yield* circuit.conflicts).toEqual([])
  })

  onLayer("two outputs that disagree are one conflict for each fight, and Low wins", board, function* (circuit) {
    const first = yield* OutputPin.open(4, { initial: "High" })
    yield* OutputPin.open(5, { initial: "High" })
    yield* Effect.all([circuit.wire(4, 5), circuit.wire(4, 6)])
    for (const value of ["Low", "Low", "High", "Low"] as const) {
      yield* TestClock.adjust(1)
      yield* first.write(value)
    }
    expect(yield* circuit.conflicts).toEqual([
      { pins: [4, 5], timestamp: 1_000_000n },
      { pins: [4, 5], timestamp: 4_000_000n }
    ])
    expect(yield* circuit.level(6)).toBe("Low")
  })

  onLayer("driving an output from outside is a conflict, which the output wins", board, function* (circuit) {
    yield* OutputPin.open(4, { initial: "High" })
    yield* circuit.drive(4, "Low")
    expect(yield* circuit.level(4)).toBe("High")
    expect(yield* circuit.conflicts).toEqual([{ pins: [4], timestamp: 0n }])
  })
})

describe("resistors", () => {
  const board = MockGpio.layer()

  it.scoped("a driver beats a resistor, which beats the chip's bias, and none of that is a conflict", () =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      const pin = yield* InputPin.open(4, { mode: "PullUp" })
      const steps = [circuit.pull(4, "Down"), circuit.drive(4, "High"), circuit.disconnect(4), circuit.pull(4, "None")]
      expect(yield* Effect.forEach(steps, Effect.zipRight(pin.read))).toEqual(["Low", "High", "Low", "High"])
      expect(yield* circuit.conflicts).toEqual([])
    }).pipe(Effect.provide(board))
  )

  onLayer("a wire that is let go floats, and reads Low", board, function* (circuit) {
    yield* circuit.pull(4, "Up")
    expect(yield* circuit.probe(4)).toMatchObject({ level: "High", floating: false })
    yield* circuit.pull(4, "None")
    expect(yield* circuit.probe(4)).toMatchObject({ level: "Low", floating: true })
  })

  it.scoped.each([
    { mode: "OpenDrain", pull: "Up", idle: "High", active: "Low" },
    { mode: "OpenSource", pull: "Down", idle: "Low", active: "High" }
  ] as const)("two $mode outputs share a bus without a conflict", ({ active, idle, mode, pull }) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* Effect.all([circuit.wire(4, 5), circuit.pull(4, pull)])
      const first = yield* OutputPin.open(4, { initial: idle, mode })
      const second = yield* OutputPin.open(5, { initial: idle, mode })
      const steps = [first.write(active), second.write(active), first.write(idle), second.write(idle)]
      expect(yield* Effect.forEach(steps, Effect.zipRight(first.read))).toEqual([active, active, active, idle])
      expect(yield* circuit.conflicts).toEqual([])
    }).pipe(Effect.provide(board))
  )
})

it.effect("every operation refuses a pin that is not there, and a level or pull that is not one", () =>
  Effect.gen(function* () {
    const circuit = yield* Circuit
    const onPin = (pin: never): Array<Effect.Effect<unknown, Error>> => [
      circuit.drive(pin, "High"),
      circuit.disconnect(pin),
      circuit.pull(pin, "Up"),
      circuit.wire(4, pin),
      circuit.bounce(pin, "High"),
      circuit.play(pin, []),
      circuit.level(pin),
      circuit.probe(pin),
      circuit.history(pin),
      circuit.vcd([pin]),
      circuit.waveform([pin]),
      circuit.unplug(pin)
    ]
    for (const operation of [32, 1.5, "gpio4", undefined].flatMap((pin) => onPin(pin as never))) {
      expect(yield* Effect.flip(operation)).toMatchObject({ _tag: "InvalidPin" })
    }
    expect(yield* Effect.flip(circuit.drive(4, "high" as never))).toMatchObject({ argument: "level" })
    expect(yield* Effect.flip(circuit.pull(4, "High" as never))).toMatchObject({ argument: "pull" })
    expect(yield* timeline(4)).toEqual(["Low@0"])
  }).pipe(Effect.provide(Circuit.layer()))
)
