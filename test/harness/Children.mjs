// Starts other programs, waits for them and ends them.
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { dirname } from "node:path"
import { setTimeout as pause } from "node:timers/promises"

export { pause }

export const until = async (condition, what) => {
  for (const deadline = Date.now() + 180_000; !condition(); await pause(25)) {
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`)
  }
}

const children = []

/** A program that a failed test left running would keep the guest from ending. */
export const killAll = () =>
  Promise.all(children.splice(0).map((child) => child.kill("SIGKILL") && once(child, "exit")))

/** Starts a command in the suite's folder. `said` waits for a piece of its `output`, and `ended` gives how it ended. */
export const launch = (command, args, options = {}) => {
  const child = spawn(command, args, { cwd: dirname(process.argv[1]), ...options })
  const output = { stdout: "", stderr: "" }
  child.stdout.on("data", (data) => (output.stdout += data))
  child.stderr.on("data", (data) => (output.stderr += data))
  let over = false
  const ended = once(child, "close").then(([code, signal]) => {
    over = true
    return { ...output, code, signal }
  })
  children.push(child)
  const said = async (text) => {
    await until(() => over || output.stdout.includes(text), JSON.stringify(text))
    assert.ok(output.stdout.includes(text), `it ended without saying ${text}: ${output.stdout}${output.stderr}`)
  }
  return { child, ended, output, said }
}

/** The same for a Node program. */
export const start = (file, args = [], options = {}) => launch(process.execPath, [file, ...args], options)

/** Runs `body` while a program runs, then sends the signal if it is still there. Gives how it ended. */
export const during = async (program, signal, body) => {
  try {
    await body(program)
  } finally {
    program.child.kill(signal)
    await program.ended
  }
  return program.ended
}

/** What a program printed. It must have succeeded. */
export const printed = async ({ ended }) => {
  const { code, stderr, stdout } = await ended
  assert.equal(code, 0, stderr)
  return stdout
}
