import { InputPin, InputPort, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { Lab, on, onBoth, refused } from "../harness/Kernel.mjs"

const opposite = { High: "Low", Low: "High" }

onBoth("reading and writing", (test) => {
  for (const activeLevel of ["ActiveHigh", "ActiveLow"]) {
    const convert = (value) => (activeLevel === "ActiveLow" ? opposite[value] : value)

    test(`an ${activeLevel} input follows its wire`, function* () {
      const input = yield* InputPin.open("GPIO27", { activeLevel })
      for (const level of ["High", "Low", "High"]) {
        Lab.drive(27, level)
        assert.equal(yield* input.read, convert(level))
      }
    })

    test(`an ${activeLevel} output drives its wire`, function* () {
      const output = yield* OutputPin.open("GPIO17", { initial: "Low", activeLevel })
      for (const value of ["High", "Low", "High"]) {
        yield* output.write(value)
        assert.deepEqual([Lab.level(17), yield* output.read], [convert(value), value])
      }
      assert.equal(yield* output.toggle, "Low")
      assert.equal(Lab.level(17), convert("Low"))
    })
  }

  test("writeAll puts every value on the wire, in order", function* () {
    const output = yield* OutputPin.open("GPIO17", { initial: "Low" })
    const values = Array.from({ length: 500 }, (_, index) => (index % 3 === 0 ? "High" : "Low"))
    Lab.startTrace()
    yield* output.writeAll(values)
    assert.deepEqual(
      Lab.trace().map((entry) => entry.state),
      values
    )
  })

  test("a pulse is never shorter than asked", function* () {
    const output = yield* OutputPin.open("GPIO17", { initial: "Low" })
    Lab.startTrace()
    yield* output.pulse("20 millis")
    const [rise, fall] = Lab.trace()
    assert.deepEqual([rise.state, fall.state], ["High", "Low"])
    assert.ok(fall.seconds - rise.seconds >= 0.0199)
  })

  test("ports read and write words, across chips too", function* () {
    const expander = { chip: "raspberrypi-exp-gpio", offset: 5 }
    const outputs = yield* OutputPort.open(["GPIO5", expander, "GPIO6"], { initial: 0 })
    const inputs = yield* InputPort.open(["GPIO27", "GPIO22"])
    for (const word of [0b011, 0b110, 0b101]) {
      yield* outputs.write(word)
      const levels = [Lab.level(5), Lab.level(5, "/lab/expander"), Lab.level(6)]
      assert.deepEqual(
        levels,
        [1, 2, 4].map((bit) => (word & bit ? "High" : "Low"))
      )
    }
    Lab.drive(22, "High")
    assert.equal(yield* inputs.read, 0b10)
  })

  test("a handle changes direction, and refuses a write as an input", function* () {
    yield* MonadGpio.withPin("GPIO17", (handle) =>
      Effect.gen(function* () {
        assert.equal(yield* MonadGpio.getPinDirection(handle), "In")
        yield* refused(MonadGpio.writePin(handle, "High"), "PermissionDenied")
        yield* MonadGpio.setPinOutputMode(handle, "Default", "High")
        assert.equal(yield* MonadGpio.togglePin(handle), "Low")
        yield* MonadGpio.setPinInputMode(handle, "Default")
      })
    )
    assert.deepEqual(Lab.traced(17), ["High", "Low", "In"])
  })

  test("bad values and options move no wire", function* () {
    yield* refused(OutputPin.open(1.5, { initial: "High" }), "InvalidPin")
    yield* refused(OutputPin.open("GPIO17", { initial: "high" }), "InvalidArgument", /initial/)
    yield* refused(OutputPin.open("GPIO17", { initial: "Low", activelevel: "ActiveLow" }), "InvalidArgument")
    assert.deepEqual(Lab.trace(), [])
    const output = yield* OutputPin.open("GPIO17", { initial: "Low" })
    yield* refused(output.write("high"), "InvalidArgument")
    yield* refused(output.writeAll(["High", 1]), "InvalidArgument")
    assert.deepEqual(Lab.traced(17), ["Low"])
  })
})

on(["sysfs"], "modes", (test) => {
  test("a pull-up is refused, with the way to get one", function* () {
    yield* refused(InputPin.open("GPIO27", { mode: "PullUp" }), "UnsupportedInputMode", /character device/)
  })
})

on(["cdev"], "modes", (test) => {
  test("a bias sets the level of an idle input", function* () {
    for (const [mode, value] of [
      ["PullUp", "High"],
      ["PullDown", "Low"]
    ]) {
      assert.equal(yield* Effect.scoped(Effect.flatMap(InputPin.open("GPIO27", { mode }), (pin) => pin.read)), value)
    }
  })

  for (const [mode, idle] of [
    ["OpenDrain", "High"],
    ["OpenDrainPullUp", "High"],
    ["OpenSource", "Low"],
    ["OpenSourcePullDown", "Low"]
  ]) {
    test(`${mode} lets go of the wire for "${idle}"`, function* () {
      const output = yield* OutputPin.open("GPIO17", { initial: idle, mode })
      yield* output.write(opposite[idle])
      yield* output.write(idle)
      // The trace also lists the value that was asked for, just before the kernel makes the line an input for it.
      assert.deepEqual(Lab.traced(17), ["In", opposite[idle], idle, "In"])
      Lab.drive(17, opposite[idle])
      assert.equal(yield* output.read, opposite[idle])
    })
  }
})
