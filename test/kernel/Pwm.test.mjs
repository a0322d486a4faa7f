import { PwmPin } from "effect-gpio"
import { Servo } from "effect-gpio/devices"
import { NodeSysfsFs } from "effect-gpio/node"
import { SysfsPwm } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { describe } from "node:test"
import { Lab, labTest, onBoth, refused, run, start } from "../harness/Kernel.mjs"

const rises = (offset) => Lab.traced(offset).filter((state) => state === "High").length

onBoth("software PWM", (test) => {
  test("goes on, on two pins, while the main thread is blocked for 200 ms", function* () {
    yield* PwmPin.open("GPIO17", { frequency: 100, dutyCycle: 0.3 })
    yield* PwmPin.open("GPIO22", { frequency: 50, dutyCycle: 0.5 })
    Lab.startTrace()
    Lab.block(200)
    Lab.stopTrace()
    // A timer of the main thread would give none. How exact they are is the benchmark's business.
    assert.ok(rises(17) >= 3 && rises(22) >= 3, `${rises(17)} and ${rises(22)} pulses`)
  })

  test("is steady at 0 and 1, and nothing follows its release", function* () {
    yield* Effect.scoped(
      Effect.gen(function* () {
        const pin = yield* PwmPin.open("GPIO17", { frequency: 2000, activeLevel: "ActiveLow" })
        assert.deepEqual(Lab.traced(17), ["High"])
        for (let round = 0; round < 20; round++) {
          yield* Effect.zipRight(pin.setDutyCycle(0.5), Effect.sleep(3))
          yield* pin.setDutyCycle(round % 2)
          Lab.takeTrace()
          Lab.block(10)
          assert.deepEqual([Lab.takeTrace(), Lab.level(17)], [[], round % 2 ? "Low" : "High"])
        }
        yield* Effect.zipRight(pin.setDutyCycle(0.9), Effect.sleep(20))
      })
    )
    Lab.block(20)
    assert.equal(Lab.traced(17).at(-1), "High")
  })

  test("a servo's last pulse is whole, whether it is released or its scope closes", function* () {
    for (const ending of ["release", "close", "release", "close"]) {
      yield* Effect.scoped(
        Effect.gen(function* () {
          const servo = yield* Servo.make(yield* PwmPin.open("GPIO17"), { maxPulse: "10 millis" })
          yield* servo.setAngle(90)
          while (Lab.level(17) === "High") Lab.block(1)
          while (Lab.level(17) === "Low") Lab.block(1)
          if (ending === "release") yield* servo.release
        })
      )
    }
    const trace = Lab.trace().filter(({ offset }) => offset === 17)
    const widths = trace.flatMap(({ seconds, state }, at) =>
      state === "High" ? [trace[at + 1].seconds - seconds] : []
    )
    // The thread allows about a millisecond at most for its own lateness. A slow machine only makes a pulse longer.
    assert.ok(widths.length >= 4 && Math.min(...widths) > 0.0088, widths.join(" "))
  })

  test("reports a chip that was unplugged", function* () {
    const chip = Lab.plug("usb-adapter", [""])
    const use = Effect.gen(function* () {
      const pin = yield* PwmPin.open({ chip: "usb-adapter", offset: 0 }, { dutyCycle: 0.5 })
      chip.unplug()
      yield* refused(Effect.forever(Effect.delay(pin.setDutyCycle(0.4), 20)), "PinLost")
    })
    yield* refused(Effect.catchAllDefect(Effect.scoped(use), Effect.fail), "ReleaseFailed")
  })
})

for (const [name, program] of [
  ["a process with software PWM exits by itself", "programs/Dim.mjs"],
  ["software PWM runs from a bundle that was minified and transpiled", "../../.tmp/programs/MinifiedDim.mjs"]
]) {
  labTest(name, async () => {
    assert.deepEqual(await start(program).ended, { code: 0, signal: null, stdout: "", stderr: "" })
    assert.ok(rises(17) > 0 && Lab.traced(17).at(-1) === "Low")
  })
}

describe("hardware PWM", () => {
  const test = (name, body) => labTest(name, () => run(NodeSysfsFs.layer, body))
  const lamp = { chip: "pwmchip0", channel: 3 }
  const state = () => /pwm-3 .*/.exec(readFileSync("/sys/kernel/debug/pwm", "utf8"))[0]
  const exported = () => existsSync("/sys/class/pwm/pwmchip0/pwm3")

  test("opens with no pulse on a chip whose period its own driver refuses", function* () {
    // As the lab's registers are after boot. A real PCA9685 starts with 30 here.
    execFileSync("busybox", ["i2cset", "-f", "-y", "0", "0x40", "0xfe", "0"])
    const pin = yield* SysfsPwm.open(lamp)
    assert.match(state(), /\): requested period: 10000000 ns duty: 0 ns/)
    yield* pin.setDutyCycle(0.5)
    assert.match(state(), /enabled period: 10000000 ns duty: 5000000 ns/)
  })

  test("takes every change of period and duty, and ends off", function* () {
    yield* Effect.scoped(
      Effect.gen(function* () {
        const pin = yield* SysfsPwm.open({ chip: "0-0040", channel: 3 }, { frequency: 50, pulseWidth: "1500 micros" })
        assert.match(state(), /enabled period: 20000000 ns duty: 1500000 ns/)
        const waves = [50, 200, 1000].flatMap((frequency) =>
          [0, 0.25, 1].map((dutyCycle) => ({ frequency, dutyCycle }))
        )
        for (const wave of waves.flatMap((from) => waves.flatMap((to) => [from, to]))) {
          yield* pin.set(wave)
          const period = 1e9 / wave.frequency
          assert.match(state(), new RegExp(`enabled period: ${period} ns duty: ${period * wave.dutyCycle} ns`))
        }
      })
    )
    assert.match(state(), /\): +period: \d+ ns duty: 0 ns/)
    assert.equal(exported(), false)
  })

  test("drives two servos, though its channels share one frequency", function* () {
    const pins = yield* Effect.forEach([3, 4], (channel) => SysfsPwm.open({ ...lamp, channel }))
    for (const pin of pins) yield* (yield* Servo.make(pin)).setAngle(0)
    assert.match(state(), /enabled period: 20000000 ns duty: 1500000 ns/)
  })

  test("says what this controller cannot do, and changes nothing", function* () {
    yield* refused(SysfsPwm.open(lamp, { frequency: 25_000 }), "InvalidArgument", /25000 Hz/)
    yield* refused(SysfsPwm.open(lamp, { activeLevel: "ActiveLow" }), "InvalidOperation")
    assert.equal(exported(), false)
    const pin = yield* SysfsPwm.open(lamp, { dutyCycle: 0.5 })
    yield* refused(pin.setFrequency(25_000), "InvalidArgument")
    yield* refused(
      SysfsPwm.open({ ...lamp, channel: 4 }, { frequency: 500, dutyCycle: 0.5 }),
      "InvalidArgument",
      /other channels/
    )
    assert.match(state(), /enabled period: 10000000 ns duty: 5000000 ns/)
  })
})
