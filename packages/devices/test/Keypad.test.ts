import { expect, it } from "@effect/vitest"
import { Effect, Exit, FastCheck, Scope, Stream, TestClock } from "effect"
import { InputPin, OutputPin, type PinOutputMode } from "effect-gpio"
import { Keypad, type KeypadEvent } from "effect-gpio/devices"
import { Circuit, MockKeypad } from "effect-gpio/mock"
import { board, during, onBoth, onCdev, tagOf } from "../../../test/harness/Mock.js"
import { record, tags } from "./InputHarness.js"

const wires = { rows: [0, 1, 2, 3], columns: [4, 5, 6] }
const pulledUp = { lines: Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map((line) => [line, { pull: "Up" } as const])) }
const activeLevel = "ActiveLow"

const open = (mode: PinOutputMode) =>
  Effect.all({
    rows: Effect.forEach(wires.rows, (ref) => OutputPin.open(ref, { initial: "Low", mode, activeLevel })),
    columns: Effect.forEach(wires.columns, (ref) => InputPin.open(ref, { activeLevel }))
  })

const rig = (diodes: boolean, bounces = 3) =>
  Effect.gen(function* () {
    const part = yield* MockKeypad.make(wires, { diodes, bounces })
    const keypad = yield* Keypad.make(yield* open(diodes ? "Default" : "OpenDrain"), { diodes })
    const act = (action: "press" | "release") => (key: string) => {
      const index = "123456789*0#".indexOf(key)
      return during(40, part[action](Math.floor(index / 3), index % 3))
    }
    return { keypad, press: act("press"), release: act("release"), seen: yield* record(keypad.events) }
  })

const story = (events: ReadonlyArray<KeypadEvent>) =>
  events.map(({ _tag, key }) => (_tag === "Pressed" ? "+" : "-") + key).join(" ")

onCdev(
  "a bouncing key is pressed and released once, under its name",
  { lines: { 4: { pull: "Up" }, 5: { pull: "Up" }, 6: { pull: "Up" } } },
  function* () {
    const { keypad, press, release, seen } = yield* rig(false)
    for (const key of "1#0") yield* Effect.zipRight(press(key), release(key))
    expect(story(seen)).toBe("+1 -1 +# -# +0 -0")
    expect([story(yield* record(keypad.pressed)), story(yield* record(keypad.released))]).toEqual([
      "+1 +# +0",
      "-1 -# -0"
    ])
  }
)

onCdev("two keys in a column both count, and short nothing", pulledUp, function* (circuit) {
  const { keypad, press } = yield* rig(false)
  yield* Effect.forEach("28", press)
  expect([yield* keypad.pressedKeys, yield* circuit.conflicts]).toEqual([["2", "8"], []])
})

onCdev("a third corner waits until it can be told from its ghost", pulledUp, function* () {
  const { press, release, seen } = yield* rig(false)
  yield* Effect.forEach("124#", press)
  expect(story(seen)).toBe("+1 +2 +#")
  yield* release("2")
  expect(story(seen)).toBe("+1 +2 +# -2 +4")
})

onBoth("with diodes, rows may be push-pull and three corners all count", pulledUp, function* (circuit) {
  const { keypad, press } = yield* rig(true)
  yield* Effect.forEach("124", press)
  expect([yield* keypad.pressedKeys, yield* circuit.conflicts]).toEqual([["1", "2", "4"], []])
})

onCdev("an active-high matrix of open-source rows has names of its own", {}, function* () {
  const part = yield* MockKeypad.make({ rows: [0], columns: [1, 2] })
  const rows = [yield* OutputPin.open(0, { initial: "Low", mode: "OpenSource" })]
  const columns = yield* Effect.forEach([1, 2], (ref) => InputPin.open(ref, { mode: "PullDown" }))
  const keypad = yield* Keypad.make({ rows, columns }, { keys: [["yes", "no"]] })
  yield* during(40, part.press(0, 1))
  expect(yield* keypad.pressedKeys).toEqual(["no"])
})

onBoth("wiring that could short, and wrong pins or options, are refused before a scan", pulledUp, function* (circuit) {
  const { columns, rows } = yield* open("Default")
  expect((yield* Effect.flip(Keypad.make({ rows, columns }))).message).toContain("would short two rows")
  const mixed = { rows, columns: [...columns, yield* InputPin.open(7)] }
  expect(yield* tagOf(Keypad.make(mixed, { diodes: true }))).toBe("InvalidOperation")
  for (const pins of [
    wires,
    { rows },
    { rows: [], columns },
    { rows: columns, columns: rows },
    { rows: [rows[0], rows[0]], columns },
    { rows: rows.slice(1), columns }
  ]) {
    expect(yield* tagOf(Keypad.make(pins as never, { diodes: true }))).toBe("InvalidArgument")
  }
  for (const options of [
    { keys: [["1"]] },
    { keys: ["123", "456", "789", "*0#"] },
    { scanInterval: 0 },
    { diodes: 1 }
  ]) {
    expect(yield* tagOf(Keypad.make({ rows, columns }, options as never))).toBe("InvalidArgument")
  }
  yield* TestClock.adjust(20)
  for (const row of wires.rows) expect(yield* circuit.history(row)).toHaveLength(1)
})

onBoth("closing in the middle of a scan leaves every row idle", pulledUp, function* (circuit) {
  const scope = yield* Scope.make()
  const keypad = yield* Scope.extend(Keypad.make(yield* open("Default"), { diodes: true, settleTime: 2 }), scope)
  const levels = Effect.forEach(wires.rows, circuit.level)
  yield* TestClock.adjust(3)
  expect(yield* levels).toEqual(["High", "Low", "High", "High"])
  yield* Scope.close(scope, Exit.void)
  expect([yield* levels, yield* tagOf(keypad.pressedKeys)]).toEqual([["High", "High", "High", "High"], "PinClosed"])
})

onBoth(
  "a failed read ends the streams after their events, with every row idle",
  pulledUp,
  function* (circuit, backend) {
    const { keypad, press } = yield* rig(true)
    yield* press("5")
    yield* circuit.injectFault({ code: "EIO", path: backend === "cdev" ? "lines 5" : "gpio5/value" })
    yield* TestClock.adjust(20)
    expect(tags(yield* record(keypad.pressed))).toEqual(["Pressed"])
    expect(yield* tagOf(Stream.runDrain(keypad.events))).toBe("GpioIoError")
    expect(yield* Effect.forEach(wires.rows, circuit.level)).toEqual(["High", "High", "High", "High"])
  }
)

it.effect.prop(
  "whichever keys go down, no rows are shorted and no other key is reported",
  [FastCheck.shuffledSubarray("123456789*0#".split(""), { minLength: 2, maxLength: 6 })],
  ([keys]) =>
    Effect.gen(function* () {
      const { keypad, press, release, seen } = yield* rig(false, 0)
      yield* Effect.forEach(keys, press)
      yield* Effect.forEach(keys, release)
      expect(seen.slice(0, 2).map((event) => event.key)).toEqual(keys.slice(0, 2))
      expect(seen.filter((event) => !keys.includes(event.key))).toEqual([])
      expect([yield* keypad.pressedKeys, yield* (yield* Circuit).conflicts]).toEqual([[], []])
    }).pipe(Effect.scoped, Effect.provide(board("cdev", pulledUp))),
  { fastCheck: { seed: 6, numRuns: 8 } }
)
