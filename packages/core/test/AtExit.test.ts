/** What is arranged for the end of the process. The kernel's tests end real ones. */
import { expect, it } from "@effect/vitest"
import { Effect, Layer, TestClock } from "effect"
import { type MonadGpio, OutputPin, OutputPort, PwmPin } from "effect-gpio"
import { CdevGpio } from "effect-gpio/cdev"
import { Circuit, MockCdevIo, MockSysfsFs } from "effect-gpio/mock"
import { SysfsGpio, SysfsPwm } from "effect-gpio/sysfs"
import { ending, exit, levels, onBoth, onSysfs, tagOf, twoChips, wordOn } from "../../../test/harness/Mock.js"

const end = Effect.flatMap(Circuit, exit)

ending("each output gets its own release", { lines: { 2: { pull: "Up" } } }, function* () {
  const options = [{}, { release: "Keep" }, { activeLevel: "ActiveLow" }, { release: "Input" }] as const
  for (const [ref, more] of options.entries()) {
    yield* (yield* OutputPin.open(ref, { initial: "Low", ...more })).write("High")
  }
  yield* OutputPin.open(4, { initial: "Low", release: "High" })
  yield* end
  expect(yield* Effect.forEach([0, 1, 2, 4], levels)).toEqual([
    ["Low", "High", "Low"],
    ["Low", "High"],
    ["High", "Low", "High"],
    ["Low", "High"]
  ])
  expect((yield* (yield* Circuit).probe(3)).direction).toBe("In")
})

ending("a release follows a changed active level, and nothing is written after it", {}, function* () {
  const pin = yield* OutputPin.open(4, { initial: "Low" })
  yield* pin.setActiveLevel("ActiveLow")
  yield* end
  expect([yield* tagOf(pin.write("High")), yield* levels(4)]).toEqual(["PinClosed", ["Low", "High"]])
})

ending("a port across chips gets its release word", twoChips, function* () {
  yield* OutputPort.open(["A0", "B0", "A1"], { initial: 0b011, release: 0b110 })
  yield* end
  expect(yield* wordOn(["A0", "B0", "A1"])).toBe(0b110)
})

ending("software PWM stops in its pulse", {}, function* () {
  yield* PwmPin.open(4, { frequency: 1, dutyCycle: 0.5 })
  yield* TestClock.adjust(100)
  yield* end
  yield* TestClock.adjust(5000)
  expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
})

ending("hardware PWM is left as closing leaves it", {}, function* () {
  const channels = [0, 1].map((channel) => ({ chip: "pwmchip0", channel }))
  yield* SysfsPwm.open(channels[0]!, { dutyCycle: 0.5 })
  yield* SysfsPwm.open(channels[1]!, { dutyCycle: 0.5, activeLevel: "ActiveLow" })
  yield* end
  expect(yield* Effect.forEach(channels, (yield* Circuit).pwm)).toMatchObject([
    { dutyCycle: 0, enabled: false, exported: false },
    { dutyCycle: 0, enabled: true, exported: true }
  ])
})

onBoth("a pin that was closed is not touched, though its line is open again", {}, function* (circuit) {
  yield* Effect.scoped(OutputPin.open(4, { initial: "Low" }))
  yield* OutputPin.open(4, { initial: "High", release: "Keep" })
  yield* exit(circuit)
  expect(yield* levels(4)).toEqual(["Low", "High"])
})

onSysfs(
  "an open that fails arranges nothing",
  { lines: { 4: { exported: true, direction: "Out", level: "High" } } },
  function* (circuit) {
    yield* circuit.injectFault({ code: "EIO", call: "write", path: "direction" })
    expect(yield* tagOf(OutputPin.open(4, { initial: "Low" }))).toBe("GpioIoError")
    yield* exit(circuit)
    expect(yield* levels(4)).toEqual(["High"])
  }
)

for (const [backend, layer] of [
  ["cdev", Layer.provide(CdevGpio.layerWith({ releaseOnExit: false }), MockCdevIo.layer)],
  ["sysfs", Layer.provide(SysfsGpio.layerWith({ releaseOnExit: false }), MockSysfsFs.layer)]
] as const) {
  it.effect(`with releaseOnExit off, only closing releases (${backend})`, () =>
    Effect.gen(function* () {
      const atExit = yield* Effect.scoped(
        OutputPin.open(4, { initial: "High", release: "Low" }).pipe(Effect.zipRight(end), Effect.zipRight(levels(4)))
      )
      expect([atExit, yield* levels(4)]).toEqual([
        ["Low", "High"],
        ["Low", "High", "Low"]
      ])
    }).pipe(Effect.provide(layer as Layer.Layer<MonadGpio, unknown, Circuit>), Effect.provide(Circuit.layer()))
  )
}
