/** Runs a test on a simulated board, and reads its wires. */
import { expect, it } from "@effect/vitest"
import { type World, WorldKey } from "@effect-gpio/mock/internal/World"
import { type InterruptPin, type MonadGpio, type PinRef, PinValue } from "effect-gpio"
import { Circuit, type Level, MockGpio, type MockOptions } from "effect-gpio/mock"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import type { YieldWrap } from "effect/Utils"

export type Backend = "sysfs" | "cdev"
export const backends: ReadonlyArray<Backend> = ["sysfs", "cdev"]

export const board = (backend: Backend, options: MockOptions = {}): Layer.Layer<MonadGpio | Circuit, unknown> =>
  backend === "sysfs" ? MockGpio.layerSysfs(options) : MockGpio.layerCdev(options)

type Step = YieldWrap<Effect.Effect<unknown, unknown, MonadGpio | Circuit | Scope.Scope>>
type Body = (circuit: Circuit, backend: Backend) => Generator<Step, void, never>

/** Every test also checks that, once its scope has closed, the kernel holds what it held before. */
const on =
  (...chosen: ReadonlyArray<Backend>) =>
  (name: string, options: MockOptions, body: Body): void => {
    for (const backend of chosen) {
      it.effect(chosen.length > 1 ? `${name} (${backend})` : name, () =>
        Effect.gen(function* () {
          const circuit = yield* Circuit
          const before = yield* circuit.resources
          yield* Effect.scoped(Effect.gen(() => body(circuit, backend)))
          expect(yield* circuit.resources).toEqual(before)
        }).pipe(Effect.provide(board(backend, options)))
      )
    }
  }

export const onBoth = on("sysfs", "cdev")
export const onSysfs = on("sysfs")
export const onCdev = on("cdev")

/** Does to the mock's pins what the end of a real process would. */
export const exit = (circuit: Circuit) => Effect.sync(() => (circuit[WorldKey] as World).exit())

export const twoChips = {
  chips: [
    { label: "soc", lineCount: 8, names: ["A0", "A1", "A2", "A3"] },
    { label: "expander", lineCount: 8, names: ["B0", "B1", "B2", "B3"] }
  ]
} satisfies MockOptions

export const nothingHeld = { exports: [], requests: [], descriptors: 0 }

export const millis = (count: number): bigint => BigInt(count) * 1_000_000n

/** Every level that the wire has had. */
export const levels = (ref: PinRef) =>
  Effect.flatMap(Circuit, (circuit) => circuit.history(ref)).pipe(
    Effect.map((history) => history.map((change) => change.level))
  )

/** The levels now, as a word whose bit 0 is the first wire. */
export const wordOn = (refs: ReadonlyArray<PinRef>) =>
  Effect.flatMap(Circuit, (circuit) => Effect.forEach(refs, (ref) => circuit.level(ref))).pipe(
    Effect.map((all) => all.reduce((word, level, bit) => word + (level === "High" ? 2 ** bit : 0), 0))
  )

/** The global numbers of the lines whose wires have changed, among the first `count`. */
export const moved = (count = 32) =>
  Effect.filter(
    Array.from({ length: count }, (_, number) => number),
    (number) => Effect.map(levels(number), (all) => all.length > 1)
  )

export const driveAll = (ref: PinRef, all: ReadonlyArray<Level>) =>
  Effect.flatMap(Circuit, (circuit) => Effect.forEach(all, (level) => circuit.drive(ref, level), { discard: true }))

/** "High", "Low", "High" and so on. */
export const alternating = (length: number): Array<Level> =>
  Array.from({ length }, (_, index) => PinValue.fromBoolean(index % 2 === 0))

/** Empties a pin's queue without waiting. */
export const queued = (pin: InterruptPin) =>
  Stream.repeatEffect(pin.pollTimeout(0)).pipe(
    Stream.filterMapWhile((value) => value),
    Stream.runCollect,
    Effect.map(Chunk.toArray)
  )

export const take = <A, E>(stream: Stream.Stream<A, E>, count: number) =>
  Effect.map(Stream.runCollect(Stream.take(stream, count)), Chunk.toArray)

/** Forks an effect, and lets it run until it has to wait. */
export const start = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.zipLeft(Effect.fork(effect), TestClock.adjust(0))

export const isWaiting = <A, E>(fiber: Fiber.Fiber<A, E>) =>
  Effect.zipRight(TestClock.adjust(0), Effect.map(Fiber.poll(fiber), Option.isNone))

/** The tag of the error that an effect fails with, or "no error". A defect fails the test. */
export const tagOf = <A, E extends { readonly _tag: string }, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.match(effect, { onFailure: (error): string => error._tag, onSuccess: () => "no error" })
