// The kernel's trace records every level that it sets, however briefly.
import { InputPin, InterruptPin, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { Lab, labTest, on, onBoth, refused, scoped } from "../harness/Kernel.mjs"

labTest("the trace shows the glitch of a careless open", () => {
  Lab.exportLine(17, { direction: "out", active_low: "1", value: "0" })
  Lab.unexportLine(17)
  assert.deepEqual(Lab.traced(17), ["Low", "High"])
})

onBoth("no glitch", (test) => {
  for (const [activeLevel, initial, wire] of [
    ["ActiveHigh", "Low", "Low"],
    ["ActiveHigh", "High", "High"],
    ["ActiveLow", "Low", "High"],
    ["ActiveLow", "High", "Low"]
  ]) {
    test(`opening and closing ${activeLevel} at "${initial}" drives only ${wire}`, function* () {
      yield* Effect.scoped(OutputPin.open("GPIO17", { initial, activeLevel }))
      assert.deepEqual(Lab.traced(17), [wire])
    })

    test(`"Keep" takes over a ${wire} output as ${activeLevel} without a move`, function* () {
      // A released gpio-sim line returns to its pull, so the pull stands in for a chip that keeps driving.
      Lab.drive(17, wire)
      yield* Effect.scoped(OutputPin.open("GPIO17", { initial: wire }))
      Lab.startTrace()
      yield* scoped(function* () {
        const output = yield* OutputPin.open("GPIO17", { initial: "Keep", activeLevel })
        assert.equal(yield* output.read, initial)
      })
      assert.deepEqual(Lab.traced(17), [])
    })
  }

  for (const [release, states] of [
    [undefined, ["Low", "High", "Low"]],
    ["High", ["Low", "High"]],
    ["Keep", ["Low", "High"]],
    ["Input", ["Low", "High", "In"]]
  ]) {
    test(`the release ${release ?? "by default"} puts the wire through ${states.join(", ")}`, function* () {
      yield* Effect.scoped(
        Effect.flatMap(OutputPin.open("GPIO17", { initial: "Low", release }), (pin) => pin.write("High"))
      )
      assert.deepEqual(Lab.traced(17), states)
    })
  }

  test("changing the active level leaves the wire alone", function* () {
    const output = yield* OutputPin.open("GPIO17", { initial: "High" })
    yield* output.toggleActiveLevel
    assert.equal(yield* output.read, "Low")
    yield* output.toggleActiveLevel
    assert.deepEqual(Lab.traced(17), ["High"])
  })

  test("an input is never driven", function* () {
    yield* Effect.scoped(InputPin.open("GPIO27", { activeLevel: "ActiveLow" }))
    yield* Effect.scoped(InterruptPin.open("GPIO27", { debounce: "5 millis" }))
    assert.deepEqual(Lab.traced(27), ["In"])
  })

  test("looking at a line changes nothing", function* () {
    yield* MonadGpio.pinCapabilities("GPIO17")
    yield* MonadGpio.lineInfo("GPIO17")
    yield* MonadGpio.withPin("GPIO17", MonadGpio.readPin)
    assert.deepEqual(Lab.trace(), [])
  })

  test("a port with one busy line drives none of the others", function* () {
    const pins = [0, 1, 2].map((offset) => ({ chip: "raspberrypi-exp-gpio", offset }))
    yield* refused(OutputPort.open(pins, { initial: 0b111 }), "PinBusy", /led-power/)
    yield* refused(OutputPort.open(["GPIO17", ...pins], { initial: 0b1111 }), "PinBusy", /led-power/)
    assert.deepEqual(Lab.trace(), [])
  })
})

on(["sysfs"], "an export that was there", (test) => {
  test("is adopted, configured in full, and left exported", function* () {
    Lab.exportLine(17, { active_low: "1", edge: "both" })
    yield* Effect.scoped(OutputPin.open("GPIO17", { initial: "High" }))
    assert.deepEqual([Lab.traced(17), Lab.level(17), Lab.exported()], [["High"], "High", ["gpio529"]])
    Lab.unexportLine(17)
  })

  test("keeps its relay on across a restart", function* () {
    Lab.exportLine(17, { direction: "high" })
    Lab.startTrace()
    yield* Effect.scoped(OutputPin.open("GPIO17", { initial: "Keep" }))
    assert.deepEqual([Lab.traced(17), Lab.level(17)], [[], "High"])
    Lab.unexportLine(17)
  })
})
