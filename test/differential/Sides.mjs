// One machine, twice: the lab's kernel, and a mock that is set up like it.
import { Circuit, MockGpio } from "effect-gpio/mock"
import { NodeSysfsFs } from "effect-gpio/node"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { readFileSync } from "node:fs"
import { layers } from "../harness/Effects.mjs"
import * as Lab from "../harness/Lab.mjs"

/** Lines that the outside world pulls. */
export const pulled = [5, 6]
/** A line that only its own bias pulls: on gpio-sim, a bias overwrites the outside pull. */
export const biased = 17
export const offsets = [...pulled, biased]

const chips = (onRelease) => [
  {
    label: Lab.soc,
    parent: "gpio-sim.0",
    base: Lab.socBase,
    lineCount: 58,
    names: Array.from({ length: 28 }, (_, offset) => (offset < 2 ? "" : `GPIO${offset}`)),
    lines: Object.fromEntries(pulled.map((offset) => [offset, { pull: "Down" }])),
    onRelease
  },
  {
    label: "raspberrypi-exp-gpio",
    parent: "gpio-sim.1",
    lineCount: 8,
    lines: { 2: { heldBy: "led-power", direction: "Out", level: "High" } },
    onRelease
  }
]

/** `onRelease` is there to be set wrong, to show that the comparison notices. */
export const mock = (interpreter, onRelease = "Float") => ({
  layer: (interpreter === "cdev" ? MockGpio.layerCdev : MockGpio.layerSysfs)({ chips: chips(onRelease) }),
  pull: (offset, level) =>
    Effect.flatMap(Circuit, (circuit) => circuit.pull(Lab.pin(offset), level === "High" ? "Up" : "Down")),
  levels: Effect.flatMap(Circuit, (circuit) => Effect.forEach(offsets, (offset) => circuit.level(Lab.pin(offset))))
})

const turn = Effect.async((resume) => void setImmediate(() => resume(Effect.void)))

const reset = Effect.sync(() => Lab.reset(offsets))

export const kernel = (interpreter) => ({
  layer: Layer.merge(layers[interpreter], NodeSysfsFs.layer).pipe(
    Layer.provide(Layer.scopedDiscard(Effect.acquireRelease(reset, () => reset)))
  ),
  pull: (offset, level) => Effect.sync(() => Lab.drive(offset, level)),
  levels: Effect.gen(function* () {
    // A gpio-sim line that stops being an output keeps its level until its pull is written again.
    for (const offset of offsets) {
      Lab.drive(offset, readFileSync(`/lab/soc/sim_gpio${offset}/pull`, "utf8").startsWith("pull-up") ? "High" : "Low")
    }
    // Two turns of the event loop include a whole wait for I/O, which delivers the interrupts.
    yield* Effect.zipRight(turn, turn)
    return offsets.map((offset) => Lab.level(offset))
  })
})
