import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { hostname, release } from "node:os"
import { describe } from "node:test"
import { Lab, labTest, start, until } from "../harness/Kernel.mjs"

const command = "../../dist/cli/effect-gpio.cjs"
const begin = (flags) => start(command, `selftest GPIO17 GPIO27 ${flags}`.trim().split(" "))

const whileJoined = async (body) => {
  const args = ["-f", "99", process.execPath, "programs/Jumper.mjs", "17", "27"]
  const jumper = spawn("chrt", args, { cwd: import.meta.dirname, stdio: ["ignore", "pipe", "inherit"] })
  const closed = once(jumper, "close")
  try {
    await once(jumper.stdout, "data")
    await body()
  } finally {
    jumper.kill()
    await closed
  }
}

const directions = () =>
  [17, 27].map((offset) => {
    Lab.exportLine(offset)
    const direction = fs.readFileSync(`/sys/class/gpio/gpio${Lab.socBase + offset}/direction`, "utf8").trim()
    Lab.unexportLine(offset)
    return direction
  })

const driven = () => Lab.trace().filter(({ state }) => state !== "In")

/** Runs it on a terminal, and types once it has asked. */
const answering = async (keys) => {
  const line = `${process.execPath} ${command} selftest GPIO17 GPIO27`
  const child = spawn("script", ["-qec", line, "/dev/null"], { cwd: import.meta.dirname })
  const closed = once(child, "close")
  let screen = ""
  child.stdout.on("data", (data) => (screen += data))
  await until(() => screen.includes("Go on?") || child.exitCode !== null, "the question")
  child.stdin.write(keys)
  const [code] = await closed
  return { code, screen }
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
      const { code, screen } = await answering(keys)
      assert.equal(code, 1, screen)
      assert.match(screen, /nothing was driven/)
    }
    assert.deepEqual(driven(), [])
    assert.match((await answering("y\n")).screen, /No wire joins/)
    assert.notDeepEqual(driven(), [])
  })
})
