import assert from "node:assert/strict"
import { hostname, release } from "node:os"
import { describe } from "node:test"
import { during, Lab, labTest, launch, start, until } from "../harness/Kernel.mjs"

const command = "../../dist/cli/effect-gpio.cjs"
const begin = (flags) => start(command, `selftest GPIO17 GPIO27 ${flags}`.trim().split(" "))

const whileJoined = (body) =>
  during(launch("chrt", ["-f", "99", process.execPath, "programs/Jumper.mjs", "17", "27"]), "SIGTERM", ({ said }) =>
    said("joined").then(body)
  )

const directions = () =>
  [17, 27].map((offset) => {
    Lab.exportLine(offset)
    const direction = Lab.attribute(offset, "direction")
    Lab.unexportLine(offset)
    return direction
  })

const driven = () => Lab.trace().filter(({ state }) => state !== "In")

/** Runs it on a terminal, and types once it has asked. */
const answering = async (keys) => {
  const line = `${process.execPath} ${command} selftest GPIO17 GPIO27`
  const { child, ended, said } = launch("script", ["-qec", line, "/dev/null"])
  await said("Go on?")
  child.stdin.write(keys)
  return ended
}

describe("selftest", () => {
  labTest("with no wire it says so, in a report that names the kernel and not the host", async () => {
    const { code, stdout } = await begin("--yes").ended
    assert.equal(code, 1)
    assert.match(stdout, /^No wire joins GPIO17 and GPIO27/m)
    assert.match(stdout, /^koffi +loads$/m)
    assert.ok(stdout.includes(release()) && !stdout.includes(hostname()), stdout)
    assert.deepEqual(directions(), ["in", "in"])
  })

  labTest("with a wire every check passes, on both interpreters", () =>
    whileJoined(async () => {
      const { code, stdout } = await begin("--yes --json").ended
      const { checks } = JSON.parse(stdout)
      const others = checks
        .filter(({ status }) => status !== "pass")
        .map(({ check, interpreter }) => `${interpreter} ${check}`)
      assert.deepEqual([code, checks.length, others], [0, 22, ["sysfs pulls", "sysfs pulls"]], stdout)
      assert.deepEqual(directions(), ["in", "in"])
    })
  )

  labTest("Ctrl-C while it drives leaves both as inputs", () =>
    whileJoined(async () => {
      const { child, ended } = begin("--yes --backend sysfs")
      await until(() => Lab.level(17) === "High", "a high level")
      child.kill("SIGINT")
      assert.equal((await ended).signal, "SIGINT")
      assert.deepEqual(directions(), ["in", "in"])
    })
  )

  labTest("it drives only after a yes that was typed on a terminal", async () => {
    const piped = begin("")
    piped.child.stdin.end("y\n")
    assert.equal((await piped.ended).code, 2)
    for (const keys of ["\n", "\x04"]) {
      const { code, stdout: screen } = await answering(keys)
      assert.equal(code, 1, screen)
      assert.match(screen, /nothing was driven/)
    }
    assert.deepEqual(driven(), [])
    assert.match((await answering("y\n")).stdout, /No wire joins/)
    assert.notDeepEqual(driven(), [])
  })
})
