import { describe, expect, it } from "@effect/vitest"
import { InputPin, InterruptPin, MonadGpio, OutputPin, withOutputPin } from "effect-gpio"
import { CdevGpio } from "effect-gpio/cdev"
import { Circuit, MockCdevIo, MockGpio, type MockOptions } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import { levels, moved, nothingHeld, onCdev, start, tagOf, twoChips } from "../../../test/harness/Mock.js"

describe("a held line", () => {
  onCdev("names the other program that has it, whose wire does not move", {}, function* () {
    const other = yield* Layer.build(Layer.provide(CdevGpio.layerWith({ consumer: "greenhouse" }), MockCdevIo.layer))
    yield* Effect.provide(OutputPin.open(4, { initial: "High" }), other)
    for (const initial of ["Low", "Keep"] as const) {
      expect(yield* Effect.flip(OutputPin.open(4, { initial }))).toMatchObject({
        _tag: "PinBusy",
        holder: "greenhouse",
        message: expect.stringContaining(`held by "greenhouse"`)
      })
    }
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onCdev("that is exported to sysfs says to unexport it", { lines: { 4: { exported: true } } }, function* () {
    expect(yield* Effect.flip(InputPin.open(4))).toMatchObject({
      _tag: "PinBusy",
      holder: "sysfs",
      message: expect.stringContaining("unexport")
    })
  })
})

describe("without permission", () => {
  const cures = { EACCES: /group "gpio".*udev rule/, EPERM: /--device \/dev\/gpiochip0/ }
  for (const [code, cure] of Object.entries(cures)) {
    onCdev(`${code} gives its cure, not "no such pin", however the pin is named`, {}, function* (circuit) {
      yield* circuit.injectFault({ code, call: "open", times: Infinity })
      for (const ref of [4, "GPIO4", { chip: "mock-gpio", offset: 4 }, { chip: "gpiochip0", offset: 4 }]) {
        const error = yield* Effect.flip(OutputPin.open(ref, { initial: "High" }))
        expect(error).toMatchObject({ _tag: "PermissionDenied", message: expect.stringMatching(cure) })
      }
      expect(yield* tagOf(MonadGpio.pins)).toBe("PermissionDenied")
      expect(yield* moved()).toEqual([])
    })
  }

  onCdev("the error names the pin that was asked for", {}, function* (circuit) {
    yield* circuit.injectFault({ code: "EACCES", call: "open", times: Infinity })
    const error = yield* Effect.flip(InputPin.open("GPIO4"))
    expect(error).toMatchObject({ pin: "GPIO4", message: expect.stringContaining("GPIO4") })
  })

  onCdev("for one chip, the others can still be used", twoChips, function* (circuit) {
    yield* circuit.injectFault({ code: "EACCES", call: "open", path: "gpiochip0", times: Infinity })
    expect(yield* tagOf(OutputPin.open("A1", { initial: "High" }))).toBe("PermissionDenied")
    yield* OutputPin.open("B1", { initial: "High" })
    yield* OutputPin.open(10, { initial: "High" })
    expect(yield* moved(16)).toEqual([9, 10])
    expect(yield* MonadGpio.chips).toMatchObject([{ label: "expander" }])
  })
})

describe("a chip that is unplugged", () => {
  onCdev("fails every wait on it with PinLost, and none on another chip", twoChips, function* (circuit) {
    const [lost, other] = [yield* InterruptPin.open("B0"), yield* InterruptPin.open("A0")]
    const waits = [
      yield* start(tagOf(lost.poll)),
      yield* start(tagOf(lost.pollTimeout("1 hour"))),
      yield* start(tagOf(lost.waitFor("High"))),
      yield* start(tagOf(Stream.runDrain(lost.events)))
    ]
    yield* circuit.unplug("expander")
    expect(yield* Fiber.joinAll(waits)).toEqual(Array(4).fill("PinLost"))
    expect(yield* tagOf(lost.read)).toBe("PinLost")
    yield* circuit.drive("A0", "High")
    expect(yield* other.poll).toBe("High")
  })

  onCdev("fails a write, and the release says that its level was not reached", twoChips, function* (circuit) {
    const use = (pin: OutputPin) =>
      Effect.gen(function* () {
        yield* circuit.unplug("expander")
        expect(yield* Effect.flip(pin.write("High"))).toMatchObject({ _tag: "PinLost", pin: "B0" })
      })
    expect(yield* Effect.flip(withOutputPin("B0", { initial: "Low" }, use))).toMatchObject({
      _tag: "ReleaseFailed",
      cause: { _tag: "PinLost" }
    })
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })
})

onCdev("running out of descriptors says how to get more", {}, function* (circuit) {
  yield* circuit.injectFault({ code: "EMFILE", call: "open" })
  expect(yield* Effect.flip(InputPin.open(4))).toMatchObject({
    _tag: "GpioIoError",
    code: "EMFILE",
    message: expect.stringContaining("ulimit")
  })
})

describe("building the layer", () => {
  const failure = (options: MockOptions) => Effect.flip(Effect.provide(Circuit, MockGpio.layerCdev(options)))

  it.effect("on a kernel that is too old names the version needed, and sysfs", () =>
    Effect.map(failure({ cdev: "v1" }), (error) => {
      expect(error).toMatchObject({ _tag: "CdevNotPresent", reason: "KernelTooOld" })
      expect(error.message).toMatch(/5\.10.*sysfs/)
    })
  )

  it.effect("where there is no chip points to containers and the mock", () =>
    Effect.map(failure({ cdev: "none" }), (error) => {
      expect(error).toMatchObject({ _tag: "CdevNotPresent", reason: "NoChip" })
      expect(error.message).toMatch(/--device.*MockGpio/)
    })
  )
})
