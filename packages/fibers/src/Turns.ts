import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"

/**
 * A lock that is handed straight to whoever has waited longest. Effect's `Semaphore` lets the fiber that releases it
 * take it again first, so a loop of reads would keep a pulse from ever ending.
 */
export class Turns {
  /** The first has the lock. */
  private readonly queue: Array<Deferred.Deferred<void>> = []

  /** The wait can be interrupted where the caller can; `effect` cannot. */
  take<A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E> {
    return Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(Deferred.make<void>(), (turn) => {
        const waited = this.queue.push(turn) === 1 ? effect : Effect.zipRight(restore(Deferred.await(turn)), effect)
        return Effect.ensuring(
          waited,
          Effect.sync(() => {
            const index = this.queue.indexOf(turn)
            this.queue.splice(index, 1)
            if (index === 0 && this.queue[0] !== undefined) Deferred.unsafeDone(this.queue[0], Effect.void)
          })
        )
      })
    )
  }
}
