import type { SysfsEdge } from "@effect-gpio/abi/Sysfs"
import { callOn, lineError } from "@effect-gpio/authoring/Failures"
import type { LineError, PinValue } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { AttributeError, Attributes } from "./Attributes.js"

interface Listener {
  readonly edge: (value: PinValue, missed: number) => void
  readonly fail: (error: LineError) => void
}

export interface EdgeWatch {
  readonly flush: () => void
  readonly close: Effect.Effect<void, LineError>
}

/**
 * Turns sysfs's "something happened" into edges, from now on. It has a descriptor of its own, because reading one
 * marks its interrupts as seen: a `read` of the pin would otherwise swallow an edge. Run it uninterruptibly.
 */
export const watchEdges = (
  files: Attributes,
  edge: SysfsEdge,
  listener: Listener
): Effect.Effect<EdgeWatch, AttributeError> =>
  Effect.flatMap(files.openValue, (file) => {
    const { line } = files
    let last = 0
    let stopped = false
    const watch = file.watch(() => {
      const bit = file.read()
      if (typeof bit !== "number") {
        stop()
        return listener.fail(lineError(line, bit))
      }
      // A pulse may be over by now. With one edge selected, the interrupt itself says which it was.
      if (edge === "rising") return listener.edge("High", 0)
      if (edge === "falling") return listener.edge("Low", 0)
      // The same level twice means a lost edge. Making that edge up could put a false pulse on a motor.
      const missed = bit === last ? 1 : 0
      last = bit
      listener.edge(bit === 1 ? "High" : "Low", missed)
    })
    const stop = (): void => {
      if (!stopped && "stop" in watch) watch.stop()
      stopped = true
    }
    const close = callOn(line, () => {
      stop()
      return file.close()
    })
    if (!("stop" in watch)) return Effect.zipRight(Effect.ignore(close), Effect.fail(lineError(line, watch)))
    // A fresh descriptor counts as interrupted until it is first read.
    const first = file.read()
    if (typeof first !== "number") return Effect.zipRight(Effect.ignore(close), Effect.fail(lineError(line, first)))
    last = first
    return Effect.succeed({ close, flush: () => (stopped ? undefined : watch.flush()) })
  })
