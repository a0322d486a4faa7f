import { describe, expect, it } from "@effect/vitest"
import { Duration, Effect, TestClock } from "effect"
import { Circuit } from "effect-gpio/mock"
import { onLayer } from "../../../test/harness/Mock.js"

const alone = Circuit.layer()

/** 100 ms: line 4 is high from 20 to 50, and line 5 has a spike at 70. */
const recorded = Effect.gen(function* () {
  const circuit = yield* Circuit
  yield* Effect.all([TestClock.adjust(20), circuit.drive(4, "High"), TestClock.adjust(30), circuit.drive(4, "Low")])
  yield* Effect.all([TestClock.adjust(20), circuit.drive(5, "High"), circuit.drive(5, "Low"), TestClock.adjust(30)])
  return circuit
})

describe("vcd", () => {
  onLayer("holds each line that has changed, in order of time", alone, function* () {
    expect((yield* (yield* recorded).vcd()).split("\n")).toEqual([
      "$timescale 1 ms $end",
      "$scope module gpio $end",
      "$var wire 1 ! GPIO4 $end",
      '$var wire 1 " GPIO5 $end',
      "$upscope $end",
      "$enddefinitions $end",
      ...'#0 0! 0" #20 1! #50 0! #70 1" 0" #100'.split(" "),
      ""
    ])
  })

  it.effect.each([
    { nanos: 1_500_000n, unit: "us", time: 1500 },
    { nanos: 250n, unit: "ns", time: 250 }
  ])("counts in $unit when a coarser unit would lose an edge's time", ({ nanos, time, unit }) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* TestClock.adjust(Duration.nanos(nanos))
      yield* circuit.drive(4, "High")
      expect(yield* circuit.vcd([4])).toMatch(new RegExp(`^\\$timescale 1 ${unit} .*#${time}\n1!\n$`, "s"))
    }).pipe(Effect.provide(alone))
  )

  it.effect("counts from the moment that the circuit was built", () =>
    Effect.gen(function* () {
      yield* TestClock.adjust("1 hour")
      const vcd = yield* Effect.flatMap(recorded, (circuit) => circuit.vcd([4])).pipe(Effect.provide(alone))
      expect(vcd.match(/^#.*/gm)).toEqual(["#0", "#20", "#50", "#100"])
    })
  )

  it.effect("gives 200 lines a code each", () =>
    Effect.gen(function* () {
      const vcd = yield* (yield* Circuit).vcd(Array.from({ length: 200 }, (_, pin) => pin))
      expect(new Set(Array.from(vcd.matchAll(/^\$var wire 1 ([!-~]+) gpio\d+ /gm), (match) => match[1])).size).toBe(200)
    }).pipe(Effect.provide(Circuit.layer({ chips: [{ label: "wide", lineCount: 200 }] })))
  )
})

describe("waveform", () => {
  onLayer("draws an edge as a slope, and several in one column as #", alone, function* () {
    expect((yield* (yield* recorded).waveform(undefined, { width: 10 })).split("\n")).toEqual([
      "GPIO4  __/‾‾\\____",
      "GPIO5  _______#__",
      "       0   100 ms"
    ])
  })

  it.effect("shows the lines asked for, under the names given, 60 columns wide", () =>
    Effect.gen(function* () {
      const rows = (yield* (yield* recorded).waveform(["idle", 4])).split("\n")
      expect(rows[0]).toBe(`idle   ${"_".repeat(60)}`)
      expect(rows.map((row) => row.slice(0, 7))).toEqual(["idle   ", "GPIO4  ", "       "])
    }).pipe(Effect.provide(Circuit.layer({ aliases: { idle: 9 } })))
  )

  onLayer("leaves blank what the history has dropped", Circuit.layer({ historyLimit: 2 }), function* () {
    expect(yield* (yield* recorded).waveform([4], { width: 10 })).toMatch(/^GPIO4 {4}‾‾‾\\_{4}\n/)
  })

  onLayer("can be drawn before anything has changed or any time has passed", alone, function* (circuit) {
    expect(yield* circuit.waveform(undefined, { width: 10 })).toBe("  0     0 ms")
    expect(yield* circuit.waveform([4], { width: 10 })).toBe("GPIO4  __________\n       0     0 ms")
  })

  onLayer("refuses a width outside 10 to 1,000, and pins that are not a list", alone, function* (circuit) {
    for (const width of [9, 1001, 10.5]) {
      expect(yield* Effect.flip(circuit.waveform([4], { width }))).toMatchObject({ argument: "width" })
    }
    expect(yield* Effect.flip(circuit.waveform("GPIO4" as never))).toMatchObject({ argument: "pins" })
    expect(yield* Effect.flip(circuit.vcd(4 as never))).toMatchObject({ argument: "pins" })
  })
})

describe("names that look like markup", () => {
  const names = [
    "a $end\n#5",
    "$enddefinitions",
    "\u001b[2J",
    "\u202eevil",
    "x\r\ny",
    "1st",
    "a-b",
    "a.b",
    "a_b_2",
    "é"
  ]
  const board = Circuit.layer({ chips: [{ label: "a", lineCount: names.length, names }] })

  onLayer("are each one distinct identifier in a VCD file", board, function* (circuit) {
    const vcd = yield* circuit.vcd(names)
    const declared = Array.from(vcd.matchAll(/^\$var wire 1 \S ([A-Za-z_]\w*) \$end$/gm), (match) => match[1])
    expect(new Set(declared).size).toBe(names.length)
    expect(vcd.match(/\$enddefinitions/g)).toHaveLength(1)
    expect(vcd.match(/^#.*/gm)).toEqual(["#0"])
  })

  onLayer("are each one printable row of a waveform", board, function* (circuit) {
    const rows = (yield* circuit.waveform(names)).split("\n")
    expect(rows).toHaveLength(names.length + 1)
    expect(rows.join("")).not.toMatch(/[\p{Cc}\p{Cf}]/u)
    expect(rows[2]).toContain("\\u{1b}[2J")
    expect(new Set(rows.map((row) => row.length)).size).toBe(1)
  })
})
