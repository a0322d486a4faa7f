import { expect, it } from "@effect/vitest"
import { MonadGpio } from "effect-gpio"
import type { Circuit, MockChip } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import { highWith, onBoth, refuses, trees } from "./Harness.js"

const zero3: ReadonlyArray<MockChip> = [
  { label: "7022000.pinctrl", lineCount: 32, base: 352 },
  { label: "300b000.pinctrl", lineCount: 288, base: 0 }
]
const banks = (parentOf: (bank: number) => string | undefined): ReadonlyArray<MockChip> =>
  [0, 1, 2, 3].map((bank) => ({ label: `gpio${bank}`, parent: parentOf(bank), lineCount: 32 }))
const pi: MockChip = { label: "pinctrl-bcm2711", lineCount: 58 }

const drives = (wires: Record<string, number>) =>
  Effect.gen(function* () {
    for (const [name, wire] of Object.entries(wires)) expect([name, yield* highWith(name)]).toEqual([name, [wire]])
  })

onBoth("a SoC's own names", (layer) => {
  const test = (
    name: string,
    chips: ReadonlyArray<MockChip>,
    body: Effect.Effect<unknown, unknown, MonadGpio | Circuit>
  ) => it.effect(name, () => Effect.provide(body, layer({ chips })))

  test("reach both of Allwinner's chips", zero3, drives({ PC6: 70, pc6: 70, PC06: 70, PI16: 272, PL1: 353 }))

  test(
    "do not spill into the next port or chip",
    zero3,
    Effect.forEach(["PC32", "PJ0", "PM0"], (name) => refuses(name, /no pin named/))
  )

  test("are suggested for a near miss", zero3, refuses("P_C6", /Write "PC6"/))

  for (const parent of [undefined, "pinctrl"]) {
    test(
      `reach Rockchip's banks under ${parent ?? "no known device"}`,
      banks(() => parent),
      drives({ GPIO3_A4: 100, gpio0_d7: 31, GPIO1_B0: 40 })
    )
  }

  test(
    "do not spill into the next group or bank",
    [{ label: "gpio0", lineCount: 24 }, ...banks(() => undefined).slice(1)],
    Effect.forEach(["GPIO1_A8", "GPIO1_E0", "GPIO0_D0", "GPIO4_A0"], (name) => refuses(name, /no pin named/))
  )

  for (const [tree, { devices }] of Object.entries(trees)) {
    const chips = Object.entries(devices).map(([key, parent]) => ({
      label: key.startsWith("gpio") ? key : parent,
      parent,
      lineCount: key === "pio" ? 224 : 32
    }))
    if (chips.length === 0) continue
    test(
      `are found on the chips of ${tree}`,
      chips,
      Effect.gen(function* () {
        for (const [key, parent] of Object.entries(devices)) {
          const [name, offset] = key === "pio" ? ["PC6", 70] : key === "r_pio" ? ["PL1", 1] : [`${key}_B2`, 10]
          expect(yield* MonadGpio.lineInfo(name)).toMatchObject({ chip: { parent }, offset })
        }
      })
    )
  }

  test(
    "are not given to another maker's pin controller",
    [
      { label: "1000000.pinctrl", lineCount: 160 },
      { label: "2000000.pinctrl", lineCount: 150 }
    ],
    refuses("PC6", /no pin named/)
  )

  test(
    "are not given to another maker's banks, but the line is offered",
    banks((bank) => `209${bank}000.gpio`),
    refuses("GPIO3_A4", /not known as a Rockchip bank.*\{ chip: "gpio3", offset: 4 \}/)
  )

  test(
    "are not given to banks that were labelled out of order",
    banks((bank) => trees["px30-evb"]!.devices[`gpio${(bank + 1) % 4}`]),
    refuses("GPIO0_A4", /not known as a Rockchip bank/)
  )

  test("are refused when two chips have them", [zero3[1]!, { ...zero3[1]!, base: 600 }], refuses("PC6", /2 lines/))

  test(
    "give way to a line that the kernel names so, and letter case does not choose between them",
    [...zero3, { label: "expander", lineCount: 8, base: 500, names: ["PC6"] }],
    Effect.zipRight(refuses("pc6", /2 lines/), drives({ PC6: 500, PC7: 71 }))
  )

  for (const label of ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"]) {
    test(
      `work on an unknown model with ${label}, where a header's do not`,
      [{ label, lineCount: 54 }],
      Effect.zipRight(refuses("BOARD11", /need a board/), drives({ GPIO17: 17, bcm44: 44 }))
    )
  }

  it.effect("leave GPIOn to a carrier that numbers its own terminals so", () =>
    Effect.zipRight(refuses("GPIO2", /no pin named/), drives({ GPIO1: 5, BCM1: 1 })).pipe(
      Effect.provide(layer({ board: "raspberry-pi-cm4", chips: [{ ...pi, lines: { 5: { name: "GPIO1" } } }] }))
    )
  )

  it.effect("do not reach a line that a Raspberry Pi's header lacks", () =>
    Effect.forEach(["GPIO27", "BCM47"], (name) => refuses(name, /no pin named/)).pipe(
      Effect.provide(layer({ board: "raspberry-pi-rev1" }))
    )
  )
})
