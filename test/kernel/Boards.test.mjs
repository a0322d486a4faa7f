import { MonadGpio, OutputPin } from "effect-gpio"
import { Boards } from "effect-gpio/boards"
import { NodeGpio } from "effect-gpio/node"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { describe } from "node:test"
import { Lab, labTest, layers, plugged, refused, run, scoped, testOn, whileHigh } from "../harness/Kernel.mjs"

const unnamed = (label, count = 28) => plugged(label, Array(count).fill(""))

const withVariable = (value, body) => {
  process.env.EFFECT_GPIO_BOARD = value
  return body().finally(() => delete process.env.EFFECT_GPIO_BOARD)
}

/** The guest has no device tree, so one is mounted over its firmware folder. */
const withDeviceTree = (compatible, body) => {
  execFileSync("busybox", ["mount", "-t", "tmpfs", "tmpfs", "/sys/firmware"])
  fs.mkdirSync("/sys/firmware/devicetree/base", { recursive: true })
  fs.writeFileSync("/sys/firmware/devicetree/base/compatible", compatible)
  return body().finally(() => execFileSync("busybox", ["umount", "/sys/firmware"]))
}

for (const [backend, layer] of Object.entries({ ...layers, auto: NodeGpio.layer })) {
  describe(`boards, on ${backend}`, () => {
    const test = testOn(layer)
    const named = (board, name, body) => labTest(name, () => withVariable(board, () => run(layer, body)))

    named("raspberry-pi-4", "BOARD11 drives line 17 of a Pi 4, and no other", function* () {
      for (const name of ["BOARD11", "j8:11", "WPI0", "BCM17"]) assert.equal(yield* whileHigh(name, 17), "High")
      assert.deepEqual([...new Set(Lab.trace().map((entry) => entry.offset))], [17])
    })

    named("raspberry-pi-4", "a ground pin is refused, and nothing moves", function* () {
      yield* refused(OutputPin.open("BOARD6", { initial: "High" }), "InvalidPin", /ground pin/)
      assert.deepEqual(Lab.trace(), [])
    })

    named("raspberry-pi-5", "a Pi 5's chip is found whichever device number it gets", function* () {
      const devices = []
      for (const order of [
        ["pinctrl-rp1", "other"],
        ["other", "pinctrl-rp1"]
      ]) {
        yield* scoped(function* () {
          const { device, side } = (yield* Effect.forEach(order, (label) => unnamed(label)))[
            order.indexOf("pinctrl-rp1")
          ]
          assert.equal(yield* whileHigh("BOARD11", 17, side), "High")
          devices.push(device)
        })
      }
      assert.notEqual(devices[0], devices[1])
      assert.deepEqual(Lab.traced(17), [])
    })

    named("raspberry-pi-5", "a chip that is absent, or there twice, is refused", function* () {
      yield* refused(OutputPin.open("GPIO17", { initial: "High" }), "InvalidPin", /pinctrl-rp1.*has only/)
      yield* Effect.forEach(["pinctrl-rp1", "pinctrl-rp1"], (label) => unnamed(label))
      yield* refused(OutputPin.open("GPIO17", { initial: "High" }), "InvalidPin", /2 chips fit/)
      assert.deepEqual(Lab.trace(), [])
    })

    labTest("a device tree names the board", () =>
      withDeviceTree("raspberrypi,4-model-b\0brcm,bcm2711\0", () =>
        run(layer, function* () {
          assert.deepEqual((yield* MonadGpio).board, Boards.find("raspberry-pi-4"))
          assert.equal(yield* whileHigh("BOARD13", 27), "High")
        })
      )
    )

    labTest("a Compute Module has its SoC's names, and no header", () =>
      withDeviceTree("raspberrypi,4-compute-module\0brcm,bcm2711\0", () =>
        run(layer, function* () {
          assert.equal((yield* MonadGpio).board.id, "raspberry-pi-cm4")
          yield* refused(OutputPin.open("BOARD11", { initial: "High" }), "InvalidPin", /No header is known/)
          for (const name of ["BCM17", "GPIO17", "gpio17"]) assert.equal(yield* whileHigh(name, 17), "High")
        })
      )
    )

    labTest("the firmware's revision code names the module on a carrier with a tree of its own", () =>
      withDeviceTree("maker,carrier\0brcm,bcm2711\0", () => {
        fs.mkdirSync("/sys/firmware/devicetree/base/system")
        fs.writeFileSync("/sys/firmware/devicetree/base/system/linux,revision", Buffer.from("00d03141", "hex"))
        return run(layer, function* () {
          assert.equal((yield* MonadGpio).board?.id, "raspberry-pi-cm4")
        })
      })
    )

    named("raspberry-pi-400", "a model's everyday name does for its id", function* () {
      assert.equal(yield* whileHigh("BOARD11", 17), "High")
    })

    test("Allwinner's and Rockchip's names need no board", function* () {
      for (const [label, count, name, offset] of [
        ["7022000.pinctrl", 32, "PL1", 1],
        ["300b000.pinctrl", 288, "PC6", 70],
        ["gpio3", 32, "gpio3_b4", 12]
      ]) {
        assert.equal(yield* whileHigh(name, offset, (yield* unnamed(label, count)).side), "High")
      }
    })

    test("an unknown machine has no header names, and works by chip and offset", function* () {
      yield* refused(OutputPin.open("BOARD11", { initial: "High" }), "InvalidPin", /EFFECT_GPIO_BOARD/)
      assert.equal(yield* whileHigh(Lab.pin(17), 17), "High")
    })

    labTest("a user's board finds its chips by parent and by base", () => {
      const board = {
        id: "lab",
        name: "Lab",
        chips: { a: [{ parent: "gpio-sim.0" }], b: [{ base: Lab.socBase }] },
        headers: [
          {
            name: "X",
            pins: [
              { position: 1, names: ["PUMP"], chip: "a", offset: 5 },
              { position: 2, names: ["FAN"], chip: "b", offset: 6 }
            ]
          }
        ]
      }
      return run(NodeGpio.layerWith({ backend, board }), function* () {
        assert.deepEqual([yield* whileHigh("pump", 5), yield* whileHigh("X:2", 6)], ["High", "High"])
      })
    })
  })
}
