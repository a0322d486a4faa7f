import { Conformance, Rig } from "effect-gpio/conformance"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { Lab, onBoth } from "../harness/Kernel.mjs"

const rig = {
  pins: [5, 6, 17].map(Lab.pin),
  level: ({ offset }) => Effect.sync(() => Lab.level(offset)),
  pull: ({ offset }, level) => Effect.sync(() => Lab.drive(offset, level)),
  history: ({ offset }) =>
    Effect.sync(() =>
      Lab.trace().flatMap((entry) => (entry.offset === offset && entry.state !== "In" ? entry.state : []))
    )
}

onBoth("conformance", (test) => {
  for (const check of Conformance.checks) {
    test(check.name, function* () {
      assert.equal(yield* Effect.provideService(check.run, Rig, rig), "Passed")
    })
  }
})
