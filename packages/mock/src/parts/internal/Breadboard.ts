/** What a simulated part needs of the circuit that it is fitted to. */
import { pace } from "@effect-gpio/fibers/Pace"
import type { InvalidPin, PinRef } from "effect-gpio"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Circuit } from "../../Circuit.js"
import { type Fittings, fittings } from "../../internal/Controls.js"
import type { Pad } from "../../internal/Wire.js"
import { type World, WorldKey } from "../../internal/World.js"
import type { Level } from "../../MockOptions.js"
import * as Contact from "./Contact.js"

export interface Breadboard {
  readonly world: World
  /** The pad behind any name that `Circuit` takes. */
  readonly pad: (ref: PinRef) => Effect.Effect<Pad, InvalidPin>
  /** Sleeps until a time in nanoseconds, on the circuit's clock. */
  readonly sleepTo: (deadline: bigint) => Effect.Effect<void>
}

export const breadboard: Effect.Effect<Breadboard, never, Circuit> = Effect.map(Circuit, (circuit) => {
  const world = circuit[WorldKey] as World
  const { find, sleepTo } = fittings.get(world) as Fittings
  return {
    world,
    sleepTo: (deadline) => Effect.zipRight(pace, sleepTo(deadline)),
    pad: (ref) => Effect.map(find(ref), (line) => line.pad)
  }
})

/** A part's getter. Like its movements, it lets timers run when it is used in a loop. */
export const look = <A>(read: () => A): Effect.Effect<A> => Effect.map(pace, read)

export const fit: typeof Contact.fit = (part, pin, remove) =>
  Effect.map(Contact.fit(part, pin, remove), ({ present, use }) => ({
    present,
    use: (operation) => Effect.zipRight(pace, use(operation))
  }))

/** Calls `listener` at each change of a pad's level, at once, until the scope closes. */
export const listen = (pad: Pad, listener: (level: Level) => void): Effect.Effect<void, never, Scope.Scope> =>
  Effect.asVoid(
    Effect.acquireRelease(
      Effect.sync(() => pad.listeners.add(listener)),
      () => Effect.sync(() => pad.listeners.delete(listener))
    )
  )

/** Drives a pad from outside. `undefined` lets go of it. */
export const drive = (pad: Pad, level: Level | undefined): void => {
  pad.outside = level
  pad.settle()
}
