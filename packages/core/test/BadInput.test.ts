import { describe, expect, it } from "@effect/vitest"
import {
  type GpioError,
  InputPin,
  InputPort,
  InterruptPin,
  InterruptPort,
  MonadGpio,
  OutputPin,
  OutputPort,
  withInputPin,
  withOutputPin
} from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as FastCheck from "effect/FastCheck"
import { backends, board, moved, nothingHeld, onBoth, tagOf } from "../../../test/harness/Mock.js"

const expectPrintable = (message: string): void => {
  expect(message).not.toMatch(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u)
  expect(message.length).toBeLessThan(2000)
}

/** Expects a typed error with these fields, and the board as it was. Gives the message. */
const refused = <R>(effect: Effect.Effect<unknown, GpioError, R>, fields: object) =>
  Effect.gen(function* () {
    const circuit = yield* Circuit
    const before = yield* circuit.resources
    const error = yield* Effect.match(effect, { onFailure: (failure) => failure, onSuccess: () => undefined })
    expect(error).toMatchObject(fields)
    expectPrintable(error?.message ?? "")
    expect(yield* moved()).toEqual([])
    expect(yield* circuit.resources).toEqual(before)
    return error?.message
  })

const badArgument = <R>(argument: string, effect: Effect.Effect<unknown, GpioError, R>) =>
  refused(effect, { _tag: "InvalidArgument", argument, message: expect.stringContaining(argument) })

const each = (values: ReadonlyArray<unknown>) => values as ReadonlyArray<never>

const circular: Record<string, unknown> = {}
circular.self = circular
const hostile = "\u001b[2J\u0007\r\n\u202e\u2028\u009b"
const junk = [null, NaN, true, Symbol(hostile), () => "High", {}, circular, Object.create(null), hostile]
const badValues = each([...junk, undefined, "high", "HIGH", "High ", "", 1, 0, 1n, ["High"], Object("High")])
const badDurations = each([...junk, -1, -1n, -Infinity, "-5 millis", "10", "10ms", [0, -1], [NaN, 0], [1]])

describe("a bad pin", () => {
  const numbers = [undefined, 1.5, -1, Infinity, 2 ** 32 + 4, 2 ** 53, 4n, [4], Object(4)]
  const names = ["", " ", "4", "GPIO4\0", "GPIO4\n", "../gpio4", "x".repeat(1_000_000)]
  const badPins = each([
    ...junk,
    ...numbers,
    ...names,
    ...[1.5, -1, "4", NaN, undefined, 2 ** 32 + 4].map((offset) => ({ chip: "mock-gpio", offset })),
    ...[0, "", undefined, hostile, "../gpiochip0"].map((chip) => ({ chip, offset: 4 })),
    { chip: "mock-gpio", offset: 4, activeLevel: "ActiveLow" }
  ])

  onBoth("is refused by everything that takes one", {}, function* () {
    for (const pin of badPins) {
      yield* refused(OutputPin.open(pin, { initial: "High" }), { _tag: "InvalidPin" })
      yield* refused(OutputPort.open([5, pin], { initial: 3 }), { _tag: "InvalidPin" })
      const others = [MonadGpio.openPin(pin), MonadGpio.lineInfo(pin), MonadGpio.pinCapabilities(pin)] as const
      for (const other of others) expect(yield* tagOf<unknown, GpioError, MonadGpio>(other)).toBe("InvalidPin")
    }
  })

  onBoth("is shown in the message", {}, function* () {
    expect(yield* refused(InputPin.open(1.5), { pin: 1.5 })).toContain("1.5 is not a pin")
    expect(yield* refused(InputPin.open(NaN), {})).toContain("NaN is not a pin")
  })

  onBoth("of a million digits gives a short message", {}, function* () {
    yield* refused(InputPin.open("4".repeat(1_000_000)), { _tag: "InvalidPin" })
  })

  const lines = { 0: { name: hostile }, 1: { heldBy: hostile } }
  onBoth(
    "stays printable among the kernel's own names",
    { chips: [{ label: hostile, lineCount: 32, lines }] },
    function* () {
      for (const pin of [99, "fan", { chip: "soc", offset: 0 }])
        yield* refused(InputPin.open(pin), { _tag: "InvalidPin" })
      yield* refused(InputPin.open(1), { _tag: "PinBusy" })
    }
  )

  onBoth("list is refused", {}, function* () {
    const tooMany = Array.from({ length: 33 }, (_, number) => number)
    for (const pins of each([...junk, undefined, 4, "GPIO4", [], new Set([4]), tooMany, Array(2 ** 32 - 1)])) {
      yield* badArgument("pins", OutputPort.open(pins, { initial: 1 }))
      yield* badArgument("pins", InputPort.open(pins))
      yield* badArgument("pins", InterruptPort.open(pins))
    }
    yield* refused(OutputPort.open(Array(2), { initial: 3 }), { _tag: "InvalidPin" })
  })
})

describe("a bad option", () => {
  onBoth("of an output is refused by name", {}, function* () {
    yield* badArgument("initial", OutputPin.open(4, undefined as never))
    for (const value of badValues) yield* badArgument("initial", OutputPin.open(4, { initial: value }))
    yield* badArgument("initial", OutputPin.open(4, { initial: "Input" as never }))
    for (const key of ["release", "mode", "activeLevel"]) {
      for (const value of [...junk, "low", "PullUp", 0]) {
        yield* badArgument(key, OutputPin.open(4, { initial: "High", [key]: value }))
      }
    }
  })

  onBoth("of an input is refused by name", {}, function* () {
    for (const key of ["mode", "activeLevel", "trigger", "bufferSize"]) {
      for (const value of [...junk, "both", "OpenDrain", 0])
        yield* badArgument(key, InterruptPin.open(4, { [key]: value }))
    }
    for (const bufferSize of [-1, 1.5, 2 ** 20 + 1, 2 ** 53, Infinity]) {
      yield* badArgument("bufferSize", InterruptPin.open(4, { bufferSize }))
    }
    for (const debounce of [...badDurations, Infinity, Number.MAX_VALUE, "61 minutes" as const]) {
      yield* badArgument("debounce", InterruptPin.open(4, { debounce }))
    }
  })

  onBoth("is not taken for the largest good one", {}, function* () {
    expect(yield* tagOf(InterruptPin.open(4, { bufferSize: 2 ** 20, debounce: "1 hour" }))).toBe("no error")
  })

  onBoth("that is misspelled, or belongs to another kind of pin, is refused with the right ones", {}, function* () {
    const misspelled = OutputPin.open(4, { initial: "High", activelevel: "ActiveLow" } as never)
    expect(yield* badArgument("activelevel", misspelled)).toContain("activeLevel")
    yield* badArgument("debounce", InputPin.open(4, { debounce: 10 } as never))
    yield* badArgument("initial", InterruptPin.open(4, { initial: "High" } as never))
    yield* refused(InputPin.open(4, { [hostile.repeat(1000)]: 1 }), { _tag: "InvalidArgument" })
  })

  onBoth("that is named after a member of every object is refused", {}, function* () {
    for (const key of ["__proto__", "constructor", "toString"]) {
      const options: unknown = JSON.parse(`{ "initial": "High", "${key}": { "activeLevel": "ActiveLow" } }`)
      yield* badArgument(key, OutputPin.open(4, options as never))
    }
  })

  onBoth("object is refused", {}, function* () {
    for (const options of each([null, "High", 1, ["High"]])) yield* badArgument("options", OutputPin.open(4, options))
    const optionsLeftOut = withInputPin<void, never, never>(4, (() => Effect.void) as never, undefined as never)
    yield* refused(optionsLeftOut, { _tag: "InvalidArgument" })
  })

  onBoth("object is refused, not ignored, when it is a Map or a Promise", {}, function* () {
    const options = { activeLevel: "ActiveLow" }
    yield* badArgument("options", InputPin.open(4, new Map(Object.entries(options)) as never))
    yield* badArgument("options", InputPin.open(4, Promise.resolve(options) as never))
  })

  for (const backend of backends) {
    it.effect(`among the aliases fails the layer (${backend})`, () =>
      Effect.gen(function* () {
        for (const aliases of each([null, "led", [4], { led: 1.5 }, { led: null }, { led: "" }])) {
          const error = yield* Effect.flip(Effect.provide(Effect.void, board(backend, { aliases })))
          expect(error).toMatchObject({ _tag: "InvalidArgument", argument: "aliases" })
        }
      })
    )
  }
})

describe("a bad argument", () => {
  onBoth("to an output moves no wire", {}, function* () {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    for (const value of badValues) {
      yield* badArgument("value", pin.write(value))
      yield* badArgument("values[2]", pin.writeAll(["High", "Low", value]))
      yield* badArgument("activeLevel", pin.setActiveLevel(value))
    }
    for (const duration of [...badDurations, undefined as never, Infinity, Number.MAX_VALUE]) {
      yield* badArgument("duration", pin.pulse(duration))
    }
    for (const values of each([...junk, "High", Array(2 ** 32 - 1)])) yield* badArgument("values", pin.writeAll(values))
    expect(yield* badArgument("value", pin.write("high" as never))).toContain(`is "high". It must be "Low" or "High"`)
  })

  onBoth("to a port moves no wire", {}, function* () {
    const port = yield* OutputPort.open([4, 5], { initial: 0 })
    for (const word of each([...junk, undefined, -1, 4, 1.5, 2 ** 32 + 1, "1", 1n, "High"])) {
      yield* badArgument("word", port.write(word))
      yield* badArgument("initial", OutputPort.open([6, 7], { initial: word }))
    }
    yield* badArgument("release", OutputPort.open([6, 7], { initial: 3, release: 4 }))
  })

  onBoth("to an input changes nothing", {}, function* () {
    const pin = yield* InterruptPin.open(4)
    for (const value of badValues) {
      yield* badArgument("value", pin.waitFor(value))
      yield* badArgument("trigger", pin.setTrigger(value))
    }
    for (const timeout of badDurations) yield* badArgument("timeout", pin.pollTimeout(timeout))
    expect(yield* pin.getTrigger).toBe("BothEdges")
  })

  onBoth("with a handle moves no wire", { lines: { 4: { direction: "Out" } } }, function* () {
    const handle = yield* MonadGpio.openPin(4)
    for (const value of badValues) {
      yield* badArgument("value", MonadGpio.writePin(handle, value))
      yield* badArgument("value", MonadGpio.setPinOutputMode(handle, "Default", value))
      yield* badArgument("mode", MonadGpio.setPinOutputMode(handle, value, "High"))
      yield* badArgument("mode", MonadGpio.setPinInputMode(handle, value))
      yield* badArgument("mode", MonadGpio.setPinInterruptMode(handle, value))
    }
    yield* MonadGpio.closePin(handle)
  })

  onBoth("in place of a handle moves no wire", { lines: { 4: { direction: "Out" } } }, function* () {
    const handle = yield* MonadGpio.openPin(4)
    for (const impostor of each([...junk, undefined, 4, "GPIO4", { ...handle }])) {
      expect(yield* refused(MonadGpio.writePin(impostor, "High"), { _tag: "PinClosed" })).toContain("openPin")
    }
    yield* MonadGpio.closePin(handle)
  })

  onBoth("in place of a handle is not reported as closed", {}, function* () {
    const handle = yield* MonadGpio.openPin(4)
    yield* refused(MonadGpio.closePin(4 as never), { message: expect.stringContaining("openPin") })
    yield* MonadGpio.closePin(handle)
  })

  onBoth("in place of a bracket's function moves no wire", {}, function* () {
    for (const use of each([undefined, Effect.void])) {
      yield* refused(withOutputPin<void, never, never>(4, { initial: "High", release: "Low" }, use), {
        _tag: "InvalidArgument"
      })
    }
  })
})

for (const backend of backends) {
  it.effect.prop(
    `any value at all, as a pin or an option, gives a pin or a printable typed error (${backend})`,
    {
      value: FastCheck.anything({
        withBigInt: true,
        withNullPrototype: true,
        withSparseArray: true,
        stringUnit: "binary"
      }),
      key: FastCheck.constantFrom("mode", "activeLevel", "trigger", "debounce", "bufferSize")
    },
    ({ key, value }) =>
      Effect.gen(function* () {
        for (const open of [InterruptPin.open(value as never), InterruptPin.open(4, { [key]: value })]) {
          yield* Effect.catchAll(Effect.scoped(open), (error) => Effect.sync(() => expectPrintable(error.message)))
        }
        expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
      }).pipe(Effect.provide(board(backend))),
    { fastCheck: { seed: 1, numRuns: 150 } }
  )
}
