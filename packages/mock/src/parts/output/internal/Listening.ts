/** What parts that only listen have in common. */
import * as Check from "@effect-gpio/checks/Check"
import type { InvalidArgument, InvalidPin, PinRef } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { Circuit } from "../../../Circuit.js"
import { type Pad, Recent } from "../../../internal/Wire.js"
import type { World } from "../../../internal/World.js"
import { breadboard, pinRule } from "../../internal/Breadboard.js"

/** The pads behind a record of pins, which have to differ. */
export const inputPads = <Needed extends string, Optional extends string>(
  needed: ReadonlyArray<Needed>,
  optional: ReadonlyArray<Optional>,
  pins: unknown
): Effect.Effect<Record<Needed, Pad> & Partial<Record<Optional, Pad>>, InvalidPin | InvalidArgument, Circuit> =>
  Effect.gen(function* () {
    const rules = Object.fromEntries([...needed, ...optional].map((name) => [name, pinRule]))
    const given = yield* Check.options(undefined, rules, pins, "pins")
    for (const name of needed) yield* Check.argument(undefined, `pins.${name}`, pinRule, given[name])
    const { pad } = yield* breadboard
    const pads: Record<string, Pad> = {}
    for (const [name, ref] of Object.entries(given)) {
      const found = yield* pad(ref as PinRef)
      if (Object.values(pads).includes(found)) return yield* Check.invalid(ref, `pins.${name}`, "a pin of its own", ref)
      pads[name] = found
    }
    return pads as Record<Needed, Pad> & Partial<Record<Optional, Pad>>
  })

export interface Log<A> {
  /** Records the value if it has changed. */
  readonly note: () => void
  readonly entries: () => ReadonlyArray<{ readonly value: A; readonly timestamp: bigint }>
}

/** A history that starts with the value now. */
export const logOf = <A>(world: World, current: () => A): Log<A> => {
  const recent = new Recent<{ readonly value: A; readonly timestamp: bigint }>(world.historyLimit)
  let value = current()
  recent.push({ value, timestamp: world.now() })
  return {
    note: () => {
      if (current() === value) return
      value = current()
      recent.push({ value, timestamp: world.now() })
    },
    entries: () => recent.toArray()
  }
}
