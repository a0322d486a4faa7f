// programs/Readme.mjs is the first block of README.md.
import assert from "node:assert/strict"
import * as fs from "node:fs"
import * as Chip from "./Chip.mjs"
import { command, during, onPi, onPl061, start, until } from "./Harness.mjs"

/** Runs `body` once the program has both its pins, then stops it as Ctrl-C does. */
const whileItRuns = (body) =>
  during(start("programs/Readme.mjs"), "SIGKILL", async ({ child, ended }) => {
    const hasInterrupt = () => fs.readFileSync("/proc/interrupts", "utf8").includes("effect-gpio")
    await until(() => child.exitCode !== null || hasInterrupt(), "the button to be opened")
    if (child.exitCode === null) await body()
    child.kill("SIGINT")
    assert.deepEqual(await ended, { code: 0, signal: null, stdout: "", stderr: "" })
  })

onPi("the README's first program", (test) => {
  test("the board is detected", async () => {
    const { board } = JSON.parse((await command("detect", "--json").ended).stdout)
    assert.equal(board.id, "raspberry-pi")
  })

  test("it drives the LED low, pulls the button up, and gives both up at Ctrl-C", async () => {
    Chip.drive(27, "High")
    const { pulls, states } = Chip.record()
    await whileItRuns(() => assert.deepEqual([Chip.functionOf(17), Chip.level(17)], ["out", "Low"]))
    assert.deepEqual([states(17), states(27), [...new Set(pulls(27))]], [["in", "Low", "in"], ["in"], ["Up"]])
  })
})

onPl061("the README's first program", (test) => {
  test("the LED follows the button, and is off after Ctrl-C", async () => {
    Chip.drive(27, "High")
    await whileItRuns(async () => {
      // An edge from before `open` has returned is not reported, and nothing outside shows that moment.
      await until(() => {
        for (const level of ["High", "Low"]) {
          Chip.drive(27, level)
          Chip.shell("sleep 0.3")
        }
        return Chip.level(17) === "High"
      }, "the first press")
      for (const [button, led] of [
        ["High", "Low"],
        ["Low", "High"],
        ["High", "Low"],
        ["Low", "High"]
      ]) {
        Chip.drive(27, button)
        await until(() => Chip.level(17) === led, `the LED to be ${led}`)
      }
    })
    assert.equal(Chip.level(17), "Low")
  })
})
