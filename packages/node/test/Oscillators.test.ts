import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { oscillator } from "../src/internal/Oscillators.js"

it("the pulse thread starts from source, and writes both levels", async ({ onTestFinished }) => {
  const directory = mkdtempSync(`${tmpdir()}/pulses-`)
  const value = `${directory}/value`
  const descriptor = openSync(value, "w")
  const pulses = await Effect.runPromise(oscillator(descriptor, 0))
  onTestFinished(async () => {
    await Effect.runPromise(pulses.close)
    closeSync(descriptor)
    rmSync(directory, { recursive: true })
  })
  pulses.run(20e6, 10e6)
  const level = (): string => readFileSync(value, "utf8")
  for (const digit of "10") await expect.poll(level, { interval: 3, timeout: 20_000 }).toBe(digit)
})
