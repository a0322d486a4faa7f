import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import * as Sysfs from "effect-gpio/sysfs"
import { levels, onLayer } from "../../../test/harness/Mock.js"
import { cat, echo, garbled, withPin4 } from "./Harness.js"

describe("direction", () => {
  onLayer("it reads back as written", withPin4(), function* (circuit) {
    expect(yield* Sysfs.pinHasDirection(4)).toBe(true)
    for (const direction of ["Out", "In"] as const) {
      yield* Sysfs.writePinDirection(4, direction)
      expect(yield* Sysfs.readPinDirection(4)).toBe(direction)
      expect((yield* circuit.probe(4)).direction).toBe(direction)
    }
  })

  it.effect.each([false, true])("Out drives the wire low when active_low is %s", (activeLow) =>
    Effect.gen(function* () {
      yield* Sysfs.writePinActiveLow(4, activeLow)
      yield* Sysfs.writePinDirection(4, "Out")
      expect(yield* levels(4)).toEqual(["High", "Low"])
    }).pipe(Effect.provide(withPin4({ pull: "Up" })))
  )

  it.effect.each([
    { activeLow: false, value: "Low", wire: "Low" },
    { activeLow: false, value: "High", wire: "High" },
    { activeLow: true, value: "Low", wire: "High" },
    { activeLow: true, value: "High", wire: "Low" }
  ] as const)("an output at $value with active_low $activeLow never leaves $wire", ({ activeLow, value, wire }) =>
    Effect.gen(function* () {
      yield* Sysfs.writePinActiveLow(4, activeLow)
      yield* Sysfs.writePinDirectionWithValue(4, value)
      expect([yield* cat("gpio4/direction"), yield* Sysfs.readPinValue(4)]).toEqual(["out", value])
      expect(yield* levels(4)).toEqual([wire])
    }).pipe(Effect.provide(withPin4({ pull: wire === "High" ? "Up" : "Down" })))
  )

  onLayer("becoming an output clears edge, and becoming an input leaves it", withPin4(), function* () {
    const edges: Array<string> = []
    for (const change of [
      Sysfs.writePinDirection(4, "Out"),
      Sysfs.writePinDirectionWithValue(4, "High"),
      Sysfs.writePinDirection(4, "In")
    ]) {
      yield* echo("in", "gpio4/direction")
      yield* echo("both", "gpio4/edge")
      yield* change
      edges.push(yield* cat("gpio4/edge"))
    }
    expect(edges).toEqual(["none", "none", "both"])
  })

  onLayer("a line with no edge file can still become an output", withPin4({ hasEdge: false }), function* () {
    yield* Sysfs.writePinDirectionWithValue(4, "High")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  it.effect("a fixed direction can be neither read nor written, and edge is left alone", () =>
    Effect.gen(function* () {
      yield* Sysfs.writePinEdge(4, "rising")
      expect(yield* Sysfs.pinHasDirection(4)).toBe(false)
      const errors = yield* Effect.all([
        Effect.flip(Sysfs.readPinDirection(4)),
        Effect.flip(Sysfs.writePinDirection(4, "In")),
        Effect.flip(Sysfs.writePinDirection(4, "Out")),
        Effect.flip(Sysfs.writePinDirectionWithValue(4, "High"))
      ])
      for (const error of errors) expect(error).toMatchObject({ _tag: "NoDirectionAttribute", pin: 4 })
      expect(yield* cat("gpio4/edge")).toBe("rising")
    }).pipe(Effect.provide(withPin4({ hasDirection: false })))
  )
})

describe("value and active_low", () => {
  it.effect("an input reads its wire through active_low, without waiting for an edge", () =>
    Effect.gen(function* () {
      yield* Sysfs.writePinEdge(4, "both")
      expect([yield* Sysfs.readPinActiveLow(4), yield* Sysfs.readPinValue(4)]).toEqual([false, "High"])
      yield* Sysfs.writePinActiveLow(4, true)
      expect([yield* Sysfs.readPinActiveLow(4), yield* Sysfs.readPinValue(4)]).toEqual([true, "Low"])
    }).pipe(Effect.provide(withPin4({ level: "High" })))
  )

  it.effect("an output is written through active_low, which itself moves no wire", () =>
    Effect.gen(function* () {
      yield* Sysfs.writePinValue(4, "High")
      yield* Sysfs.writePinActiveLow(4, true)
      expect(yield* levels(4)).toEqual(["Low", "High"])
      yield* Sysfs.writePinValue(4, "High")
      expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
    }).pipe(Effect.provide(withPin4({ direction: "Out" })))
  )

  onLayer("an input cannot be written", withPin4(), function* () {
    const error = yield* Effect.flip(Sysfs.writePinValue(4, "High"))
    expect(error).toMatchObject({ _tag: "PermissionDenied", pin: 4, message: expect.stringContaining("is an input") })
    expect(yield* levels(4)).toEqual(["Low"])
  })
})

describe("edge", () => {
  onLayer("it reads back as written", withPin4(), function* () {
    expect(yield* Sysfs.pinHasEdge(4)).toBe(true)
    for (const edge of ["rising", "falling", "both", "none"] as const) {
      yield* Sysfs.writePinEdge(4, edge)
      expect([yield* cat("gpio4/edge"), yield* Sysfs.readPinEdge(4)]).toEqual([edge, edge])
    }
  })

  onLayer("an output takes no edge but none", withPin4({ direction: "Out" }), function* () {
    expect(yield* Effect.flip(Sysfs.writePinEdge(4, "both"))).toMatchObject({ _tag: "InvalidOperation", pin: 4 })
    // hpio's manual makes this an error too. The kernel accepts it, and it asks for what is already so.
    yield* Sysfs.writePinEdge(4, "none")
    expect(yield* cat("gpio4/edge")).toBe("none")
  })

  onLayer("without the file, it can be neither read nor written", withPin4({ hasEdge: false }), function* () {
    expect(yield* Sysfs.pinHasEdge(4)).toBe(false)
    expect(yield* Effect.flip(Sysfs.readPinEdge(4))).toMatchObject({ _tag: "NoEdgeAttribute", pin: 4 })
    expect(yield* Effect.flip(Sysfs.writePinEdge(4, "none"))).toMatchObject({ _tag: "NoEdgeAttribute", pin: 4 })
  })
})

describe.each(["", "2\n", "in out\n", "\u001b[2J"])("a file that holds %j", (contents) => {
  const readers: Array<[string, string, Effect.Effect<unknown, Error, Sysfs.SysfsFs>]> = [
    ["direction", "UnexpectedDirection", Sysfs.readPinDirection(4)],
    ["value", "UnexpectedValue", Sysfs.readPinValue(4)],
    ["edge", "UnexpectedEdge", Sysfs.readPinEdge(4)],
    ["edge", "UnexpectedEdge", Sysfs.pollPinValue(4)],
    ["active_low", "UnexpectedActiveLow", Sysfs.readPinActiveLow(4)],
    ["active_low", "UnexpectedActiveLow", Sysfs.writePinDirectionWithValue(4, "High")]
  ]

  onLayer("is reported with its contents by each action that reads it, and no wire moves", withPin4(), function* () {
    for (const [file, _tag, action] of readers) {
      const error = yield* Effect.flip(Effect.provideServiceEffect(action, Sysfs.SysfsFs, garbled(file, contents)))
      expect(error).toMatchObject({ _tag, pin: 4, contents })
      expect(error.message).not.toMatch(/\p{Cc}/u)
    }
    expect(yield* levels(4)).toEqual(["Low"])
  })
})
