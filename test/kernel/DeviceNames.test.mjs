import { MonadGpio, OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { Lab, onBoth } from "../harness/Kernel.mjs"

const until = (setUp, undo) => Effect.acquireRelease(Effect.sync(setUp), () => Effect.sync(undo))
const entry = (name, make) =>
  until(
    () => make(`/dev/${name}`),
    () => fs.rmSync(`/dev/${name}`, { recursive: true, force: true })
  )
const link = (name, target) => entry(name, (path) => fs.symlinkSync(target, path))
const moved = (from, to) =>
  until(
    () => fs.renameSync(`/dev/${from}`, `/dev/${to}`),
    () => fs.renameSync(`/dev/${to}`, `/dev/${from}`)
  )

/** Each name has to reach line 17 of the first chip. */
const reach = function* (refs) {
  for (const ref of refs) yield* Effect.scoped(OutputPin.open(ref, { initial: "High", release: "Low" }))
  assert.deepEqual(
    Lab.traced(17),
    refs.flatMap(() => ["High", "Low"])
  )
}
const on = (...chips) => chips.map((chip) => ({ chip, offset: 17 }))
const labels = Effect.map(MonadGpio.chips, (chips) => chips.map(({ label }) => label).sort())
const three = ["0-0040", Lab.soc, "raspberrypi-exp-gpio"]

onBoth("a chip's names in /dev", (test) => {
  test("with Raspberry Pi OS's link, it is one chip that each name reaches", function* () {
    assert.equal(fs.readlinkSync("/dev/gpiochip4"), "gpiochip0")
    assert.deepEqual(yield* labels, three)
    yield* reach(["GPIO17", 529, ...on(Lab.soc, "gpiochip0", "gpiochip4", "/dev/gpiochip4")])
  })

  test("so it is with a second node, a hard link, a chain of links and a name of the user's own", function* () {
    const numbers = fs.readFileSync("/sys/bus/gpio/devices/gpiochip0/dev", "utf8").trim().split(":")
    yield* entry("gpiochip20", (path) => execFileSync("mknod", [path, "c", ...numbers]))
    yield* entry("gpiochip21", (path) => fs.linkSync("/dev/gpiochip0", path))
    yield* link("gpiochip22", "/dev/gpiochip4")
    yield* link("header", "gpiochip0")
    assert.deepEqual(yield* labels, three)
    yield* reach(["GPIO17", 529, ...on("gpiochip20", "gpiochip21", "gpiochip22", "header")])
  })

  test("what only looks like a chip is passed over", function* () {
    yield* link("gpiochip20", "nowhere")
    yield* link("gpiochip21", "gpiochip21")
    yield* link("gpiochip22", "null")
    yield* entry("gpiochip23", (path) => fs.writeFileSync(path, ""))
    yield* entry("gpiochip24", (path) => fs.mkdirSync(path))
    assert.deepEqual(yield* labels, three)
    yield* reach(["GPIO17"])
  })

  test("a container may show chips under each other's names", function* () {
    yield* moved("gpiochip0", "gpiochip20")
    yield* moved("gpiochip1", "gpiochip0")
    assert.deepEqual(yield* labels, three)
    yield* reach(["GPIO17", 529, ...on(Lab.soc, "gpiochip20")])
  })
})
