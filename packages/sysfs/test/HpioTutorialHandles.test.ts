/** Each result in the sections of hpio's tutorial on basic operations, reading and writing, in its order. */
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { type GpioError, MonadGpio as Gpio, type PinHandle } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import { levels, resources } from "../../../test/harness/Mock.js"
import { runTutorial, tutorial } from "./TutorialWorld.js"

type Step = (handle: PinHandle) => Effect.Effect<unknown, GpioError, Gpio | Circuit>

/** Takes the steps on one handle, and gives the results of those that have one. */
const onPin = (pin: number, ...steps: Array<Step>) =>
  runTutorial(Gpio.withPin(pin, (handle) => Effect.forEach(steps, (step) => step(handle)))).pipe(
    Effect.map((results) => results.filter((result) => result !== undefined))
  )

const gives = (name: string, pin: number, steps: Array<Step>, results: Array<unknown>) =>
  it.effect(name, () => Effect.map(onPin(pin, ...steps), (actual) => expect(actual).toEqual(results)))

const fails = (name: string, pin: number, steps: Array<Step>, error: object) =>
  it.effect(name, () =>
    Effect.map(Effect.flip(onPin(pin, ...steps)), (actual) => expect(actual).toMatchObject({ pin, ...error }))
  )

const asInput: Step = (handle) => Gpio.setPinInputMode(handle, "Default")
const asLowOutput: Step = (handle) => Gpio.setPinOutputMode(handle, "Default", "Low")
const asHighOutput: Step = (handle) => Gpio.setPinOutputMode(handle, "Default", "High")
const activeLow: Step = (handle) => Gpio.setPinActiveLevel(handle, "ActiveLow")
const activeHigh: Step = (handle) => Gpio.setPinActiveLevel(handle, "ActiveHigh")
// hpio calls this mode `Level`, which elsewhere means an interrupt that lasts as long as the level does.
const bothEdges: Step = (handle) => Gpio.setPinInterruptMode(handle, "BothEdges")
const writeHigh: Step = (handle) => Gpio.writePin(handle, "High")
const wire: Step = (handle) => levels(handle.ref)
const kernelDirection: Step = (handle) =>
  Effect.flatMap(Circuit, (circuit) => Effect.map(circuit.probe(handle.ref), (probe) => probe.direction))

describe("which pins there are", () => {
  it.effect("the pins are 0 to 16", () =>
    Effect.map(runTutorial(Gpio.pins), (pins) => expect(pins).toEqual(Array.from({ length: 17 }, (_, pin) => pin)))
  )

  it.effect("pin 1 has the default modes and interrupts", () =>
    Effect.map(runTutorial(Gpio.pinCapabilities(1)), (capabilities) =>
      expect(capabilities).toEqual({ inputModes: ["Default"], outputModes: ["Default"], interrupts: true })
    )
  )

  it.effect("pin 16 has no modes and no interrupts", () =>
    Effect.map(runTutorial(Gpio.pinCapabilities(16)), (capabilities) =>
      expect(capabilities).toEqual({ inputModes: [], outputModes: [], interrupts: false })
    )
  )
})

describe("opening and closing", () => {
  const exported = Effect.map(resources, (held) => held.exports)

  tutorial("openPin exports pin 5, and closePin unexports it", function* () {
    const handle = yield* Gpio.openPin(5)
    expect(yield* exported).toEqual([5])
    yield* Gpio.closePin(handle)
    expect(yield* exported).toEqual([])
  })

  tutorial("withPin closes its pin when the body fails, and passes the failure on", function* () {
    const body = Effect.flatMap(exported, (during) => Effect.fail({ oops: during }))
    expect(yield* Effect.flip(Gpio.withPin(5, () => body))).toEqual({ oops: [5] })
    expect(yield* exported).toEqual([])
  })

  tutorial("nested pins close from the inside out", function* () {
    const seen = yield* Gpio.withPin(5, () => Effect.all([exported, Gpio.withPin(6, () => exported), exported]))
    expect([...seen, yield* exported]).toEqual([[5], [5, 6], [5], []])
  })
})

describe("active level", () => {
  gives("a pin starts active high", 8, [Gpio.getPinActiveLevel], ["ActiveHigh"])
  gives("it can be set, and the wire stays", 5, [activeLow, Gpio.getPinActiveLevel, wire], ["ActiveLow", ["Low"]])
  gives("toggling it gives the new level", 8, [Gpio.togglePinActiveLevel, wire], ["ActiveLow", ["Low"]])
})

describe("direction and modes", () => {
  gives("pin 10 starts as an output", 10, [Gpio.getPinDirection], ["Out"])
  fails("pin 16 has no direction to get", 16, [Gpio.getPinDirection], { _tag: "NoDirectionAttribute" })
  gives("an input mode makes an input", 5, [asInput, Gpio.getPinDirection, kernelDirection], ["In", "In"])
  gives("an output mode makes an output", 5, [asLowOutput, Gpio.getPinDirection, kernelDirection], ["Out", "Out"])
  // The modes lose hpio's `Input` and `Output` prefixes: string unions can share a member, constructors cannot.
  gives("an input tells its mode", 5, [asInput, Gpio.getPinInputMode], ["Default"])
  gives("an output tells its mode", 7, [asLowOutput, Gpio.getPinOutputMode], ["Default"])
  fails("an input has no output mode", 5, [asInput, Gpio.getPinOutputMode], { _tag: "InvalidOperation" })
  fails("an output has no input mode", 7, [asLowOutput, Gpio.getPinInputMode], { _tag: "InvalidOperation" })
  fails("sysfs has no pull-down", 5, [(handle) => Gpio.setPinInputMode(handle, "PullDown")], {
    _tag: "UnsupportedInputMode",
    mode: "PullDown"
  })
  fails("sysfs has no open source", 5, [(handle) => Gpio.setPinOutputMode(handle, "OpenSourcePullDown", "Low")], {
    _tag: "UnsupportedOutputMode",
    mode: "OpenSourcePullDown"
  })
  fails("pin 16 has no direction to set", 16, [asInput], { _tag: "NoDirectionAttribute" })
})

describe("interrupt mode", () => {
  gives("an input starts with none", 5, [asInput, Gpio.getPinInterruptMode], ["Disabled"])
  fails("pin 16 has none to get", 16, [Gpio.getPinInterruptMode], { _tag: "NoEdgeAttribute" })
  gives("an input can have both edges", 5, [asInput, bothEdges, Gpio.getPinInterruptMode], ["BothEdges"])
  fails("an output can have none", 5, [asLowOutput, bothEdges], { _tag: "InvalidOperation" })
  fails("pin 16 has none to set", 16, [bothEdges], { _tag: "NoEdgeAttribute" })
})

describe("reading and writing", () => {
  gives("pin 16 reads High", 16, [Gpio.readPin], ["High"])
  gives("pin 9, an output, reads Low", 9, [Gpio.readPin], ["Low"])
  gives("active low, pin 16 reads Low", 16, [activeLow, Gpio.readPin], ["Low"])
  gives("active low, pin 9 reads High", 9, [activeLow, Gpio.readPin], ["High"])
  gives("an output reads as written", 9, [asLowOutput, writeHigh, Gpio.readPin, wire], ["High", ["Low", "High"]])
  fails("an input cannot be written", 9, [asInput, writeHigh], { _tag: "PermissionDenied" })
  gives(
    "each toggle gives the new value",
    9,
    [asLowOutput, Gpio.togglePin, Gpio.togglePin, wire],
    ["High", "Low", ["Low", "High", "Low"]]
  )
  gives(
    "an active-low High is a low wire, which reads Low once the pin is active high",
    9,
    [activeLow, asHighOutput, Gpio.readPin, activeHigh, Gpio.readPin, wire],
    ["High", "Low", ["Low"]]
  )
  gives(
    "toggles on either side of a change of active level both give Low",
    9,
    [activeLow, asHighOutput, Gpio.togglePin, activeHigh, Gpio.togglePin, wire],
    ["Low", "Low", ["Low", "High", "Low"]]
  )
})
