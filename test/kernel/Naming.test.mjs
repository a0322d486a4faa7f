import { InputPin, MonadGpio, OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { Lab, on, onBoth, plugged, refused, scoped, whileHigh } from "../harness/Kernel.mjs"

onBoth("naming a pin", (test) => {
  test("a number, a name, a label, a parent and a device all reach one wire", function* () {
    const chips = [Lab.soc, "gpio-sim.0", "gpiochip0"]
    for (const ref of [529, "GPIO17", ...chips.map((chip) => ({ chip, offset: 17 }))]) {
      assert.equal(yield* whileHigh(ref, 17), "High")
    }
  })

  test("17 is refused where numbers start at 512, with the ranges and what to write", function* () {
    const message = /512-569 \(pinctrl-bcm2711\), 570-577 .* write \{ chip: "pinctrl-bcm2711", offset: 17 \}/
    yield* refused(OutputPin.open(17, { initial: "High" }), "InvalidPin", message)
    assert.deepEqual(Lab.trace(), [])
  })

  test("a label finds its chip whichever device number it gets", function* () {
    const devices = []
    for (const order of [
      ["pinctrl-rp1", "other"],
      ["other", "pinctrl-rp1"]
    ]) {
      yield* scoped(function* () {
        const chips = yield* Effect.forEach(order, (label) => plugged(label, ["", "", ""]))
        const { device, side } = chips[order.indexOf("pinctrl-rp1")]
        assert.equal(yield* whileHigh({ chip: "pinctrl-rp1", offset: 2 }, 2, side), "High")
        devices.push(device)
      })
    }
    assert.notEqual(devices[0], devices[1])
  })

  test("a shared label or line name is refused with the candidates, and the parent tells them apart", function* () {
    const first = yield* plugged("twin", ["NC", ""])
    const second = yield* plugged("twin", ["", "NC"])
    const candidates = new RegExp(`${first.parent}.*${second.parent}`)
    yield* refused(InputPin.open({ chip: "twin", offset: 0 }), "InvalidPin", candidates)
    yield* refused(InputPin.open("NC"), "InvalidPin", candidates)
    assert.equal(yield* whileHigh({ chip: second.parent, offset: 0 }, 0, second.side), "High")
  })

  test("a line that a driver holds is busy, and its holder is named", function* () {
    const error = yield* refused(InputPin.open(572), "PinBusy", /led-power/)
    assert.equal(error.holder, "led-power")
  })

  test("a name with control characters is printed as text", function* () {
    yield* plugged("evil\u001b[2J", ["a\u001b]0;x\u0007"])
    const { message } = yield* refused(InputPin.open({ chip: "none", offset: 0 }), "InvalidPin", /evil/)
    assert.doesNotMatch(message, /\p{Cc}/u)
  })

  test("every line is listed by its number", function* () {
    assert.deepEqual(
      yield* MonadGpio.pins,
      Array.from({ length: 82 }, (_, index) => 512 + index)
    )
  })
})

on(["cdev"], "a line that sysfs has exported", (test) => {
  test("is busy", function* () {
    Lab.exportLine(17)
    yield* refused(InputPin.open("GPIO17"), "PinBusy", /sysfs.*unexport/)
    Lab.unexportLine(17)
  })
})
