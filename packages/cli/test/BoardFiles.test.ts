import { afterAll, expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { Boards } from "effect-gpio/boards"
import { execFileSync, spawn } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { readFile } from "../src/NodeFiles.js"
import { parseJson } from "../src/syntax/Json.js"
import { cli, pi, testOn } from "./Harness.js"

const folder = mkdtempSync(join(tmpdir(), "effect-gpio-"))
afterAll(() => rmSync(folder, { recursive: true }))

const pipe = (name: string): string => {
  execFileSync("mkfifo", [join(folder, name)])
  return join(folder, name)
}

const refusal = (path: string) => Effect.map(Effect.flip(readFile(path)), ({ message }) => message)

it.each([
  ['{\n  "a": 1,\n}', "the comma at line 2, column 9 has nothing after it"],
  ["[1,\r\n 2,\r\n]", "the comma at line 2, column 3 has nothing after it"],
  ['{\n  // pins\n  "a": 1}', '"/" cannot stand at line 2, column 3. JSON has no comments'],
  ["{\n'a': 1}", "line 2, column 1. JSON takes only plain double quotes"],
  ['{"a": 1\n "b": 2}', "line 2, column 2. Is a comma"],
  ['{"a": "b,\n"c": 1}', "line 1, column 10. Is a closing quote"],
  ['{"😀": True}', '"T" cannot stand at line 1, column 7'],
  ['{"a": tru}', '"}" cannot stand at line 1, column 10'],
  ['{"a":\u00a01}', "(U+00A0) cannot stand at line 1, column 6"],
  ['{"a": "\\x"}', '"x" cannot stand at line 1, column 9'],
  ['[" at position 99", x]', "line 1, column 21"],
  ["[017]", "line 1, column 3"],
  ["{}\n{}", "line 2, column 1"],
  ["NaN", "line 1, column 1"],
  ['{"a": [\n1\n', "it ends too soon, at line 2, column 2"],
  [" \n", "it is empty"]
])("the fault in %j has a place", (text, message) => {
  expect(Effect.runSync(Effect.flip(parseJson(text)))).toContain(message)
})

it("a stray character is found wherever it stands", () => {
  const text = JSON.stringify({ a: [-1.5e30, true, null, '\u0001"'], b: {} })
  for (let index = 0; index <= text.length; index++) {
    const broken = `${text.slice(0, index)}\0${text.slice(index)}`
    expect(Effect.runSync(Effect.flip(parseJson(broken)))).toContain(`line 1, column ${index + 1}.`)
  }
})

testOn(pi())("a board file may name its schema", function* () {
  const files = { "./mine": JSON.stringify({ $schema: "board.schema.json", ...Boards.find("raspberry-pi-4") }) }
  expect(yield* cli("get BOARD11 --board ./mine", { files })).toEqual({ status: 0, stdout: "0\n", stderr: "" })
})

it.live("a file of 1 MiB is read, and a longer one, a device or a pipe without end is refused", () =>
  Effect.gen(function* () {
    const file = join(folder, "large.json")
    writeFileSync(file, " ".repeat(2 ** 20))
    expect((yield* readFile(file)).length).toBe(2 ** 20)
    writeFileSync(file, " ", { flag: "a" })
    const endless = pipe("endless.json")
    spawn("sh", ["-c", 'exec cat /dev/zero >"$0"', endless], { stdio: "ignore", timeout: 30_000 })
    for (const path of [file, "/dev/zero", endless]) expect(yield* refusal(path)).toMatch(/larger than 1 MiB/)
    expect(yield* refusal(folder)).toMatch(/is a directory/)
  })
)

it.effect("a pipe is read when its writer comes late, and refused when none does", () =>
  Effect.gen(function* () {
    const late = pipe("late.json")
    const reading = yield* Effect.fork(readFile(late))
    const waiting = yield* Effect.fork(refusal(pipe("silent.json")))
    yield* TestClock.adjust("1 second")
    writeFileSync(late, "{}")
    yield* TestClock.adjust("5 seconds")
    expect([yield* Fiber.join(reading), yield* Fiber.join(waiting)]).toEqual([
      "{}",
      expect.stringMatching(/not ended after 5 seconds/)
    ])
  })
)
