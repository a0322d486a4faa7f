/** vitest erases types, so the one test here has the compiler check this file, and with it `expectations`. */
import { expectTypeOf, it } from "@effect/vitest"
import type { Board } from "effect-gpio"
import type { BoardId, PinName } from "effect-gpio/boards"
import { MockGpio } from "effect-gpio/mock"
import { expectToCompile } from "../../../test/harness/Compiler.js"

declare const on: <B extends BoardId | Board>() => (...names: Array<PinName<B>>) => void

const own = {
  id: "own",
  name: "Own",
  chips: { io: [{ label: "io" }] },
  headers: [
    {
      name: "X1",
      pins: [
        { position: 1, kind: "Ground", names: ["GND"] },
        { position: 2, names: ["RELAY"], chip: "io", offset: 0 }
      ]
    }
  ]
} as const satisfies Board

/** The boards whose names have widened to `string`, or whose pin 99 exists. */
type Loose = {
  [Id in BoardId]: "HEADER:99" extends PinName<Id> ? Id : "BCM99" extends PinName<Id> ? Id : never
}[BoardId]

export const expectations = {
  "a board's names compile": () => {
    on<"raspberry-pi-4">()("GPIO17", "BCM17", "BOARD11", "J8:11", "WPI0", "board11")
    on<"beaglebone-black">()("P9_12", "P8_07", "GPIO1_28", "TIMER4", "P9_41A")
    on<"orange-pi-pc">()("PA14", "BOARD10")
    on<"orange-pi-i96">()("GPIO_A15", "GPIO.A")
    on<"rdk-x3-v2">()("GPIO17", "BCM26", "BOARD40")
    on<"atomic-pi">()("ISH_GPIO_0", "ENCHILADA:9", "BN_INT")
    on<"banana-pro">()("PI19", "WPI0")
    expectTypeOf<PinName<"raspberry-pi-3b-plus">>().toEqualTypeOf<PinName<"raspberry-pi">>()
    on<"raspberry-pi-cm4">()("GPIO0", "BCM27")
    on<typeof own>()("RELAY", "X1:2")
  },
  "other names do not": () => {
    expectTypeOf<Loose>().toBeNever()
    // @ts-expect-error misspelt
    on<"raspberry-pi-4">()("GPOI17")
    // @ts-expect-error a ground pin
    on<"raspberry-pi-4">()("BOARD6")
    // @ts-expect-error beyond this model's header
    on<"raspberry-pi-rev1">()("BOARD40")
    // @ts-expect-error a module has no header
    on<"raspberry-pi-cm4">()("BOARD11")
    // @ts-expect-error disputed
    on<"beaglebone-black">()("P9_41")
    // @ts-expect-error two meanings
    on<"rdk-x3-v1">()("GPIO6")
    // @ts-expect-error a ground pin
    on<typeof own>()("X1:1")
  },
  "nor does a misspelt id": () => {
    MockGpio.layer({ board: own })
    MockGpio.layer({ board: "raspberry-pi-3b+" })
    MockGpio.layer({ board: "raspberry-pi-zero-2-w" })
    // @ts-expect-error no such board
    MockGpio.layer({ board: "raspberry-pi4" })
  }
}

it("the compiler accepts and refuses what this file expects it to", () => expectToCompile(import.meta.url))
