import { InputPin, MonadGpio, OutputPin, OutputPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import * as Chip from "./Chip.mjs"
import { onBoth, onPi, onPl061, refused, scoped } from "./Harness.mjs"

onBoth(onPi, "a Pi's registers", (test, interpreter) => {
  test("an output drives its first level, each write and its release level, and nothing else", function* () {
    // What the latch holds must not show when the pin becomes an output.
    Chip.drive(17, "High")
    const { states } = Chip.record()
    yield* scoped(function* () {
      yield* (yield* OutputPin.open("BOARD11", { initial: "Low" })).write("High")
      assert.deepEqual([Chip.functionOf(17), Chip.level(17)], ["out", "High"])
    })
    assert.deepEqual(states(17), ["in", "Low", "High", "Low", "in"])
  })

  test("an active-low relay stays off while it is opened and closed", function* () {
    Chip.drive(17, "Low")
    const { states } = Chip.record()
    yield* Effect.scoped(OutputPin.open("GPIO17", { initial: "Low", activeLevel: "ActiveLow" }))
    assert.deepEqual(states(17), ["in", "High", "in"])
  })

  test('"Keep" takes over an output that another tool drives, with no gap', function* () {
    Chip.drive(17, "High")
    Chip.setFunction(17, "out")
    const { states } = Chip.record()
    yield* OutputPin.open("GPIO17", { initial: "Keep" })
    assert.deepEqual(states(17), ["High"])
  })

  test("a port puts each bit on its own pin, and leaves the pins between alone", function* () {
    const { states } = Chip.record()
    yield* (yield* OutputPort.open(["GPIO16", "GPIO22", "GPIO24"], { initial: 0b001 })).write(0b101)
    assert.deepEqual([16, 22, 23, 24].map(states), [["in", "High"], ["in", "Low"], ["in"], ["in", "Low", "High"]])
  })

  test("an input reads its wire, and never drives it", function* () {
    const { pulls, states } = Chip.record()
    const pin = yield* InputPin.open("BOARD13")
    for (const level of ["High", "Low"]) {
      Chip.drive(27, level)
      assert.equal(yield* pin.read, level)
    }
    assert.deepEqual([states(27), pulls(27)], [["in"], []])
  })

  if (interpreter === "cdev") {
    test("each mode clocks its own pull into the pin", function* () {
      for (const [mode, pull] of Object.entries({ PullUp: "Up", PullDown: "Down", Floating: "None" })) {
        const { pulls } = Chip.record()
        yield* Effect.scoped(InputPin.open("GPIO27", { mode }))
        assert.deepEqual([...new Set(pulls(27))], [pull])
      }
    })

    test("an open-drain output never drives high", function* () {
      Chip.drive(17, "High")
      const { states } = Chip.record()
      const pin = yield* OutputPin.open("GPIO17", { initial: "High", mode: "OpenDrain" })
      yield* Effect.zipRight(pin.write("Low"), pin.write("High"))
      assert.deepEqual(states(17), ["in", "Low", "in"])
    })

    test("/dev/gpiochip4 is a second name of the header's chip, and no second chip", function* () {
      assert.equal((yield* MonadGpio.chips).filter(({ label }) => label === "pinctrl-bcm2835").length, 1)
      const { states } = Chip.record()
      yield* OutputPin.open({ chip: "gpiochip4", offset: 17 }, { initial: "High" })
      yield* refused(OutputPin.open({ chip: "gpiochip0", offset: 17 }, { initial: "Low" }), "PinBusy")
      assert.deepEqual(states(17), ["in", "High"])
    })
  } else {
    test("a pull is refused, and none is set", function* () {
      const { pulls } = Chip.record()
      yield* refused(InputPin.open("GPIO27", { mode: "PullUp" }), "UnsupportedInputMode")
      assert.deepEqual(pulls(27), [])
    })
  }

  for (const look of ["lineInfo", "pinCapabilities"]) {
    test(`${look} leaves a UART's pin, and another tool's output, as they are`, function* () {
      const uart = Chip.functionOf(14)
      assert.match(uart, /^alt/)
      Chip.drive(17, "High")
      Chip.setFunction(17, "out")
      const { states } = Chip.record()
      try {
        for (const pin of ["GPIO14", "GPIO17"]) yield* MonadGpio[look](pin)
        assert.deepEqual([14, 17].map(states), [[uart], ["High"]])
      } finally {
        Chip.setFunction(14, uart)
        Chip.setFunction(17, "in")
      }
    })
  }
})

onBoth(onPl061, "a PL061's registers", (test) => {
  test("an output has each level, and keeps its release level once it is given up", function* () {
    yield* scoped(function* () {
      const pin = yield* OutputPin.open("GPIO23", { initial: "Low", activeLevel: "ActiveLow" })
      assert.equal(Chip.level(23), "High")
      yield* pin.write("High")
      assert.equal(Chip.level(23), "Low")
    })
    assert.equal(Chip.level(23), "High")
  })
})
