/** The 17 pins that hpio's tutorial runs on. */
import { expect, it } from "@effect/vitest"
import { Effect, type Scope } from "effect"
import type { MonadGpio } from "effect-gpio"
import { Circuit, MockGpio, type MockLine } from "effect-gpio/mock"
import { nothingHeld, type Steps } from "../../../test/harness/Mock.js"

const output: MockLine = { direction: "Out", level: "Low" }

export const tutorialWorld = MockGpio.layerSysfs({
  chips: [
    { label: "chip0", lineCount: 16, lines: Object.fromEntries(Array.from({ length: 16 }, (_, n) => [n, output])) },
    { label: "chip1", lineCount: 1, lines: { 0: { level: "High", hasDirection: false, hasEdge: false } } }
  ]
})

/** Runs a program in a fresh world, and checks that it leaves nothing exported or open, however it ends. */
export const runTutorial = <A, E>(program: Effect.Effect<A, E, MonadGpio | Circuit | Scope.Scope>) =>
  Effect.gen(function* () {
    const exit = yield* Effect.exit(Effect.scoped(program))
    expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
    return yield* exit
  }).pipe(Effect.provide(tutorialWorld))

export const tutorial = (name: string, body: () => Steps<MonadGpio>): void =>
  it.effect(name, () => runTutorial(Effect.gen(body)))
