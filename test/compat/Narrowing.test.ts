/** The first release's own report is edited, one change at a time, and compared with what it was. */
import { setImmediate } from "node:timers/promises"
import { afterEach, describe, expect, it } from "vitest"
import { breaks, imaginary, specifier } from "./Api.js"
import { readReleased, releases, unpack } from "./Releases.js"
import { readReport } from "./Report.js"

const text = readReleased(releases[0]!, "test/api/report.txt")
const released = readReport(text)

/** Replaces the first `from` that follows `after`. */
type Edit = readonly [after: string, from: string, to: string]

const breaksAfter = (...edits: ReadonlyArray<Edit>): ReadonlyArray<string> => {
  const { declarations, modules } = readReport(
    edits.reduce((result, [after, from, to]) => {
      const start = result.indexOf(after)
      if (start < 0 || !result.includes(from, start)) throw new Error(`the report has no ${from} after ${after}`)
      return result.slice(0, start) + result.slice(start).replace(from, () => to)
    }, text)
  )
  const pathOf = (module: string) => imaginary(module.replace("/", "-"))
  const texts = new Map([[imaginary("edited"), declarations]])
  for (const [module, names] of modules) {
    const list = [...names].map(([name, declared]) => `${declared} as ${name}`).join(", ")
    texts.set(pathOf(module), `export { ${list} } from ${specifier(imaginary("edited"))}`)
  }
  return breaks(released, { modules: new Map([...modules.keys()].map((module) => [module, pathOf(module)])), texts })
}

const member = (type: string, declaration: string): Edit => [
  `interface ${type} `,
  "{\n",
  `{\n    readonly ${declaration};\n`
]

// The runner gives up on a worker that does not turn its event loop for a minute.
afterEach(() => setImmediate())

describe("it is a break to", () => {
  it.each<readonly [string, Edit, string]>([
    ["remove a function", ["const pinHasEdge", "pinHasEdge", "hasEdge"], "effect-gpio/sysfs pinHasEdge: is gone"],
    ["remove a type", ["type GpioError", "GpioError", "AnyError"], "effect-gpio GpioError: is gone"],
    ["keep a type and remove its value", ["const Relay:", "Relay", "relay"], "devices Relay: is gone"],
    ["remove a module", ["//// effect-gpio/cdev", "cdev", "chardev"], "effect-gpio/cdev CdevGpio: is gone"],
    [
      "remove a type from a namespace",
      ["namespace Interpreter", " RunFailure,", ""],
      "Interpreter.RunFailure: is gone"
    ],
    ["remove a member of a pin", ["interface OutputPin ", "toggle", "flip"], "OutputPin.toggle: is gone"],
    [
      "remove an accessor of the tag",
      ["interface MonadGpioTag", " QueryOperations<MonadGpio>,", ""],
      "MonadGpio.pins: is gone"
    ],
    ["remove a field of an error", ["class PinBusy", "holder", "owner"], "PinBusy.holder: is gone"],
    [
      "remove an option",
      ["interface InterruptPinOptions", "bufferSize", "size"],
      "InterruptPin.open(options).bufferSize: is gone"
    ],
    [
      "remove an option of no named type",
      ["readonly waveform", "width", "columns"],
      "Circuit.waveform(options).width: is gone"
    ],
    ["remove a last parameter", ["const Button:", ", options?: ButtonOptions", ""], "Button.make(options): is gone"],
    [
      "take less in a parameter",
      ["readonly writeAll", "Iterable", "ReadonlyArray"],
      "writeAll(values): no longer takes Iterable"
    ],
    [
      "take less in an option",
      ["interface OutputPinOptions", ' | "Input"', ""],
      '(options).release: no longer takes "Input"'
    ],
    [
      "refuse undefined for an option",
      ["interface ServoOptions", " | undefined", ""],
      ".minAngle: no longer takes undefined"
    ],
    [
      "ask for a better pin",
      ["const Keypad:", "<InputPin>", "<InterruptPin>"],
      "Keypad.make(pins).columns<T>: no longer takes InputPin"
    ],
    ["require a new option", member("ButtonOptions", "pull: boolean"), "Button.make(options).pull: is now required"],
    [
      "require an old option",
      ["interface StepperOptions", "stepping?", "stepping"],
      "(options).stepping: is now required"
    ],
    ["require the options", ["const InputPin:", "options?", "options"], "InputPin.open(options): is now required"],
    [
      "require a new parameter",
      ["const Led:", "OutputPin", "OutputPin, name: string"],
      "Led.make(name): is now required"
    ],
    [
      "require a new field of an error",
      ["class NoEcho", "{\n", "{\n readonly at: bigint;\n"],
      "NoEcho(args).at: is now required"
    ],
    [
      "require a new service",
      ["const Led:", "Scope.Scope", "Scope.Scope | MonadGpio"],
      "Led.make()<R>: may now be MonadGpio"
    ],
    ["provide fewer services", ["type MockLayer", " | CdevIo", ""], "MockGpio.layer()<ROut>: no longer takes CdevIo"],
    ["widen a result", ["type Outcome", ";", ' | "Stopped";'], 'onFor()<A>: may now be "Stopped"'],
    [
      "widen a stream's events",
      ["type ButtonEvent", '"Held"', '"Held" | "Stuck"'],
      'Button.events<A>._tag: may now be "Stuck"'
    ],
    [
      "let a result be undefined",
      ["interface PinEvent", "number", "number | undefined"],
      "PinEvent.missed: may now be undefined"
    ],
    [
      "let a result's member be absent",
      ["interface Probe", "floating", "floating?"],
      "Probe.floating: may now be absent"
    ],
    ["make a result any", ["interface Probe", "boolean", "any"], "Probe.floating: may now be any"],
    [
      "widen an operation's errors",
      ["interface TypedPin", "UseError", "UseError | PinBusy"],
      "InputPin.read<E>: may now be PinBusy"
    ],
    [
      "fail where nothing did",
      ["readonly systemCalls", "number", "number, PinLost"],
      "systemCalls<E>: may now be PinLost"
    ],
    [
      "widen a generic function's errors",
      ["const withInputPin", "| ReleaseFailed", "| ReleaseFailed | NotExported"],
      "withInputPin()<E>: may now be NotExported"
    ],
    ["widen a union of errors", ["type GpioError", ";", " | NoEcho;"], "GpioError: may now be NoEcho"],
    [
      "drop an error that a program may catch",
      ["type OutputOpenError", " | UnsupportedOutputMode", ""],
      "open()<E>: has lost the case UnsupportedOutputMode"
    ],
    [
      "require more of an Interpreter",
      member("Interpreter", "version: number"),
      "make(interpreter).version: is now required"
    ],
    ["require more of its claims", member("Claim", "id: number"), "make(interpreter).claim()<A>.id: is now required"],
    [
      "hand an Interpreter a new kind of request",
      ["type LineConfig", ";", ' | { readonly direction: "Off" };'],
      "claim(request).config: may now be"
    ],
    ["require more of a CdevIo", member("CdevIo", "links: string"), "CdevIo.links: is now required"],
    ["require more of a SysfsFs", member("SysfsFs", "links: string"), "SysfsFs.links: is now required"],
    ["require more of a Rig", ["interface Rig ", "pull?", "pull"], "Rig.pull: is now required"],
    ["require more of a board", member("Board", "soc: string"), "Board.soc: is now required"],
    ["remove a board", ["const known", '"atomic-pi"', '"atomic"'], 'BoardId: no longer takes "atomic-pi"'],
    [
      "remove a pin's name",
      ['"beaglebone-black": Table', '"TIMER4" | ', ""],
      'PinName.beaglebone-black: no longer takes "TIMER4"'
    ]
  ])("%s", (_, edit, fault) => {
    expect(breaksAfter(edit)).toContainEqual(expect.stringContaining(fault))
  })
})

describe("it is no break to", () => {
  it.each<readonly [string, ...ReadonlyArray<Edit>]>([
    ["change nothing"],
    [
      "add exports and a module",
      ["const pinHasEdge", "const", "const pinCount: number;\ntype Count = number;\nconst"],
      ["//// The command", "////", "//// effect-gpio/bus\nconst I2c: number;\n////"]
    ],
    [
      "add options",
      member("OutputPinOptions", "slew?: number"),
      member("MockOptions", "quirks?: boolean"),
      member("Board", "soc?: string")
    ],
    [
      "add optional members to what users implement",
      ...["Interpreter", "Claim", "CdevIo", "SysfsFs", "Rig"].map((type) => member(type, "extra?: number"))
    ],
    [
      "add members to what only we make",
      ...["TypedPin", "PwmPin", "InputPort", "MonadGpio", "Circuit", "Button", "PinEvent", "Probe", "ClaimRequest"].map(
        (type) => member(type, "extra: number")
      )
    ],
    ["add an optional field to an error", ["class PinBusy", "{\n", "{\n readonly pid?: number;\n"]],
    ["add an optional parameter", ["const Led:", "OutputPin", "OutputPin, options?: RepeatOptions"]],
    [
      "take more",
      ["type MotorPins", "} | {", "} | { readonly inputs: OutputPort } | {"],
      ["interface StepperOptions", '"Half"', '"Half" | "Micro"'],
      ["const InputPort:", "ReadonlyArray", "Iterable"]
    ],
    [
      "make an option or the options optional",
      ["interface OutputPinOptions", "initial", "initial?"],
      ["const OutputPin:", "options", "options?"]
    ],
    ["promise more of a result", ["interface Probe", "string | undefined", "string"]],
    [
      "add a board and a pin's name",
      ["const known", "{\n", '{\n "new-board": Table<"A1">;\n'],
      ['"beaglebone-black": Table', '"TIMER4"', '"TIMER4" | "T4"']
    ],
    [
      "rename what no program can name",
      ["const exportPin:", "pin:", "line:"],
      ["type Digit", "Digit", "Figure"],
      ["type PositionNames", "Digit", "Figure"]
    ]
  ])("%s", (_, ...edits) => {
    expect(breaksAfter(...(edits as Array<Edit>))).toEqual([])
  })
})

it("a release that a shallow clone lacks is refused, with the command that fetches it", () => {
  expect(() => unpack("0".repeat(40))).toThrow(`git fetch --depth=1 origin ${"0".repeat(40)}`)
})
