import { InputPin, OutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import assert from "node:assert/strict"
import * as fs from "node:fs"
import { describe } from "node:test"
import { Lab, labTest, onBoth, start, until } from "../harness/Kernel.mjs"

const wires = () => [5, 6, 22, 13, 17, 27].map(Lab.traced)
const twice = (...each) => [...each, ...each]
const on = twice(["Low"], ["Low", "High"], ["High"])
const released = twice(["Low", "High"], ["Low", "High", "Low"], ["High", "In"])
const channel = () => /pwm-3 .*/.exec(fs.readFileSync("/sys/kernel/debug/pwm", "utf8"))[0]

const switchOn = async (program, ending, options) => {
  const running = start(`../../.tmp/programs/${program}.mjs`, [ending], options)
  await running.said("on")
  await until(() => Lab.traced(6).length > 1 && Lab.traced(17).length > 1, "the pulses")
  assert.deepEqual([wires(), Lab.held().length], [on, 6])
  assert.match(channel(), /enabled period: 10000000 ns duty: 5000000 ns/)
  return running
}

const assertReleased = () => {
  assert.deepEqual(wires(), released)
  assert.match(channel(), /\): +period: \d+ ns duty: 0 ns/)
}

describe("a process that ends with loads on releases them", () => {
  for (const [ending, code] of Object.entries({
    exit: 3,
    throw: 1,
    reject: 1,
    "run out of work": 0,
    "exit twice": 4
  })) {
    labTest(`when it is told to ${ending}`, async () => {
      const { child, ended } = await switchOn("Ending", ending)
      child.stdin.end()
      assert.equal((await ended).code, code)
      assertReleased()
    })
  }

  for (const [ending, signal] of [
    ["wait", "SIGINT"],
    ["wait", "SIGTERM"],
    ["wait", "SIGHUP"],
    ["raise again", "SIGINT"]
  ]) {
    labTest(`on ${signal}, and dies of it, when it is told to ${ending}`, async () => {
      const { child, ended } = await switchOn("Ending", ending)
      child.kill(signal)
      assert.equal((await ended).signal, signal)
      assertReleased()
    })
  }

  labTest("but not on a signal that the program handles", async () => {
    const { child, ended, said } = await switchOn("Ending", "handle")
    child.kill("SIGHUP")
    await said("handled")
    assert.deepEqual(wires(), on)
    child.kill("SIGQUIT")
    assert.equal((await ended).signal, "SIGQUIT")
    assertReleased()
  })

  labTest("but not with releaseOnExit off", async () => {
    const { child, ended } = await switchOn("Ending", "opt out")
    child.stdin.end()
    await ended
    assert.deepEqual(wires(), on)
    assert.match(channel(), /duty: 5000000 ns/)
    for (const offset of [5, 6, 22]) Lab.unexportLine(offset)
    fs.writeFileSync("/sys/class/pwm/pwmchip0/unexport", "3")
  })
})

describe("the loads of a Worker are released", () => {
  for (const ending of ["worker exit", "worker throw", "terminate"]) {
    labTest(`and their lines are free while the process goes on: ${ending}`, async () => {
      const { child, ended, said } = await switchOn("InWorker", ending)
      child.stdin.write("now\n")
      await said("worker gone")
      await until(() => Lab.held().length === 0 && !fs.existsSync("/sys/class/pwm/pwmchip0/pwm3"), "the lines")
      assertReleased()
      child.stdin.end()
      assert.equal((await ended).code, 0)
    })
  }

  for (const ending of ["exit", "SIGKILL"]) {
    labTest(`when the main thread ends by ${ending}`, async () => {
      const { child, ended } = await switchOn("InWorker", ending)
      if (ending === "exit") child.stdin.write("now\n")
      else child.kill(ending)
      await ended
      assertReleased()
    })
  }

  labTest("on a system without Perl", async () => {
    fs.mkdirSync("/tmp/bare", { recursive: true })
    fs.copyFileSync("/bin/sleep", "/tmp/bare/sleep")
    const { child, ended } = await switchOn("InWorker", "exit", { env: { PATH: "/tmp/bare" } })
    child.stdin.write("now\n")
    await ended
    assertReleased()
  })

  labTest("by closing, which frees a line at once and leaves no process behind", async () => {
    const { code, stdout } = await start("programs/Reopen.mjs").ended
    assert.deepEqual([code, stdout], [0, "children: 0\n"])
    assert.deepEqual(Lab.traced(17), Array.from({ length: 4 }, () => ["High", "Low"]).flat())
  })
})

onBoth("listeners for the end of the process", (test) => {
  test("are there only while an output has a level to release to", function* () {
    const counts = () => ["exit", "SIGINT", "SIGHUP"].map((event) => process.listenerCount(event))
    const before = counts()
    yield* InputPin.open("GPIO27")
    yield* OutputPin.open("GPIO22", { initial: "Low", release: "Keep" })
    assert.deepEqual(counts(), before)
    const two = Effect.forEach(["GPIO5", "GPIO6"], (ref) => OutputPin.open(ref, { initial: "Low" }))
    assert.deepEqual(
      yield* Effect.scoped(Effect.map(two, counts)),
      before.map((count) => count + 1)
    )
    assert.deepEqual(counts(), before)
  })
})

for (const loop of ["read", "reopen"]) {
  labTest(`Ctrl-C ends a program that does nothing but ${loop}`, async () => {
    const { child, ended, said } = start("../../.tmp/programs/Spin.mjs", [loop])
    await said("on")
    child.kill("SIGINT")
    assert.equal((await ended).signal, "SIGINT")
    assert.equal(Lab.traced(17).at(-1), "Low")
  })
}
