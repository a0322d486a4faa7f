/** Each of selftest's checks fails on a kernel that is wrong in the way that it looks for. */
import { Flag, Request, structs } from "@effect-gpio/abi/Uapi"
import type { Registry } from "@effect-gpio/core/internal/Registry"
import { RegistryKey } from "@effect-gpio/core/internal/Service"
import { expect, it } from "@effect/vitest"
import { type Interpreter, MonadGpio } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import type { SysfsFs, ValueFile } from "effect-gpio/sysfs"
import { Effect, Fiber, Runtime, TestClock } from "effect"
import { debounce } from "../src/selftest/EdgeChecks.js"
import { pi, testOn } from "./Harness.js"
import { conflicts, directions, join, like, reported, type Setting, withJumper } from "./SelftestHarness.js"

const test = testOn(pi())

const failures = (setting: Setting, flags?: string) => Effect.map(withJumper(setting, flags), ({ failed }) => failed)

/** A sysfs that takes one thing for another in a line's file. */
const rewriting = (file: string, rewrite: (text: string) => string | undefined): Setting => ({
  sysfs: (fs) => ({
    writeFile: (path, text) => {
      const written = path.endsWith(`/${file}`) ? rewrite(text.trim()) : text
      return written === undefined ? Effect.void : fs.writeFile(path, written)
    }
  })
})

const withValue = (change: (file: ValueFile) => Partial<ValueFile>): Setting => ({
  sysfs: (fs: SysfsFs) => ({
    openValue: (path) => Effect.map(fs.openValue(path), (file) => ({ ...file, ...change(file) }))
  })
})

/** A character device that changes the flags of each request. */
const withFlags = (change: (flags: number) => number): Setting => ({
  cdev: (io) => ({
    ioctl: (descriptor, request, argument) => {
      const at = { [Request.V2_GET_LINE]: structs.gpio_v2_line_request.config, [Request.V2_LINE_SET_CONFIG]: 0 }[
        request
      ]
      const view = new DataView(argument.buffer, argument.byteOffset)
      if (at !== undefined) view.setUint32(at, change(view.getUint32(at, true)), true)
      return io.ioctl(descriptor, request, argument)
    }
  })
})

test("levels fails where active-low is ignored, and the other interpreter is still tested", function* () {
  const { checks, failed } = yield* withJumper(withFlags((flags) => flags & ~Flag.ACTIVE_LOW))
  expect(failed).toEqual(like(/^cdev levels: GPIO27 read high while GPIO17 drove low as an active-low output/))
  expect(checks.at(-1)).toMatchObject({ interpreter: "sysfs", check: "release", status: "pass" })
})

test("levels fails where a write does nothing", function* () {
  expect(yield* failures(withValue(() => ({ write: () => undefined })))).toEqual(
    like(/^sysfs levels: GPIO27 read low while GPIO17 drove high\.$/)
  )
})

test("pulls fails where a pull cannot be turned off", function* () {
  expect(yield* failures(withFlags((flags) => flags & ~Flag.BIAS_DISABLED))).toEqual(
    like(/^cdev pulls: GPIO27 read low with its pull-up/, /^cdev pulls: GPIO17 read low with its pull-up/)
  )
})

test("a chip that ignores pulls is no failure, where the board is not known to have them", function* () {
  yield* join()
  const setting = withFlags((flags) => flags & ~(Flag.BIAS_PULL_UP | Flag.BIAS_PULL_DOWN))
  const { passed, skipped } = yield* reported("--board none", { ...setting, pins: ["gpiochip0/17", "gpiochip0/27"] })
  expect([passed, skipped[0]]).toEqual([true, ...like(/^cdev pulls: Pulls move neither pin/)])
})

test("edges and debounce fail where no interrupt comes", function* () {
  const failed = yield* failures(withValue((file) => ({ watch: () => file.watch(() => undefined) })))
  expect(failed.slice(0, 2)).toEqual(
    like(/^sysfs edges: .* none came when the wire went high/, /^sysfs debounce: .* nothing/)
  )
})

test("edges fails where the kernel reports the other edge too", function* () {
  const both = Flag.EDGE_RISING | Flag.EDGE_FALLING
  const alwaysBoth = withFlags((flags) => (flags & both ? flags | both : flags))
  const [first] = yield* failures(alwaysBoth, "--backend cdev")
  expect(first).toMatch(/^cdev edges: Waiting for rising edges, 1 too many came when the wire went low/)
})

test("release fails where a pin stays an output, and the other end is then never driven", function* () {
  const failed = yield* failures(rewriting("direction", (text) => (text === "in" ? undefined : text)))
  expect([failed, yield* conflicts]).toEqual([like(/^sysfs release: GPIO17 is still an output/), []])
})

test("release fails where the release level is undone", function* () {
  let undo = (): unknown => undefined
  const remembering = withValue((file) => ({
    write: (bit) => {
      undo = () => file.write(1 - bit)
      return file.write(bit)
    }
  }))
  const setting: Setting = {
    sysfs: (fs) => ({
      ...remembering.sysfs?.(fs),
      writeFile: (path, text) =>
        Effect.suspend(() => {
          if (path.endsWith("/unexport")) undo()
          undo = () => undefined
          return fs.writeFile(path, text)
        })
    })
  }
  expect(yield* failures(setting)).toEqual(like(/^sysfs release: GPIO17 stayed at its last level/))
})

test("an error of the kernel is what its check saw", function* () {
  yield* (yield* Circuit).injectFault({ code: "EIO", call: "watch", path: "lines 27" })
  expect(yield* failures({})).toEqual(like(/^cdev edges: .*EIO/))
  expect(yield* directions()).toEqual(["In", "In"])
})

test("a pin that cannot be made an input again is reported, and nothing more is driven", function* () {
  let driven = false
  const refusing: Setting = {
    cdev: (io) => ({
      ioctl: (descriptor, request, argument) => {
        driven ||= request === Request.V2_LINE_SET_CONFIG
        return io.ioctl(driven && request === Request.V2_GET_LINE ? -1 : descriptor, request, argument)
      }
    })
  }
  const { failed, skipped } = yield* withJumper(refusing)
  expect([failed.at(-1), skipped]).toEqual([
    ...like(/^cdev cleanup: GPIO\d+ may not be an input/),
    like(/^sysfs all: Not run/)
  ])
})

it.effect.each([
  { millis: 0.5, seen: /^Pulses shorter than 50 ms were not filtered out/ },
  { millis: 5, seen: /^A level counted long before its 50 ms were up/ }
])("debounce fails where the period is cut to $millis ms", ({ millis, seen }) =>
  Effect.gen(function* () {
    yield* join()
    const { interpreter } = (yield* MonadGpio)[RegistryKey] as Registry
    const fork = Runtime.runFork(yield* Effect.runtime())
    const settling = (sink: Interpreter.EdgeSink): Interpreter.EdgeSink => {
      let [count, told] = [0, "Low"]
      const edge: Interpreter.EdgeSink["edge"] = (...args) => {
        const own = ++count
        const tell = () => own === count && args[1] !== told && ((told = args[1]), sink.edge(...args))
        fork(Effect.delay(Effect.sync(tell), millis))
      }
      return { ...sink, edge }
    }
    const hasty = yield* MonadGpio.make({
      ...interpreter,
      debounces: true,
      claim: (request) => interpreter.claim({ ...request, sink: settling(request.sink) })
    })
    const end = (name: string) => ({ name, ref: name, chip: "", hasBias: true, resistor: undefined })
    const check = debounce({ from: end("GPIO17"), to: end("GPIO27"), noPulls: undefined })
    const running = yield* Effect.fork(Effect.provideService(check, MonadGpio, hasty))
    yield* TestClock.adjust("1 minute")
    expect(yield* Fiber.join(running)).toEqual({ status: "fail", seen: expect.stringMatching(seen) })
  }).pipe(Effect.scoped, Effect.provide(MockGpio.layerCdev()))
)
