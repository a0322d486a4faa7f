import { wiringOf } from "@effect-gpio/naming/BoardTable"
import { expect, it } from "@effect/vitest"
import { InputPin, InterruptPin, MonadGpio, OutputPin, type PinRef } from "effect-gpio"
import { type BoardId, Boards } from "effect-gpio/boards"
import { Circuit, MockGpio } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import { onLayer } from "../../../test/harness/Mock.js"
import { chipsOf } from "../src/Kernels.js"
import { onBoth } from "./Harness.js"

const wiring = (id: BoardId, ref: PinRef) =>
  Effect.map(MonadGpio.lineInfo(ref), ({ chip, offset }) => wiringOf(Boards.find(id)!, chip, offset)).pipe(
    Effect.provide(MockGpio.layer({ board: id }))
  )

it.effect("a Raspberry Pi's pins 3 and 5 have resistors, however they are named, and no other line has", () =>
  Effect.gen(function* () {
    for (const id of ["raspberry-pi-rev1", "raspberry-pi-rev2", "raspberry-pi", "raspberry-pi-5"] as const) {
      for (const ref of ["BOARD3", "BOARD5"]) expect(yield* wiring(id, ref)).toEqual({ pull: "Up", hasBias: true })
    }
    expect((yield* wiring("raspberry-pi-4", 514)).pull).toBe("Up")
    for (const ref of ["GPIO4", { chip: "raspberrypi-exp-gpio", offset: 2 }]) {
      expect((yield* wiring("raspberry-pi-4", ref)).pull).toBeUndefined()
    }
    expect((yield* wiring("raspberry-pi-rev1", 514)).pull).toBeUndefined()
  })
)

it.effect("a chip lacks bias on all its lines, on a header or not", () =>
  Effect.gen(function* () {
    for (const ref of ["P9_12", 533]) expect((yield* wiring("beaglebone-black", ref)).hasBias).toBe(false)
    expect((yield* wiring("orange-pi-pc", "PA6")).hasBias).toBe(true)
  })
)

it("each board's mock has its driver's quirks", () => {
  const having = (quirk: string): string =>
    Boards.all
      .filter((board) => chipsOf(board).some(({ quirks }) => quirks?.some((each) => each === quirk)))
      .map(({ id }) => id)
      .join(" ")
  expect(having("InputOffUntilSet")).toBe("raspberry-pi-5 raspberry-pi-cm5")
  expect(having("BankDebounce")).toBe("beaglebone-black")
  expect(having("DirectionDropsInterrupt")).toBe("orange-pi-pc orange-pi-zero banana-pro")
})

const ownBoard = {
  id: "own",
  name: "Own",
  chips: { io: [{ label: "io" }] },
  withoutBias: ["io"],
  headers: [],
  lines: [{ names: ["DOOR"], chip: "io", offset: 0 }]
}

for (const [title, board, ref, mode, level] of [
  ["a pull-up does nothing on a BeagleBone", "beaglebone-black", "P9_12", "PullUp", "Low"],
  ["a pull-up does nothing on a user's chip without bias", ownBoard, "DOOR", "PullUp", "Low"],
  ["a pull-up works on an Orange Pi", "orange-pi-pc", "PA6", "PullUp", "High"],
  ["a pull-down loses to a Raspberry Pi's resistor", "raspberry-pi-4", "GPIO2", "PullDown", "High"]
] as const) {
  onLayer(title, MockGpio.layer({ board }), function* () {
    expect(yield* (yield* InputPin.open(ref, { mode })).read).toBe(level)
  })
}

it.effect("a Raspberry Pi's chip is also gpiochip4, as on Raspberry Pi OS", () =>
  Effect.gen(function* () {
    expect((yield* MonadGpio.lineInfo({ chip: "gpiochip4", offset: 17 })).number).toBe(529)
  }).pipe(Effect.provide(MockGpio.layer({ board: "raspberry-pi-4" })))
)

onBoth("a board's mock", (layer) => {
  it.effect("keeps the level of a Pi 5's pin that is unused since boot", () =>
    Effect.gen(function* () {
      yield* OutputPin.open("GPIO17", { initial: "Keep" })
      const history = yield* (yield* Circuit).history("GPIO17")
      expect(history.map(({ level }) => level)).toEqual(["High"])
    }).pipe(Effect.scoped, Effect.provide(layer({ board: "raspberry-pi-5", lines: { GPIO17: { pull: "Up" } } })))
  )

  for (const [board, withEdges, without] of [
    ["orange-pi-pc", "PG7", "PD14"],
    ["banana-pro", "PI10", "PI3"]
  ] as const) {
    onLayer(`has interrupts only where the ${board} has`, layer({ board }), function* () {
      yield* InterruptPin.open(withEdges)
      expect((yield* Effect.flip(InterruptPin.open(without)))._tag).toBe("NoEdgeAttribute")
    })
  }

  for (const [board, ref, level] of [
    ["beaglebone-black", "P9_12", "Low"],
    ["raspberry-pi-4", "GPIO17", "High"]
  ] as const) {
    it.effect(`${level === "High" ? "keeps" : "stops"} driving a released output, as the ${board} does`, () =>
      Effect.gen(function* () {
        yield* Effect.scoped(OutputPin.open(ref, { initial: "High", release: "Keep" }))
        expect(yield* (yield* Circuit).level(ref)).toBe(level)
      }).pipe(Effect.provide(layer({ board, lines: { [ref]: { pull: "Down" } } })))
    )
  }
})
