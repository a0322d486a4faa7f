// Sequences of operations through MonadGpio, with pulls from outside and another program's exports.
import { InputPin, InputPort, InterruptPin, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import { GpioArbitrary as Any } from "effect-gpio/mock"
import { SysfsFs } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FastCheck from "effect/FastCheck"
import * as Scope from "effect/Scope"
import * as Lab from "../harness/Lab.mjs"
import { biased, offsets, pulled } from "./Sides.mjs"
import { step, weighted } from "./Steps.mjs"

const { constant, constantFrom, nat, oneof, record, shuffledSubarray, tuple } = FastCheck

const numbers = offsets.map((offset) => Lab.socBase + offset)
const [held, missing] = [572, 17]
const number = weighted([12, constantFrom(...numbers)], [1, constantFrom(held, missing)])
const several = weighted([5, shuffledSubarray(numbers, { minLength: 2 })], [1, constant([numbers[0], held])])
const inputMode = weighted([3, constant("Default")], [1, Any.inputMode()])
const outputMode = weighted([3, constant("Default")], [1, Any.outputMode()])
const activeLevel = Any.activeLevel()
const output = (word) =>
  record({
    initial: weighted([3, word], [1, constant("Keep")]),
    release: oneof(word, constantFrom(undefined, "Keep", "Input")),
    mode: outputMode,
    activeLevel
  })

const opening = weighted(
  [3, step("handle", number)],
  [1, step("input", number, record({ mode: inputMode, activeLevel }))],
  [
    3,
    step(
      "interrupt",
      number,
      record({ mode: inputMode, activeLevel, trigger: Any.trigger(), bufferSize: constantFrom(1, 8) })
    )
  ],
  [3, step("output", number, output(Any.value()))],
  [1, step("inputPort", several, record({ mode: inputMode, activeLevel }))],
  [1, step("outputPort", several, output(nat(3)))]
)

/** What to do, and the arguments for any of the things that an open pin of some kind can do. */
const using = step(
  "use",
  nat(5),
  nat(59),
  record({ value: Any.value(), word: nat(3), trigger: Any.trigger(), inputMode, outputMode })
)

const sequences = tuple(
  opening,
  FastCheck.array(
    weighted(
      [3, opening],
      [12, using],
      [2, step("close", nat(5))],
      [6, step("pull", constantFrom(...pulled), Any.value())],
      [1, step("export", constantFrom(...numbers), constantFrom("in", "high", "low"))],
      [1, step("look", number)]
    ),
    { minLength: 1, maxLength: 30, size: "max" }
  )
).map(([first, rest]) => [first, ...rest])

/** Keeps each line to the kinds of pull that gpio-sim models. It ignores a request for no bias. */
const modelled = (refs, mode) => {
  const lines = [refs].flat().map((ref) => ref - Lab.socBase)
  if (mode === "Floating") return lines.includes(biased) ? "Default" : mode
  return lines.every((offset) => offset === biased) ? mode : mode.replace(/Pull(Up|Down)/, "") || "Default"
}

const drain = (poll) =>
  Effect.flatMap(poll, (edge) =>
    edge._tag === "None" ? Effect.succeed([]) : Effect.map(drain(poll), (rest) => [edge.value, ...rest])
  )

const uses = {
  handle: (handle, { inputMode, outputMode, trigger, value }) => [
    MonadGpio.readPin(handle),
    MonadGpio.writePin(handle, value),
    MonadGpio.togglePin(handle),
    MonadGpio.getPinDirection(handle),
    MonadGpio.setPinInputMode(handle, modelled(handle.ref, inputMode)),
    MonadGpio.setPinOutputMode(handle, modelled(handle.ref, outputMode), value),
    MonadGpio.setPinInterruptMode(handle, trigger),
    MonadGpio.togglePinActiveLevel(handle),
    drain(MonadGpio.pollPinTimeout(handle, 0)),
    Effect.all([MonadGpio.getPinActiveLevel(handle), MonadGpio.getPinInterruptMode(handle)])
  ],
  input: (pin) => [pin.read, pin.toggleActiveLevel],
  interrupt: (pin, { trigger }) => [
    pin.read,
    drain(pin.pollTimeout(0)),
    drain(pin.pollTimeout(0)),
    pin.setTrigger(trigger),
    pin.toggleActiveLevel
  ],
  output: (pin, { value }) => [
    pin.read,
    pin.write(value),
    pin.toggle,
    pin.toggleActiveLevel,
    pin.writeAll(["High", "Low", value])
  ],
  inputPort: (port) => [port.read],
  outputPort: (port, { word }) => [port.read, port.write(word)]
}

const openers = {
  handle: (ref) => Effect.acquireRelease(MonadGpio.openPin(ref), (handle) => Effect.orDie(MonadGpio.closePin(handle))),
  input: InputPin.open,
  interrupt: InterruptPin.open,
  output: OutputPin.open,
  inputPort: InputPort.open,
  outputPort: OutputPort.open
}

const performer = (side, parent) => {
  // Closed pins stay in the list, so that they get used too.
  const opened = []
  const exported = new Set()
  const withOpened = (index, use) =>
    opened.length === 0 ? Effect.succeed("no pin") : use(opened.at(-1 - (index % opened.length)))
  const others = {
    use: (index, choice, args) =>
      withOpened(index, ({ kind, pin }) => {
        const choices = uses[kind](pin, args)
        return choices[choice % choices.length]
      }),
    close: (index) => withOpened(index, ({ scope }) => Scope.close(scope, Exit.void)),
    pull: side.pull,
    export: (ref, direction) =>
      Effect.gen(function* () {
        const fs = yield* SysfsFs
        yield* fs.writeFile("/sys/class/gpio/export", String(ref))
        yield* fs.writeFile(`/sys/class/gpio/gpio${ref}/direction`, direction)
        exported.add(ref)
      }),
    look: (ref) =>
      Effect.all([
        MonadGpio.lineInfo(ref),
        Effect.either(MonadGpio.pinCapabilities(ref)).pipe(Effect.map((result) => result.right ?? result.left._tag))
      ])
  }
  return ([name, ...args]) =>
    Effect.gen(function* () {
      if (name in others) return yield* others[name](...args)
      const [refs, options] = args
      const scope = yield* Scope.fork(parent, { _tag: "Sequential" })
      const pin = yield* Scope.extend(
        openers[name](refs, options && { ...options, mode: modelled(refs, options.mode) }),
        scope
      )
      // gpio-sim shows the fall of an exported output only once its pull is written, and the interrupt is on by then.
      if (name === "interrupt" && exported.has(refs)) yield* Effect.zipRight(side.levels, drain(pin.pollTimeout(0)))
      opened.push({ kind: name, pin, scope })
    })
}

export const language = { sequences, performer }
