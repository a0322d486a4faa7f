/** Reads and drives the wires of a simulated board. */
import { type PinRef, PinValue } from "effect-gpio"
import { Circuit, type Level } from "effect-gpio/mock"
import * as Effect from "effect/Effect"

export const nothingHeld = { exports: [], requests: [], descriptors: 0 }
export const resources = Effect.flatMap(Circuit, (circuit) => circuit.resources)

export const history = (ref: PinRef) => Effect.flatMap(Circuit, (circuit) => circuit.history(ref))

/** Every level that the wire has had. */
export const levels = (ref: PinRef) => Effect.map(history(ref), (all) => all.map((change) => change.level))

/** A wire's history, as `High@10` for a change at 10 ms. */
export const timeline = (ref: PinRef) =>
  Effect.map(history(ref), (all) => all.map(({ level, timestamp }) => `${level}@${Number(timestamp) / 1e6}`))

/** The times of a wire's edges, in milliseconds. */
export const edges = (ref: PinRef) =>
  Effect.map(history(ref), (all) => all.slice(1).map(({ timestamp }) => Number(timestamp) / 1e6))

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
