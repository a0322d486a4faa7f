import { InputPin, InterruptPin, InterruptPort, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import { NodeGpio } from "effect-gpio/node"
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { Lab, labTest, on, onBoth, run, scoped, take } from "../harness/Kernel.mjs"

labTest("NodeGpio.layer takes the character device, and gpioinfo shows the consumer", () =>
  run(NodeGpio.layerWith({ consumer: "greenhouse" }), function* () {
    assert.equal((yield* MonadGpio).interpreter, "cdev")
    yield* OutputPin.open("GPIO17", { initial: "Low", activeLevel: "ActiveLow" })
    assert.match(String(execFileSync("gpioinfo", ["gpiochip0"])), /"GPIO17" +"greenhouse" +output +active-low/)
  })
)

onBoth("line information", (test) => {
  test("names a driver's line without claiming it", function* () {
    const { consumer, direction, number, used } = yield* MonadGpio.lineInfo({ chip: "raspberrypi-exp-gpio", offset: 2 })
    assert.deepEqual([consumer, direction, number, used], ["led-power", "Out", 572, true])
  })
})

on(["cdev"], "line information", (test) => {
  test("follows a request, its changes and its release", function* () {
    const changes = yield* MonadGpio.watchLineInfo(["GPIO22"])
    yield* scoped(function* () {
      yield* InterruptPin.open("GPIO27", { mode: "PullUp", debounce: "3 millis" })
      const { bias, debounceMicros, name, trigger } = yield* MonadGpio.lineInfo("GPIO27")
      assert.deepEqual([name, bias, trigger, debounceMicros], ["GPIO27", "PullUp", "BothEdges", 3000])
      // A debounced line keeps both edges in the kernel, whatever its trigger.
      yield* (yield* InterruptPin.open("GPIO22")).setTrigger("RisingEdge")
    })
    const seen = yield* take(changes, 4)
    assert.deepEqual(
      seen.map(({ change, info }) => `${change} ${info.used} ${info.trigger}`),
      [
        "Requested true BothEdges",
        "Reconfigured true Disabled",
        "Reconfigured true RisingEdge",
        "Released false Disabled"
      ]
    )
  })

  test("shows that a reconfigured line was never released", function* () {
    const changes = yield* MonadGpio.watchLineInfo(["GPIO17", "GPIO5"])
    const handle = yield* MonadGpio.openPin("GPIO17")
    yield* MonadGpio.setPinOutputMode(handle, "PushPull", "Low")
    yield* MonadGpio.setPinOutputMode(handle, "OpenDrain", "Low")
    yield* MonadGpio.togglePinActiveLevel(handle)
    yield* InputPin.open("GPIO5")
    const seen = (yield* take(changes, 5)).map(({ change }) => change)
    assert.deepEqual(seen, ["Requested", "Reconfigured", "Reconfigured", "Reconfigured", "Requested"])
    assert.deepEqual(Lab.traced(17), ["Low"])
  })

  test("shows that a port holds its lines of a chip through one descriptor", function* () {
    yield* OutputPort.open(["GPIO5", "GPIO6", "GPIO13"], { initial: 0 })
    yield* InterruptPort.open(["GPIO22", "GPIO27"])
    assert.equal(Lab.descriptors().filter((target) => target.includes("gpio-line")).length, 2)
  })
})
