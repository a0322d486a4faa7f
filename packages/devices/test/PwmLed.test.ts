import { describe, expect } from "@effect/vitest"
import { Effect, Fiber, Option, TestClock } from "effect"
import { PwmPin } from "effect-gpio"
import { PwmLed, RgbLed, Servo, TonalBuzzer } from "effect-gpio/devices"
import { edges, onBoth, onCdev, start, tagOf, take } from "../../../test/harness/Mock.js"
import { channel, closable, duties, duty, output, pwm } from "./Loads.js"

const makeLamp = Effect.flatMap(channel(0), PwmLed.make)
const refusesAll = (effects: ReadonlyArray<Effect.Effect<unknown, { readonly _tag: string }, never>>) =>
  Effect.map(Effect.forEach(effects, tagOf), (tags) => expect(tags).toEqual(effects.map(() => "InvalidArgument")))

describe("PwmLed", () => {
  onBoth("dims a plain output in software, and is off when its scope closes", {}, function* () {
    const [lamp, close] = yield* closable(PwmLed.make(yield* PwmPin.open(17)))
    yield* lamp.setBrightness(0.25)
    yield* TestClock.adjust(11)
    yield* Effect.zipRight(close, TestClock.adjust(50))
    expect([yield* edges(17), yield* tagOf(lamp.on)]).toEqual([[0, 2.5, 10, 11], "PinClosed"])
  })

  onCdev("fades from where it is, and arrives on time", {}, function* () {
    const lamp = yield* makeLamp
    yield* lamp.setBrightness(0.2)
    const changes = yield* start(take(lamp.changes, 3))
    yield* start(lamp.fadeTo(0.7, 50))
    yield* TestClock.adjust(100)
    expect(yield* duties(0)).toEqual([
      [0, 0.2],
      [20, 0.4],
      [40, 0.6],
      [50, 0.7]
    ])
    expect([(yield* changes).at(-1), yield* lamp.brightness]).toEqual([0.7, 0.7])
  })

  onCdev("a fade that replaces another goes on from there, and one that is interrupted ends off", {}, function* () {
    const lamp = yield* makeLamp
    const first = yield* start(lamp.fadeIn(100))
    yield* TestClock.adjust(45)
    const second = yield* start(lamp.fadeOut(80))
    yield* TestClock.adjust(25)
    yield* Fiber.interrupt(second)
    expect([yield* first, yield* duties(0)]).toEqual([
      "Replaced",
      [
        [20, 0.2],
        [40, 0.4],
        [65, 0.3],
        [70, 0]
      ]
    ])
  })

  onCdev("pulses and blinks up to a brightness", {}, function* () {
    const lamp = yield* makeLamp
    yield* start(
      Effect.zip(
        lamp.pulse({ brightness: 0.5, fadeIn: 40, count: 1 }),
        lamp.blink({ brightness: 0.1, on: 5, count: 1 })
      )
    )
    yield* TestClock.adjust(200)
    expect(yield* duties(0)).toEqual([
      [20, 0.25],
      [40, 0.5],
      [60, 0.25],
      [80, 0],
      [80, 0.1],
      [85, 0]
    ])
  })

  onCdev("refuses what is out of range, and moves nothing", {}, function* () {
    const lamp = yield* makeLamp
    yield* refusesAll([
      ...[1.1, -0.1, NaN, "1", undefined].map((bad) => lamp.setBrightness(bad as never)),
      lamp.fadeTo(2, 10),
      lamp.fadeIn(-1),
      lamp.pulse({ brightness: 50 }),
      lamp.pulse({ fadeIn: 0 }),
      Effect.scoped(PwmLed.make((yield* output(1)) as never))
    ])
    expect(yield* duties(0)).toEqual([])
  })
})

describe("RgbLed", () => {
  const pins = Effect.all({ red: channel(0), green: channel(1), blue: channel(2) })
  const shown = Effect.forEach([0, 1, 2], duty)

  onCdev("takes a colour in each spelling, and is black when its scope closes", {}, function* () {
    const [lamp, close] = yield* closable(RgbLed.make(yield* pins))
    const seen = []
    for (const color of ["Yellow", "#3300Ff", { red: 0.1, green: 0.2, blue: 0.3 }] as const) {
      seen.push(yield* Effect.zipRight(lamp.setColor(color), shown))
    }
    seen.push(yield* Effect.zipRight(close, shown))
    expect(seen).toEqual([
      [1, 1, 0],
      [0.2, 0, 1],
      [0.1, 0.2, 0.3],
      [0, 0, 0]
    ])
  })

  onCdev("shows no third colour between two", {}, function* (circuit) {
    const lamp = yield* RgbLed.make(
      yield* Effect.all({ red: PwmPin.open(0), green: PwmPin.open(1), blue: PwmPin.open(2) })
    )
    yield* lamp.setColor("Green")
    // A change that gets no further than its first write shows which that was.
    yield* circuit.injectFault({ code: "EIO", skip: 1, times: Infinity })
    yield* Effect.zipRight(Effect.flip(lamp.setColor("Red")), circuit.clearFaults)
    expect(yield* Effect.forEach([0, 1], circuit.level)).toEqual(["Low", "Low"])
  })

  onCdev("fades between colours, and pulses in one", {}, function* () {
    const lamp = yield* RgbLed.make(yield* pins)
    yield* lamp.setColor("Red")
    yield* start(Effect.zip(lamp.fadeTo("Blue", 40), lamp.pulse({ color: "Green", fadeIn: 20, count: 1 })))
    yield* TestClock.adjust(20)
    expect([yield* shown, yield* lamp.color]).toEqual([[0.5, 0, 0.5], { red: 0.5, green: 0, blue: 0.5 }])
    yield* TestClock.adjust(100)
    expect([yield* duties(1), yield* lamp.isOn]).toEqual([
      [
        [60, 1],
        [80, 0]
      ],
      false
    ])
  })

  onCdev("refuses a wrong colour or a pin given twice, and moves nothing", {}, function* () {
    const given = yield* pins
    const lamp = yield* RgbLed.make(given)
    const colors = ["red", "#fff", "toString", { red: 1, green: 1, blue: 255 }, { red: 1 }, undefined]
    yield* refusesAll([
      ...colors.map((color) => lamp.setColor(color as never)),
      Effect.scoped(RgbLed.make({ ...given, blue: given.red })),
      Effect.scoped(RgbLed.make({ red: given.red } as never))
    ])
    expect(yield* Effect.forEach([0, 1, 2], duties)).toEqual([[], [], []])
  })
})

describe("Servo", () => {
  onCdev("sends 1 to 2 ms at 50 Hz, and nothing before, when released or after", {}, function* () {
    const [servo, close] = yield* closable(Servo.make(yield* channel(0)))
    yield* Effect.all([servo.setAngle(-90), servo.setAngle(0), servo.release])
    expect(yield* servo.angle).toEqual(Option.none())
    yield* Effect.zipRight(servo.setAngle(90), close)
    expect((yield* duties(0)).map(([, share]) => share)).toEqual([0.05, 0.075, 0, 0.1, 0])
    expect((yield* pwm(0)).frequency).toBe(50)
  })

  onCdev("follows its calibration, reversed too, on a plain output", {}, function* () {
    const options = { minAngle: 180, maxAngle: 0, minPulse: "500 micros", maxPulse: "2500 micros" } as const
    yield* (yield* Servo.make(yield* PwmPin.open(17), options)).setAngle(45)
    yield* TestClock.adjust(25)
    expect(yield* edges(17)).toEqual([0, 2, 20, 22])
  })

  onCdev("sweeps evenly, and is released when a sweep is interrupted", {}, function* () {
    const servo = yield* Servo.make(yield* channel(0))
    const sweep = yield* start(Effect.zip(servo.moveTo(-90, 10), servo.moveTo(90, 100)))
    yield* TestClock.adjust(55)
    yield* Fiber.interrupt(sweep)
    expect(yield* duties(0)).toEqual([
      [0, 0.05],
      [30, 0.06],
      [50, 0.07],
      [55, 0]
    ])
  })

  onCdev("refuses an angle or a calibration out of range, and moves nothing", {}, function* () {
    const pin = yield* channel(0)
    const calibrations = [{ minAngle: 90 }, { minPulse: 0 }, { minPulse: 2 }, { maxPulse: 20 }, { frequency: 500 }]
    yield* refusesAll(calibrations.map((options) => Effect.scoped(Servo.make(pin, options))))
    expect((yield* pwm(0)).frequency).toBe(100)
    const servo = yield* Servo.make(pin)
    yield* refusesAll([servo.setAngle(90.1), servo.setAngle(NaN), servo.moveTo(-91, 10), servo.moveTo(0, -1)])
    expect(yield* duties(0)).toEqual([])
  })
})

describe("TonalBuzzer", () => {
  onCdev("plays each note at its pitch, and falls silent", {}, function* () {
    const buzzer = yield* TonalBuzzer.make(yield* channel(0))
    yield* start(
      buzzer.play([
        ["A4", 10],
        ["C#5", 10],
        ["Bb3", 10],
        [1000, 10],
        ["Rest", 10],
        ["C4", 10]
      ])
    )
    const heard = []
    for (let note = 0; note < 7; note++) {
      const { dutyCycle, frequency } = yield* Effect.zipLeft(pwm(0), TestClock.adjust(10))
      heard.push(dutyCycle === 0 ? 0 : Math.round(frequency))
    }
    expect(heard).toEqual([440, 554, 233, 1000, 0, 262, 0])
  })

  onCdev("plays nothing of a tune with a wrong note", {}, function* () {
    const buzzer = yield* TonalBuzzer.make(yield* channel(0))
    const notes = [["H4", 1], ["C9", 1], [0, 1], [440, -1], 440]
    yield* refusesAll([buzzer.setTone(19), ...notes.map((note) => buzzer.play([[440, 1], note as never]))])
    expect(yield* duties(0)).toEqual([])
  })
})
