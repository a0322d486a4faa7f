import * as Effect from "effect/Effect"

/** Drops from the type errors that the configuration rules out. An interpreter that still raises one has a bug. */
export const without =
  <const Tags extends ReadonlyArray<string>>(...tags: Tags) =>
  <A, E extends { readonly _tag: string }, R>(
    effect: Effect.Effect<A, E, R>
  ): Effect.Effect<A, Exclude<E, { readonly _tag: Tags[number] }>, R> =>
    Effect.catchAll(effect, (error) =>
      tags.includes(error._tag) ? Effect.die(error) : Effect.fail(error as Exclude<E, { readonly _tag: Tags[number] }>)
    )
