import assert from "node:assert/strict"
import { isDeepStrictEqual } from "node:util"
import * as Chip from "./Chip.mjs"
import { during, onPi, start, until } from "./Harness.mjs"

// An active-low relay, a pin to keep, and software PWM: on the character device, then on sysfs.
const pins = [17, 22, 23, 25, 26, 24]
const onBoth = (levels) => [...levels, ...levels]
const released = onBoth(["High Low High", "Low High", "Low High Low"])
const leftOn = onBoth(["High Low", "Low High", "Low High"])

/** Does `end` to programs/Loads.mjs. It must end with `status`, and the pins must have driven just these `levels`. */
const check = async (args, end, status, levels) => {
  for (const gpio of pins) Chip.drive(gpio, "Low")
  const { states } = Chip.record()
  const driven = () =>
    pins.map((gpio) =>
      states(gpio)
        .filter((state) => state !== "in")
        .join(" ")
    )
  await during(start("programs/Loads.mjs", args), "SIGKILL", async ({ child, said }) => {
    await said("on")
    await until(() => Chip.level(23) === "High" && Chip.level(24) === "High", "the pulses")
    end(child)
    await until(() => (child.exitCode ?? child.signalCode) !== null, "the program to end")
    assert.equal(child.exitCode ?? child.signalCode, status)
    // A Worker's pins are released by processes that outlive the program.
    if (args[0] === "worker") {
      const done = () => isDeepStrictEqual(driven(), levels) && Chip.functionOf(17) + Chip.functionOf(23) === "inin"
      await until(done, "the release").catch(() => {})
    }
    assert.deepEqual(driven(), levels)
  }).finally(Chip.unexportAll)
}

const tell = (child) => child.stdin.write("\n")
const send = (signal) => (child) => child.kill(signal)

onPi("when a process ends with its scopes open", (test) => {
  test("process.exit leaves each pin at its release level", () => check(["exit"], tell, 3, released))

  test("so does an uncaught error", () => check(["throw"], tell, 1, released))

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    test(`so does ${signal}, which still kills it`, () => check(["wait"], send(signal), signal, released))
  }

  test("so does process.exit while a Worker has the pins", () => check(["worker"], tell, 3, released))

  test("so does SIGTERM while a Worker has the pins", () => check(["worker"], send("SIGTERM"), "SIGTERM", released))

  test("releaseOnExit: false leaves them as they are", () =>
    check(["exit", '{ "releaseOnExit": false }'], tell, 3, leftOn))
})
