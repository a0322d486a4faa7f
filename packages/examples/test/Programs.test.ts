import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, TestClock } from "effect"
import type { MonadGpio, PinRef } from "effect-gpio"
import { Circuit, MockGpio, type MockOptions } from "effect-gpio/mock"
import { blink } from "../src/Blink.js"
import { buttonLed } from "../src/ButtonLed.js"
import * as PollAndDrive from "../src/PollAndDrive.js"
import * as Reader from "../src/Reader.js"
import { transcript } from "./Transcript.js"

const timeline = (ref: PinRef) =>
  Effect.map(
    Effect.flatMap(Circuit, (circuit) => circuit.history(ref)),
    (history) => history.map(({ level, timestamp }) => `${level}@${Number(timestamp) / 1e6}`)
  )

const nothingHeld = { exports: [], requests: [], descriptors: 0 }
const pins = { led: "GPIO17", button: "GPIO27" }
const boards: Record<string, (options?: MockOptions) => Layer.Layer<MonadGpio | Circuit, unknown>> = {
  sysfs: MockGpio.layerSysfs,
  cdev: MockGpio.layerCdev
}

describe.each(Object.entries(boards))("on %s", (_, board) => {
  it.effect("Blink toggles at each interval, and leaves the LED off when it is stopped", () =>
    Effect.gen(function* () {
      const { record } = yield* transcript
      const fiber = yield* Effect.fork(record(Effect.scoped(blink({ led: 17, interval: 100 }))))
      yield* TestClock.adjust(350)
      yield* Fiber.interrupt(fiber)
      expect(yield* timeline(17)).toEqual(["Low@0", "High@100", "Low@200", "High@300", "Low@350"])
      expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(board()))
  )

  it.effect("ButtonLed follows a bouncing button once per press, and ignores a spike", () =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      const { out, record } = yield* transcript
      yield* Effect.fork(record(Effect.scoped(buttonLed(pins))))
      yield* TestClock.adjust(100)
      for (const level of ["Low", "High"] as const) {
        yield* Effect.fork(circuit.bounce(27, level, { duration: 6 }))
        yield* TestClock.adjust(100)
      }
      yield* circuit.drive(27, "Low")
      yield* TestClock.adjust(5)
      yield* circuit.drive(27, "High")
      yield* TestClock.adjust(100)
      expect(yield* timeline(17)).toEqual(["Low@0", "High@116", "Low@216"])
      expect(out.slice(-3)).toEqual(["Ready: the LED follows the button.", "Pressed", "Released"])
    }).pipe(Effect.provide(board({ lines: { GPIO27: { pull: "Up" } } })))
  )

  it.effect("ButtonLed takes a wire that the pull-up is still charging for no press", () =>
    Effect.gen(function* () {
      const { out, record } = yield* transcript
      yield* Effect.fork(record(Effect.scoped(buttonLed(pins))))
      yield* TestClock.adjust(3)
      yield* (yield* Circuit).drive(27, "High")
      yield* TestClock.adjust(100)
      expect([yield* timeline(17), out.at(-1)]).toEqual([["Low@0"], "Ready: the LED follows the button."])
    }).pipe(Effect.provide(board({ lines: { GPIO27: { level: "Low" } } })))
  )

  it.effect("ButtonLed lights the LED for a button that is down at the start, until it is stopped", () =>
    Effect.gen(function* () {
      const { record } = yield* transcript
      const fiber = yield* Effect.fork(record(Effect.scoped(buttonLed(pins))))
      yield* TestClock.adjust(50)
      yield* Fiber.interrupt(fiber)
      expect(yield* timeline(17)).toEqual(["Low@0", "High@20", "Low@50"])
      expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
    }).pipe(Effect.provide(board({ lines: { GPIO27: { level: "Low" } } })))
  )

  describe.each([
    ["PollAndDrive", PollAndDrive.example],
    ["Reader", Reader.example]
  ])("%s", (_, example) => {
    const run = (options: Partial<PollAndDrive.PollAndDriveOptions>, millis: number) =>
      Effect.gen(function* () {
        const { out, record } = yield* transcript
        yield* (yield* Circuit).wire(17, 27)
        const defaults = { input: 27, output: 17, trigger: "RisingEdge", timeout: 1000, period: 250 } as const
        const fiber = yield* Effect.fork(record(Effect.scoped(example.program({ ...defaults, ...options }))))
        yield* TestClock.adjust(millis)
        yield* Fiber.interrupt(fiber)
        return out
      })

    it.effect("reports rising edges only, and leaves the output low when it is stopped", () =>
      Effect.gen(function* () {
        expect(yield* run({}, 800)).toEqual([
          "Output: High",
          "Input: High",
          "Output: Low",
          "Output: High",
          "Input: High"
        ])
        expect(yield* timeline(27)).toEqual(["Low@0", "High@250", "Low@500", "High@750", "Low@800"])
        expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
      }).pipe(Effect.provide(board()))
    )

    it.effect("reports each timeout between edges", () =>
      Effect.gen(function* () {
        const quiet = "Input: no edge in 200 ms"
        expect(yield* run({ trigger: "FallingEdge", timeout: 200 }, 550)).toEqual([
          quiet,
          "Output: High",
          quiet,
          "Output: Low",
          "Input: Low"
        ])
      }).pipe(Effect.provide(board()))
    )
  })
})

describe("ButtonLed with no resistor fitted", () => {
  const start = Effect.gen(function* () {
    const { out, record } = yield* transcript
    yield* Effect.fork(record(Effect.scoped(buttonLed(pins))))
    yield* TestClock.adjust(50)
    return { printed: out.join("\n"), probe: yield* (yield* Circuit).probe(27) }
  })

  it.effect("pulls the button up itself on the character device", () =>
    Effect.gen(function* () {
      const { printed, probe } = yield* start
      expect(probe).toMatchObject({ level: "High", floating: false })
      expect(yield* timeline(17)).toEqual(["Low@0"])
      expect(printed).not.toContain("resistor")
    }).pipe(Effect.provide(MockGpio.layerCdev()))
  )

  it.effect("asks for one on sysfs", () =>
    Effect.gen(function* () {
      const { printed, probe } = yield* start
      expect(probe).toMatchObject({ floating: true, holder: "sysfs" })
      expect(printed).toContain("needs an external resistor")
    }).pipe(Effect.provide(MockGpio.layerSysfs()))
  )
})
