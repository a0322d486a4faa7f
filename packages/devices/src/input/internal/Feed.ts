import type { UseError } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Life } from "../../internal/Life.js"
import type { InputEvent } from "../InputEvent.js"

const capacity = 1024

/** The recent events of one stream. A reader is only a position in it, so a slow one holds up nobody. */
class Log<A extends InputEvent<string>> {
  private readonly ring: Array<A> = []
  private written = 0
  /** The first event that no reader has had, where a new reader starts. */
  private unread = 0
  lostEdges = 0

  constructor(readonly tag: string | undefined) {}

  add(event: Omit<A, "missed">): void {
    this.ring[this.written++ % capacity] = { ...event, missed: this.lostEdges } as A
    this.lostEdges = 0
  }

  reader(life: Life): Effect.Effect<A, UseError> {
    let position = this.unread
    const next: Effect.Effect<A, UseError> = Effect.suspend(() => {
      if (life.ended !== undefined && (life.closed || position === this.written)) return Effect.failCause(life.ended)
      // What came before a failure is still given, so the failure is left for the line above.
      if (position === this.written)
        return Effect.zipRight(Effect.ignore(life.until(() => position < this.written)), next)
      const dropped = Math.max(0, this.written - capacity - position)
      position += dropped
      const event = this.ring[position++ % capacity] as A
      this.unread = Math.max(this.unread, position)
      return Effect.succeed(dropped === 0 ? event : { ...event, missed: event.missed + dropped })
    })
    return next
  }
}

/** A device's streams. Each has a log of its own, so reading one takes nothing from another. */
export class Feed<A extends InputEvent<string>> {
  private readonly logs: Array<Log<A>> = []

  constructor(private readonly life: Life) {}

  /** The events with this tag, or all, from now on. */
  stream(tag?: A["_tag"]): Stream.Stream<A, UseError> {
    const log = new Log<A>(tag)
    this.logs.push(log)
    return Stream.suspend(() => Stream.repeatEffect(log.reader(this.life)))
  }

  emit(event: Omit<A, "missed">): void {
    if (this.life.ended !== undefined) return
    for (const log of this.logs) if (log.tag === undefined || log.tag === event._tag) log.add(event)
    this.life.changed()
  }

  lose(edges: number): void {
    for (const log of this.logs) log.lostEdges += edges
  }
}
