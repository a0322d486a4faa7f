import { describe, expect, it } from "@effect/vitest"
import { MonadGpio, OutputPin } from "effect-gpio"
import { Boards } from "effect-gpio/boards"
import { Circuit, MockGpio } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import { moved } from "./Harness.js"

for (const interpreter of ["layerCdev", "layerSysfs"] as const) {
  describe(`on MockGpio.${interpreter}`, () => {
    for (const board of Boards.all) {
      it.effect(`every GPIO of ${board.id} drives the wire that its table gives, and no other`, () =>
        Effect.gen(function* () {
          const circuit = yield* Circuit
          const chips = yield* MonadGpio.chips
          const pins = board.headers.flatMap(({ name, pins }) =>
            pins.flatMap((pin) => ("chip" in pin ? [{ ...pin, names: [`${name}:${pin.position}`, ...pin.names] }] : []))
          )
          const driven: Array<number> = []
          for (const { chip, names, offset } of [...pins, ...(board.lines ?? [])]) {
            const matches = board.chips[chip]!
            const [only, ...others] = chips.filter((info) =>
              matches.some((match) => expect.objectContaining(match).asymmetricMatch(info))
            )
            expect(others).toEqual([])
            const wire = only!.base! + offset
            yield* Effect.scoped(
              Effect.gen(function* () {
                yield* OutputPin.open(names[0]!, { initial: "High", release: "Low" })
                expect(yield* circuit.level(wire)).toBe("High")
              })
            )
            driven.push(wire)
            for (const name of names) expect((yield* MonadGpio.lineInfo(name.toLowerCase())).number).toBe(wire)
          }
          expect(new Set(yield* moved)).toEqual(new Set(driven))
        }).pipe(Effect.provide(MockGpio[interpreter]({ board })))
      )
    }
  })
}
