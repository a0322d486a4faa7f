/** board.json uses every field that the first release read. It stays as it is: a later format gets a file of its own. */
import { Effect } from "effect"
import { MonadGpio } from "effect-gpio"
import { Boards } from "effect-gpio/boards"
import { MockGpio } from "effect-gpio/mock"
import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect, it } from "vitest"
import { effectGpio } from "./Built.js"

const path = fileURLToPath(new URL("board.json", import.meta.url))
const board = JSON.parse(readFileSync(path, "utf8"))

it("a released board file is read with nothing dropped", () => {
  expect(Effect.runSync(Boards.check(board))).toMatchObject(board)
})

it.each([
  [["PUMP", "pa3", "OUT.1", "BOARD3", "X1:3", "X1_03"], /^greenhouse-soc \S+ 3$/],
  [["FAN", "BOARD4"], / 1-0020 5$/],
  [["DOOR+", "IN-1", "X2_1"], /^greenhouse-soc \S+ 15$/],
  [["VENT_A"], / 1-0020 0$/],
  [["BOARD1"], /^InvalidPin: .*power/],
  [["BOARD2"], /^InvalidPin: .*ground/],
  [["AIN0"], /^InvalidPin: .*not a GPIO/],
  [["VENT", "BOARD7"], /^InvalidPin: .*The two drawings differ/],
  [["HEATER"], /^InvalidPin: .*moved to the mains board/]
])("its names %j mean what they meant", async (names, meaning) => {
  const meanings = Effect.forEach(names, (name) =>
    Effect.match(MonadGpio.lineInfo(name), {
      onSuccess: ({ chip, offset }) => `${chip.label} ${chip.parent} ${offset}`,
      onFailure: ({ _tag, message }) => `${_tag}: ${message}`
    })
  )
  for (const found of await Effect.runPromise(Effect.provide(meanings, MockGpio.layer({ board })))) {
    expect(found).toMatch(meaning)
  }
})

it("the command shows every pin of it", async () => {
  const { headers } = JSON.parse(await effectGpio("readall", "--backend", "mock", "--board", path, "--json"))
  const gpio = (position: number, names: Array<string>, offset: number) => ({
    position,
    kind: "gpio",
    names,
    line: { offset }
  })
  expect(headers).toMatchObject([
    {
      name: "X1",
      pins: [
        { position: 1, kind: "power", names: ["3V3"] },
        { position: 2, kind: "ground", names: ["GND"] },
        gpio(3, ["PUMP", "PA3", "OUT.1"], 3),
        gpio(4, ["FAN"], 5),
        { position: 5, kind: "unknown" },
        { position: 6, kind: "other", names: ["AIN0"] },
        { position: 7, kind: "disputed", names: ["VENT"] }
      ]
    },
    { name: "X2", pins: [gpio(1, ["DOOR+", "in-1"], 15)] }
  ])
})
