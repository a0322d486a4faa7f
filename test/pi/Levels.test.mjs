import { OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import * as Chip from "./Chip.mjs"
import { onBoth, onPi } from "./Harness.mjs"

onBoth(onPi, "a Pi's registers", (test) => {
  test("an output drives its first level, each write and its release level, and nothing else", function* () {
    Chip.drive(17, "High")
    const recording = Chip.record()
    yield* Effect.scoped(
      Effect.gen(function* () {
        yield* (yield* OutputPin.open({ chip: "pinctrl-bcm2835", offset: 17 }, { initial: "Low" })).write("High")
        assert.deepEqual([Chip.functionOf(17), Chip.level(17)], ["out", "High"])
      })
    )
    assert.deepEqual(recording.states(17), ["in", "Low", "High", "Low", "in"])
  })
})
