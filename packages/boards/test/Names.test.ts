import { expect, it } from "@effect/vitest"
import { InputPin, InterruptPin, MonadGpio, OutputPort } from "effect-gpio"
import { type BoardId, Boards } from "effect-gpio/boards"
import * as Effect from "effect/Effect"
import { onLayer } from "../../../test/harness/Mock.js"
import { namesOf } from "../src/Known.js"
import { highWith, onBoth, refuses } from "./Harness.js"

/** Written from the sources, apart from the tables: names, and the mock's global number for them. */
const spots: Record<BoardId, Record<string, number>> = {
  "raspberry-pi-rev1": { "BOARD3 P1:3 GPIO0 WPI8": 512, "BOARD13 BCM21 WPI2": 533 },
  "raspberry-pi-rev2": { "BOARD3 WPI8": 514, "BOARD13 WPI2": 539, "P5:3 GPIO28 WPI17": 540, "P5_6 WPI20": 543 },
  "raspberry-pi": { "BOARD27 WPI30 ID_SDA": 512, "BOARD40 GPIO21 WPI29": 533, "J8_07 WPI7": 516 },
  "raspberry-pi-4": { "GPIO17 BCM17 BOARD11 J8:11 WPI0 bOaRd11": 529, "BOARD37 WPI25": 538 },
  "raspberry-pi-5": { "BOARD11 GPIO17": 588, "BOARD32 WPI26": 583 },
  "raspberry-pi-cm": { "GPIO17 BCM17": 529, "GPIO45 bcm45": 557 },
  "raspberry-pi-cm4": { "GPIO17 gpio17 BCM17": 529, "GPIO0 BCM0": 512, "GPIO44 BCM44": 556 },
  "raspberry-pi-cm4s": { "GPIO45 BCM45": 557 },
  "raspberry-pi-cm5": { "GPIO17 BCM17": 588 },
  "beaglebone-black": {
    "P9_12 GPIO1_28": 540,
    "P8_07 P8_7 TIMER4": 546,
    "P9_42 P9_42A": 615,
    P9_41A: 596,
    P9_41B: 628
  },
  "orange-pi-pc": { "PA14 BOARD10": 14, "PD14 BOARD12": 110, "PG7 BOARD40": 199, "PA15 pa15": 15, PL10: 362 },
  "orange-pi-zero": { "PA14 BOARD23": 14, "PG6 BOARD8": 198 },
  "orange-pi-i96": { "BOARD23 GPIO.A GPIO_A15": 15, "BOARD26 GPIO.D": 66, "BOARD5 UART2.TX": 104 },
  "orange-pi-2g-iot": { "BOARD7 GPIO.B24": 56, BOARD37: 126, GPIO_B31: 63 },
  "rdk-x3-v1": { "BOARD11 BCM17 JTG_TDI": 6, "BOARD31 BCM6 GPIO118": 118 },
  "rdk-x3-v2": { "BOARD11 GPIO17": 12, "BOARD37 BCM26": 117, "BOARD22 BCM25": 29, BOARD38: 104 },
  "rdk-x3-module": { BOARD38: 108, BOARD40: 104 },
  "atomic-pi": { "ISH_GPIO_0 BOARD24 ENCHILADA:9": 335, "ISH_GPIO_7 BOARD20": 330, GPIO_DFX_2: 348, I2C2_3P3_SCL: 480 },
  "banana-pro": { "BOARD11 PI19 BCM17 WPI0": 275, "BOARD3 PB21": 53, "BOARD7 PH2": 226, PH24: 248 },
  "lemaker-guitar": { "BOARD3 GPIOE3": 643, "BOARD23 BCM11 WPI14 GPIOC22": 598, GPIOC23: 599, GPIOC6: 582 }
}

const refusals: ReadonlyArray<readonly [BoardId, string, RegExp]> = [
  ["raspberry-pi-4", "BOARD1", /power pin \(3V3\) on the Raspberry Pi 4/],
  ["raspberry-pi-4", "j8:39", /ground pin/],
  ["raspberry-pi-4", "gnd", /ground pin/],
  ["raspberry-pi-4", "BOARD41", /no pin named "BOARD41" on the Raspberry Pi 4/],
  ["raspberry-pi-4", "BOARD 11", /Write "BOARD11"; or/],
  ["raspberry-pi-rev1", "BOARD27", /no pin named/],
  ["beaglebone-black", "BOARD11", /no pin named/],
  ["beaglebone-black", "P9_33", /another job \(AIN4\)/],
  ["beaglebone-black", "P9_41", /two lines.*"P9_41A".*"P9_41B"/],
  ["orange-pi-2g-iot", "BOARD3", /opio.*wiringOP.*"GPIO_B30" or "GPIO_B31"/],
  ["orange-pi-2g-iot", "I2C1.SCL", /opio.*wiringOP/],
  ["rdk-x3-v1", "GPIO6", /two wires.*"BCM6"/],
  ["rdk-x3-v2", "GPIO25", /"BOARD22" or "BOARD37"/],
  ["rdk-x3-module", "gpio25", /"BOARD22" or "BOARD37"/],
  ["banana-pro", "GPIO17", /two wires.*"BCM17"/],
  ["lemaker-guitar", "GPIO25", /two wires.*"BCM25"/],
  ["lemaker-guitar", "BOARD18", /disagree.*write "GPIOC6"/],
  ["lemaker-guitar", "BCM10", /disagree.*write "GPIOC25"/],
  ["lemaker-guitar", "WPI13", /disagree.*write "GPIOC24"/],
  ["lemaker-guitar", "BOARD24", /disagree.*write "GPIOC23"/],
  ["lemaker-guitar", "BOARD26", /disagree.*write "GPIOB19"/]
]

onBoth("a board's names", (layer) => {
  for (const [board, wires] of Object.entries(spots)) {
    onLayer(`on ${board} reach the wires that the sources give`, layer({ board: board as BoardId }), function* () {
      for (const [names, wire] of Object.entries(wires)) {
        for (const name of names.split(" ")) expect([name, yield* highWith(name)]).toEqual([name, [wire]])
      }
    })
  }

  for (const [board, name, message] of refusals) {
    it.effect(`${name} is refused on ${board}`, () => Effect.provide(refuses(name, message), layer({ board })))
  }

  it.effect("come after aliases, which may point at them", () =>
    Effect.gen(function* () {
      expect(yield* highWith("pump")).toEqual([529])
      expect(yield* highWith("BOARD13")).toEqual([516])
    }).pipe(Effect.provide(layer({ board: "raspberry-pi-4", aliases: { pump: "board11", BOARD13: "GPIO4" } })))
  )

  it.effect("refuse a supply pin behind an alias", () =>
    refuses("pump", /"pump" stands for "BOARD2", but "BOARD2" is a power pin/).pipe(
      Effect.provide(layer({ board: "raspberry-pi-4", aliases: { pump: "BOARD2" } }))
    )
  )

  onLayer(
    "come before the kernel's, which still work",
    layer({
      board: "raspberry-pi-4",
      chips: [{ label: "pinctrl-bcm2711", lineCount: 58, names: ["GPIO17", "FAN"] }]
    }),
    function* () {
      expect(yield* highWith("GPIO17")).toEqual([17])
      expect(yield* highWith("FAN")).toEqual([1])
    }
  )

  onLayer("are one line to ownership and to ports", layer({ board: "raspberry-pi-4" }), function* () {
    expect((yield* Effect.flip(OutputPort.open(["BOARD11", "WPI0"], { initial: 0 })))._tag).toBe("InvalidPin")
    yield* InputPin.open("BOARD11")
    expect((yield* Effect.flip(InputPin.open("BCM17")))._tag).toBe("PinBusy")
  })

  onLayer(
    "work in the mock's lines option and in the circuit",
    layer({
      board: "beaglebone-black",
      aliases: { door: "P8_7" },
      lines: { P9_12: { pull: "Up" }, door: { pull: "Up" } }
    }),
    function* (circuit) {
      expect([yield* circuit.level(540), yield* circuit.level(546)]).toEqual(["High", "High"])
      yield* circuit.drive("p9_12", "Low")
      expect(yield* (yield* InputPin.open(540)).read).toBe("Low")
    }
  )

  it.effect("refuse a ground pin in the mock's lines option", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(
        Effect.provide(Effect.void, layer({ board: "raspberry-pi", lines: { BOARD6: {} } }))
      )
      expect(error).toMatchObject({ _tag: "InvalidArgument", message: expect.stringContaining("ground pin") })
    })
  )

  onLayer("lack interrupts where the chip does", layer({ board: "orange-pi-i96" }), function* () {
    yield* InterruptPin.open("GPIO_A2")
    expect((yield* Effect.flip(InterruptPin.open("GPIO_A15")))._tag).toBe("NoEdgeAttribute")
  })

  onLayer("need a board, and the error says how to name one", layer({ board: "none" }), function* () {
    expect((yield* MonadGpio).board).toBeUndefined()
    for (const name of ["BOARD11", "J8:11", "P9_12", "WPI0"])
      yield* refuses(name, /name it in the board option, or write/)
    expect(yield* highWith({ chip: "mock-gpio", offset: 17 })).toEqual([17])
  })

  for (const board of Boards.all) {
    it.effect(`in the pinout of ${board.id} resolve for the GPIO pins, and for no others`, () =>
      Effect.gen(function* () {
        expect((yield* MonadGpio).board).toEqual(board)
        for (const { pins } of Boards.pinout(board)) {
          expect(pins.map((pin) => pin.position)).toEqual(pins.map((_, index) => index + 1))
          for (const { kind, ref } of pins) {
            expect([ref, yield* Effect.isSuccess(MonadGpio.lineInfo(ref))]).toEqual([ref, kind === "Gpio"])
            if (board.id !== "atomic-pi") expect(kind).not.toBe("Unknown")
          }
        }
      }).pipe(Effect.provide(layer({ board })))
    )
  }
})

it("a pinout gives each pin's kind and names", () => {
  const [header] = Boards.pinout(Boards.find("Raspberry-Pi-4")!)
  expect(header?.pins).toHaveLength(40)
  expect([header?.pins[0], header?.pins[10]]).toEqual([
    { position: 1, kind: "Power", name: "3V3", otherNames: [], ref: "J8:1" },
    { position: 11, kind: "Gpio", name: "GPIO17", otherNames: ["BCM17", "WPI0"], ref: "J8:11" }
  ])
})

it("each board is found by its id, and nothing else is", () => {
  expect(Object.keys(spots).map((id) => Boards.find(id))).toEqual(Boards.all)
  expect(["", "none", "constructor", "raspberry"].flatMap((id) => Boards.find(id) ?? [])).toEqual([])
})

it("a model's everyday name finds the board with its header", () => {
  const models = {
    "raspberry-pi": "raspberry-pi-3 raspberry-pi-3b+ Raspberry-Pi-3B-Plus raspberry-pi-zero-2-w raspberry-pi-b+",
    "raspberry-pi-rev2": "raspberry-pi-a",
    "raspberry-pi-4": "raspberry-pi-4b raspberry-pi-400",
    "raspberry-pi-5": "raspberry-pi-500",
    "raspberry-pi-cm": "raspberry-pi-cm3+",
    "raspberry-pi-cm4": "raspberry-pi-compute-module-4",
    "beaglebone-black": "beaglebone-green",
    "orange-pi-zero": "orangepi-zero"
  }
  for (const [id, names] of Object.entries(models)) {
    for (const name of names.split(" ")) expect([name, Boards.find(name)?.id]).toEqual([name, id])
  }
})

it("a name that fits two headers, or a model with other wiring, finds no board", () => {
  const names = ["raspberry-pi-1", "raspberry-pi-b", "rdk-x3", "orange-pi-zero-3", "orange-pi-pc-2"]
  expect(names.flatMap((name) => Boards.find(name) ?? [])).toEqual([])
})

it("no two boards share a name", () => {
  const names = Boards.all.flatMap(namesOf)
  expect(new Set(names).size).toBe(names.length)
})
