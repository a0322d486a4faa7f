import { NodeGpio } from "effect-gpio/node"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { describe, it } from "node:test"
import * as Lab from "./Lab.mjs"

export const layers = { sysfs: NodeGpio.layerSysfs, cdev: NodeGpio.layerCdev }

/** The lines that tests may use. Each test finds them free, inputs, and low. */
const offsets = [5, 6, 13, 17, 22, 27]

/** Ways to kill the programs that were started. One that a failed test left running would keep the guest from ending. */
const children = []

/** A test with the trace on, which must leave no export, held line or descriptor behind. */
export const labTest = (name, body) =>
  it(name, { timeout: 600_000 }, async () => {
    Lab.unexportAll()
    Lab.reset(offsets)
    const before = Lab.descriptors()
    Lab.startTrace()
    try {
      await body()
    } finally {
      Lab.stopTrace()
      await Promise.all(children.splice(0).map((kill) => kill()))
    }
    assert.deepEqual([Lab.exported(), Lab.held(), Lab.descriptors()], [[], [], before], "something was left behind")
  })

export const run = async (layer, body) => {
  const exit = await Effect.runPromiseExit(Effect.gen(body).pipe(Effect.scoped, Effect.provide(layer)))
  if (Exit.isFailure(exit)) throw Cause.squash(exit.cause)
  return exit.value
}

/** Defines tests for these interpreters. A test's body is a generator of effects, run in a scope. */
export const on = (interpreters, title, define) => {
  for (const interpreter of interpreters) {
    describe(`${title}, on ${interpreter}`, () =>
      define((name, body) => labTest(name, () => run(layers[interpreter], body)), interpreter))
  }
}

export const onBoth = (title, define) => on(Object.keys(layers), title, define)

/** The effect's error, which must have this tag and a message like this. */
export const refused = (effect, tag, message = /./) =>
  Effect.map(Effect.flip(effect), (error) => {
    assert.equal(error._tag, tag, error.message)
    assert.match(error.message, message)
    return error
  })

export const until = async (condition, what) => {
  for (const deadline = Date.now() + 180_000; !condition();) {
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`)
    await new Promise((resolve) => setTimeout(resolve, 25))
  }
}

/** Starts a Node program. `said` waits for a piece of its output, and `ended` gives how it ended. */
export const start = (file, args = [], options = {}) => {
  const child = spawn(process.execPath, [file, ...args], { cwd: import.meta.dirname, ...options })
  const result = { stdout: "", stderr: "" }
  child.stdout.on("data", (data) => (result.stdout += data))
  child.stderr.on("data", (data) => (result.stderr += data))
  let over = false
  const ended = once(child, "close").then(([code, signal]) => {
    over = true
    return { ...result, code, signal }
  })
  children.push(() => child.kill("SIGKILL") && once(child, "exit"))
  const said = async (text) => {
    await until(() => over || result.stdout.includes(text), JSON.stringify(text))
    assert.ok(result.stdout.includes(text), `it ended without saying ${text}: ${result.stdout}${result.stderr}`)
  }
  return { child, ended, said }
}
