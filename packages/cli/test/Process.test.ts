/** What only a real process shows. The bundle itself is tested on the kernel. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { text } from "node:stream/consumers"
import { afterAll, expect, it, vi } from "vitest"

const folder = mkdtempSync(join(tmpdir(), "effect-gpio-"))
afterAll(() => rmSync(folder, { recursive: true }))

const start = (...args: Array<string>) => {
  const child = spawn(process.execPath, ["--import", "tsx", "packages/cli/src/main.ts", "--backend", "mock", ...args], {
    cwd: new URL("../../..", import.meta.url),
    env: { PATH: process.env.PATH },
    timeout: 55_000
  })
  let stderr = ""
  child.stderr.on("data", (data) => (stderr += data))
  return { child, ended: once(child, "close").then(([code, signal]) => ({ code, signal, stderr })) }
}

it("a closed pipe ends a hold, quietly", async () => {
  const { child, ended } = start("set", "17=1", "--json")
  child.stdout.destroy()
  expect(await ended).toEqual({ code: 0, signal: null, stderr: "" })
})

it("Ctrl-C ends a recording whole, and then kills a command that it cut short", async () => {
  const file = join(folder, "a.vcd")
  const { child, ended } = start("watch", "17", "--count", "1", "--vcd", file)
  await vi.waitUntil(() => existsSync(file) && readFileSync(file, "utf8") !== "", { timeout: 50_000 })
  child.kill("SIGINT")
  expect(await ended).toEqual({ code: null, signal: "SIGINT", stderr: "" })
  expect(readFileSync(file, "utf8")).toMatch(/\n#0\n0!\n#\d+\n$/)
})

it("a file that cannot be written is one line on stderr", async () => {
  const { code, stderr } = await start("watch", "17", "--vcd", join(folder, "none", "a.vcd")).ended
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^effect-gpio: cannot write .*\(ENOENT\)\.\n$/)])
})

const pins = [{ position: 1, names: ["PUMP"], chip: "io", offset: 5 }]
const board = JSON.stringify({
  id: "cafe",
  name: "Café",
  chips: { io: [{ label: "io" }] },
  headers: [{ name: "X1", pins }]
})

it.each([
  ["UTF-8 with a byte-order mark is read", Buffer.from(`\ufeff${board}`), 0, /Café/],
  ["UTF-16 is read", Buffer.from(`\ufeff${board}`, "utf16le"), 0, /Café/],
  ["a legacy code page is refused", Buffer.from(board, "latin1"), 1, /not UTF-8/]
])("a board file in %s", async (_, bytes, status, output) => {
  const file = join(folder, "BOARD.JSON")
  writeFileSync(file, bytes)
  const { child, ended } = start("readall", "--board", file)
  const [stdout, { code, stderr }] = await Promise.all([text(child.stdout), ended])
  expect([code, stdout + stderr]).toEqual([status, expect.stringMatching(output)])
})
