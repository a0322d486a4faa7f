import { describe, expect } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { MonadGpio, type OutputPin } from "effect-gpio"
import { DotMatrix, SevenSegment, ShiftRegister } from "effect-gpio/devices"
import { MockShiftRegister } from "effect-gpio/mock"
import { edges, moved, onBoth, onCdev, start, tagOf, wordOn } from "../../../test/harness/Mock.js"
import { closable, output, outputs } from "./Loads.js"

const eight = [0, 1, 2, 3, 4, 5, 6, 7]
const lit = wordOn(eight)
const segments = ([a, b, c, d, e, f, g, dp]: Array<OutputPin>) => ({
  a: a!,
  b: b!,
  c: c!,
  d: d!,
  e: e!,
  f: f!,
  g: g!,
  dp
})

describe("SevenSegment", () => {
  onBoth("shows digits, a point and segments of your own, and is blank when its scope closes", {}, function* () {
    const [digit, close] = yield* closable(SevenSegment.make(segments(yield* outputs(...eight))))
    const shown = (text: string) => Effect.zipRight(digit.show(text), lit)
    expect(yield* Effect.forEach([..."0123456789AbCdEF-. ", "1."], shown)).toEqual([
      0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x40, 0x80, 0,
      0x86
    ])
    expect(yield* Effect.zipRight(digit.showSegments(["a", "g", "dp"]), lit)).toBe(0xc1)
    expect(yield* Effect.zipRight(close, lit)).toBe(0)
  })

  onCdev("has a shape of its own for each letter of a case", {}, function* () {
    const digit = yield* SevenSegment.make(segments(yield* outputs(...eight)))
    for (const letters of ["abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"]) {
      const shapes = yield* Effect.forEach([...letters], (letter) => Effect.zipRight(digit.show(letter), lit))
      expect(new Set([0, ...shapes]).size).toBe(27)
    }
  })

  onCdev("leaves alone a segment that two characters share", {}, function* () {
    const digit = yield* SevenSegment.make(segments(yield* outputs(...eight)))
    yield* Effect.forEach([..."1478"], digit.show)
    expect(yield* edges(1)).toEqual([0])
  })

  onCdev("refuses what it cannot show, and moves nothing", {}, function* () {
    const pins = segments(yield* outputs(...eight.slice(0, 7)))
    expect(yield* tagOf(SevenSegment.make({ ...pins, dp: pins.a }))).toBe("InvalidArgument")
    const digit = yield* SevenSegment.make(pins)
    for (const bad of [
      ...["", "12", "é", "ß", "\n", "😀", "8.", ".", 8, undefined].map((text) => digit.show(text as string)),
      ...[["a", "h"], ["dp"], "abc"].map((lit) => digit.showSegments(lit as never)),
      Effect.asVoid(SevenSegment.picture("1%"))
    ]) {
      expect(yield* tagOf(bad)).toBe("InvalidArgument")
    }
    expect(yield* moved()).toEqual([])
  })

  onBoth("mixes a shift register's pins with the board's, even under the same numbers", {}, function* () {
    const chip = yield* MockShiftRegister.make({ data: 20, clock: 21, latch: 22 })
    const register = yield* ShiftRegister.make(
      yield* Effect.all({ data: output(20), clock: output(21), latch: output(22) })
    )
    const far = yield* Effect.provideService(outputs(0, 1, 2, 3), MonadGpio, register.gpio)
    const [digit, close] = yield* closable(SevenSegment.make(segments([...far, ...(yield* outputs(0, 1, 2, 3))])))
    yield* digit.show("2.")
    expect([yield* chip.outputs, yield* lit]).toEqual([0xbn, 0xd])
    yield* close
    expect([yield* chip.outputs, yield* lit]).toEqual([0n, 0])
  })
})

describe("DotMatrix", () => {
  const small = Effect.flatMap(Effect.all({ rows: outputs(0, 1), columns: outputs(2, 3, 4) }), DotMatrix.make)
  const seen = Effect.all([wordOn([0, 1]), wordOn([2, 3, 4])])

  onBoth("sets rows and columns, all together or each", {}, function* () {
    const matrix = yield* small
    yield* Effect.zip(matrix.setRows(true), matrix.setColumns("#.."))
    expect(yield* seen).toEqual([0b11, 0b001])
    yield* matrix.setRows([false, true])
    expect(yield* seen).toEqual([0b10, 0b001])
    expect(yield* Effect.zipRight(matrix.clear, seen)).toEqual([0, 0])
  })

  onCdev("scans a picture row by row, and ends blank", {}, function* () {
    const scan = yield* start((yield* small).scan(["#.#", [false, true, true]], { count: 2 }))
    const frames = yield* Effect.replicateEffect(Effect.zipLeft(seen, TestClock.adjust(2)), 5)
    expect([frames, yield* scan]).toEqual([
      [
        [1, 5],
        [2, 6],
        [1, 5],
        [2, 6],
        [0, 0]
      ],
      "Completed"
    ])
  })

  onCdev("leaves no row of a scan on, when it is interrupted or replaced", {}, function* () {
    const matrix = yield* small
    yield* Fiber.interrupt(yield* start(matrix.scan(["###", "###"])))
    expect(yield* seen).toEqual([0, 0])
    yield* Effect.zipRight(start(matrix.scan(["###", "###"])), matrix.setColumns(".#."))
    expect(yield* seen).toEqual([0, 0b010])
  })

  onCdev("lights no dot outside the picture, however briefly", {}, function* () {
    const chip = yield* MockShiftRegister.make({ data: 20, clock: 21, latch: 22 }, { powerUp: 0 })
    const register = yield* ShiftRegister.make(
      yield* Effect.all({ data: output(20), clock: output(21), latch: output(22) })
    )
    const pins = Effect.all({ rows: outputs(0, 1, 2), columns: outputs(3, 4, 5) })
    const matrix = yield* DotMatrix.make(yield* Effect.provideService(pins, MonadGpio, register.gpio))
    yield* Effect.zipRight(start(matrix.scan(["##.", ".##", "#.#"], { count: 2 })), TestClock.adjust(20))
    const words = (yield* chip.history).map(({ value }) => Number(value))
    const ever = [0, 1, 2].map((row) => words.reduce((all, word) => ((word >> row) & 1 ? all | (word >> 3) : all), 0))
    expect(ever).toEqual([0b011, 0b110, 0b101])
  })

  onCdev("scans text on digits that share their segments", {}, function* () {
    const digits = yield* DotMatrix.make({ rows: yield* outputs(10, 11, 12), columns: yield* outputs(...eight) })
    yield* start(digits.scan(yield* SevenSegment.picture("1..7")))
    const frame = Effect.zipLeft(Effect.all([wordOn([10, 11, 12]), lit]), TestClock.adjust(2))
    expect(yield* Effect.replicateEffect(frame, 3)).toEqual([
      [1, 0x86],
      [2, 0x80],
      [4, 0x07]
    ])
  })

  onCdev("refuses a picture of the wrong shape, and moves nothing", {}, function* () {
    const matrix = yield* small
    const pictures = [["###"], ["###", "##"], ["###", "#x#"], ["###", [1, 0, 1]], "###"]
    for (const bad of [
      matrix.setRows("###"),
      ...pictures.map((picture) => Effect.asVoid(matrix.scan(picture as never)))
    ]) {
      expect(yield* tagOf(bad)).toBe("InvalidArgument")
    }
    const shared = yield* outputs(9)
    expect(yield* tagOf(DotMatrix.make({ rows: shared, columns: shared }))).toBe("InvalidArgument")
    expect(yield* moved()).toEqual([])
  })
})
