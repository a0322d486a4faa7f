import assert from "node:assert/strict"
import * as Chip from "./Chip.mjs"
import { during, onPi, start, until } from "./Harness.mjs"

// An active-low relay, a pin to keep, and software PWM: on the character device, then on sysfs.
const pins = [17, 22, 23, 5, 6, 24]
const onBoth = (levels) => [...levels, ...levels]
const released = onBoth(["High Low High", "Low High", "Low High Low"])
const leftOn = onBoth(["High Low", "Low High", "Low High"])

/** How programs/Loads.mjs ended once `end` was done to it, and the levels that each pin drove. */
const outcome = async (args, end) => {
  for (const gpio of pins) Chip.drive(gpio, "Low")
  const { states } = Chip.record()
  const program = start("programs/Loads.mjs", args)
  try {
    await during(program, async ({ child, ended, said }) => {
      await said("on")
      await until(() => Chip.level(23) === "High" && Chip.level(24) === "High", "the pulses")
      end(child)
      await until(() => (child.exitCode ?? child.signalCode) !== null, "the program to end")
      await ended
    })
    const { code, signal } = await program.ended
    const driven = (gpio) => states(gpio).filter((state) => state !== "in")
    return [code ?? signal, pins.map((gpio) => driven(gpio).join(" "))]
  } finally {
    Chip.unexportAll()
  }
}

const tell = (child) => child.stdin.write("\n")

onPi("when a process ends with its scopes open", (test) => {
  test("process.exit leaves each pin at its release level", async () =>
    assert.deepEqual(await outcome(["exit"], tell), [3, released]))

  test("so does an uncaught error", async () => assert.deepEqual(await outcome(["throw"], tell), [1, released]))

  test("so does process.exit while a Worker has the pins", async () =>
    assert.deepEqual(await outcome(["worker"], tell), [3, released]))

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    test(`so does ${signal}, which still kills it`, async () =>
      assert.deepEqual(await outcome(["wait"], (child) => child.kill(signal)), [signal, released]))
  }

  test("releaseOnExit: false leaves them as they are", async () =>
    assert.deepEqual(await outcome(["exit", '{ "releaseOnExit": false }'], tell), [3, leftOn]))
})
