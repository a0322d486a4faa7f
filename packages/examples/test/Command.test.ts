import { expect, it } from "@effect/vitest"
import { Effect, Either, Fiber, TestClock } from "effect"
import { MockGpio } from "effect-gpio/mock"
import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { nothingHeld, onLayer } from "../../../test/harness/Mock.js"
import * as Blink from "../src/Blink.js"
import * as ButtonLed from "../src/ButtonLed.js"
import { command, type Example, simulate } from "../src/Example.js"
import * as Flag from "../src/Flag.js"
import * as Reader from "../src/Reader.js"
import { transcript } from "./Transcript.js"

const run = <Options>(example: Example<Options>, ...args: Array<string>) =>
  Effect.gen(function* () {
    const { errors, out, record } = yield* transcript
    const status = yield* record(command("Example.ts", example, args))
    return { status, out: out.join("\n"), errors: errors.join("\n") }
  })

it("with no flags, the mock is used with GPIO17 and GPIO27", () => {
  expect(Either.getOrThrow(Flag.parse(ButtonLed.example.flags, []))).toEqual({
    real: false,
    help: false,
    options: { led: "GPIO17", button: "GPIO27" }
  })
})

it("digits are a global number, and anything else is a name", () => {
  const { options } = Either.getOrThrow(Flag.parse(ButtonLed.example.flags, ["--led", "529", "--button=0x10"]))
  expect(options).toEqual({ led: 529, button: "0x10" })
})

it.effect("--help lists every flag with its default, and runs nothing", () =>
  Effect.gen(function* () {
    const { errors, out, status } = yield* run(ButtonLed.example, "--help")
    expect({ status, errors }).toEqual({ status: 0, errors: "" })
    for (const flag of ["--led GPIO17", "--button GPIO27", "--real", "--help"]) expect(out).toContain(flag)
    expect(out).not.toContain("Ready")
  })
)

it.effect.each([
  { args: ["--pin", "4"], says: "--pin" },
  { args: ["GPIO4"], says: "GPIO4" },
  { args: ["--input"], says: "--input" },
  { args: ["--input="], says: "a line's name or its global number" },
  { args: ["--period", "0"], says: "a whole number from 1 to 3600000" },
  { args: ["--period", "1e3"], says: "a whole number" },
  { args: ["--trigger", "rising"], says: "one of RisingEdge, FallingEdge" }
])("$args is refused with the usage, and nothing runs", ({ args, says }) =>
  Effect.gen(function* () {
    const { errors, out, status } = yield* run(Reader.example, ...args)
    expect({ status, out }).toEqual({ status: 2, out: "" })
    expect(errors.split("\n")[0]).toContain(says)
    expect(errors).toContain("Usage: Example.ts")
  })
)

it.effect("a failure of the program is one line, and status 1", () =>
  Effect.gen(function* () {
    const { errors, status } = yield* run(Blink.example, "--led", "99")
    expect(status).toBe(1)
    expect(errors).toMatch(/^InvalidPin: there is no GPIO number 99\.[^\n]*$/)
  })
)

onLayer("a simulation ends by itself, closes the pins and gives the waveform", MockGpio.layer(), function* (circuit) {
  const { record } = yield* transcript
  const fiber = yield* Effect.fork(record(simulate(Blink.example, { led: "GPIO4", interval: 100 }, circuit)))
  yield* TestClock.adjust(650)
  expect(yield* Fiber.join(fiber)).toMatch(/^GPIO4 {2}_+(\/‾+\\_+){3}\n +0 +650 ms$/)
  expect(yield* circuit.resources).toEqual(nothingHeld)
})

it("ButtonLed.ts, started as a program, prints its waveform and exits", async () => {
  const { stderr, stdout } = await promisify(execFile)(
    process.execPath,
    ["--import", "tsx", "packages/examples/src/ButtonLed.ts"],
    { cwd: fileURLToPath(new URL("../../..", import.meta.url)) }
  )
  expect(stdout).toContain("Ready: the LED follows the button.")
  expect(stdout).toMatch(/^GPIO27 {2}\S{60}\nGPIO17 {2}\S{60}\n +0 +[\d.]+ ms$/m)
  expect(stderr).toBe("")
})
