// Sequences of raw file operations on SysfsFs, sensible and not.
import { GpioArbitrary as Any } from "effect-gpio/mock"
import { SysfsFs } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as FastCheck from "effect/FastCheck"
import * as Scope from "effect/Scope"
import * as Lab from "../harness/Lab.mjs"
import { pulled } from "./Sides.mjs"
import { step, weighted } from "./Steps.mjs"

const { constant, constantFrom, nat, tuple } = FastCheck
const root = "/sys/class/gpio"
const numbers = pulled.map((offset) => Lab.socBase + offset)
const number = weighted([3, constant(numbers[0])], [1, constant(numbers[1])])

const junk = constantFrom("", "\n", "x", "-1", "1.5", " 1", "1 ", "HIGH", "in\n\n", "99999999999999999999", "08")
const numerals = weighted(
  [6, constantFrom("0", "1")],
  [2, constantFrom("1\n", "7", "0x0", "+1", "010", "4294967296")],
  [1, junk]
)
const lineNumbers = weighted(
  [8, number.map(String)],
  [2, constantFrom("572", "17", "9999", "517\n", "0x205", "01005")],
  [1, junk]
)
const contents = {
  direction: weighted([8, constantFrom("in", "in", "out", "high", "low", "in\n")], [1, junk]),
  edge: weighted([8, constantFrom("none", "rising", "falling", "both", "both\n")], [1, junk]),
  value: numerals,
  active_low: numerals
}
const attribute = constantFrom(...Object.keys(contents))
const fileOf = (name) => tuple(number, name).map(([line, file]) => `${root}/gpio${line}/${file}`)
const anyPath = weighted(
  [8, fileOf(attribute)],
  [1, fileOf(constantFrom("nothing", "value/x"))],
  [1, number.map((line) => `${root}/gpio${line}`)],
  [
    1,
    constantFrom("export", "gpiochip512/base", "gpiochip512/label", "gpiochip570/ngpio").map(
      (path) => `${root}/${path}`
    )
  ]
)

const sequences = FastCheck.array(
  weighted(
    [3, step("writeFile", constant(`${root}/export`), lineNumbers)],
    [1, step("writeFile", constant(`${root}/unexport`), lineNumbers)],
    ...Object.entries(contents).map(([name, texts]) => [3, step("writeFile", fileOf(constant(name)), texts)]),
    [1, step("writeFile", anyPath, numerals)],
    [5, step("readFile", anyPath)],
    [1, step("exists", anyPath)],
    [1, step("realPath", anyPath)],
    [1, step("list", weighted([1, constant(root)], [2, anyPath]))],
    [2, step("open", fileOf(constant("value")))],
    [
      5,
      step(
        "descriptor",
        nat(3),
        constantFrom("read", "read", "low", "high", "lock", "interrupts", "interrupts", "close")
      )
    ],
    [5, step("pull", constantFrom(pulled[0], ...pulled), Any.value())]
  ),
  { minLength: 1, maxLength: 40, size: "max" }
).map((steps) => [
  ["writeFile", `${root}/export`, String(numbers[0])],
  ["open", `${root}/gpio${numbers[0]}/value`],
  ...steps
])

// The mock has no driver-model files, and not the lab's third chip.
const unmodelled = ["power", "subsystem", "uevent", "gpiochip578"]

const orFail = (result) => (result instanceof Error ? Effect.fail(result) : Effect.succeed(result))

const performer = (side, scope) => {
  const open = []
  const close = (entry) => {
    open.splice(open.indexOf(entry), 1)
    entry.watch.stop()
    return entry.file.close()
  }
  const onDescriptor = {
    read: ({ file }) => file.read(),
    low: ({ file }) => file.write(0),
    high: ({ file }) => file.write(1),
    lock: ({ file }) => file.lock(),
    interrupts: (entry) => entry.seen.splice(0),
    close
  }
  const own = (fs) => ({
    pull: side.pull,
    list: (path) =>
      Effect.map(fs.readDirectory(path), (names) => names.filter((name) => !unmodelled.includes(name)).sort()),
    open: (path) =>
      Effect.flatMap(fs.openValue(path), (file) => {
        const entry = { file, seen: [] }
        file.read()
        const watch = file.watch(() => {
          const bit = file.read()
          entry.seen.push(bit.code ?? bit)
          if (bit instanceof Error) entry.watch.stop()
        })
        let watching = true
        entry.watch = { stop: () => void (watching && (watching = watch.stop() ?? false)) }
        open.push(entry)
        return Scope.addFinalizer(
          scope,
          Effect.sync(() => open.includes(entry) && close(entry))
        )
      }),
    descriptor: (index, action) =>
      open.length === 0 ? Effect.succeed("no pin") : orFail(onDescriptor[action](open[index % open.length]))
  })
  return ([name, ...args]) => Effect.flatMap(SysfsFs, (fs) => (own(fs)[name] ?? fs[name])(...args))
}

export const files = { sequences, performer }
