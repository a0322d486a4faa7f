/** What output devices share: the latest command owns the device, and whatever goes wrong switches it off. */
import { andAlways } from "@effect-gpio/fibers/Cleanup"
import { raceWaits } from "@effect-gpio/fibers/Sleep"
import type { GpioError, InvalidArgument, PinClosed, PinRef } from "effect-gpio"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as PubSub from "effect/PubSub"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { Life, type OwnPins, twice } from "../../internal/Life.js"
import type { Outcome } from "../Outcome.js"

/** How a device's states reach its pins. */
export interface Load<S, E> {
  /** For messages. */
  readonly name: string
  readonly pins: OwnPins
  readonly initial: S
  readonly write: (state: S, from: S) => Effect.Effect<void, E>
  /** Reaches the safe state from any levels, and tries every pin even when one fails. */
  readonly switchOff: Effect.Effect<void, E>
  /** The state that `switchOff` leaves. */
  readonly off: (state: S) => S
  readonly same?: (a: S, b: S) => boolean
}

/** A timed action's write. Once the action has been replaced, it writes nothing and never returns. */
export type Put<S, E> = (state: S) => Effect.Effect<void, E | PinClosed>

export interface Actuator<S, E> {
  readonly pin: PinRef
  /** Takes the writes with which `make` ends, if it has any. */
  readonly begin: Life["begin"]
  /** The state last written. */
  readonly get: Effect.Effect<S, PinClosed>
  readonly changes: Stream.Stream<S, PinClosed>
  readonly set: (state: S) => Effect.Effect<void, E | PinClosed>
  readonly update: (next: (state: S) => S) => Effect.Effect<S, E | PinClosed>
  readonly switchOff: Effect.Effect<void, E | PinClosed>
  /** Runs a timed action, which starts from the state `from`. */
  readonly perform: (
    action: (put: Put<S, E>, from: S) => Effect.Effect<unknown, E | PinClosed>
  ) => Effect.Effect<Outcome, E | PinClosed>
}

type Ticket = Deferred.Deferred<Outcome, PinClosed>

const unreadChanges = 1024

export const makeActuator = <S, E extends GpioError>(
  load: Load<S, E>
): Effect.Effect<Actuator<S, E>, InvalidArgument, Scope.Scope> =>
  Effect.gen(function* () {
    const life = yield* Life.start(load.name, load.pins)
    const news = yield* PubSub.sliding<Exit.Exit<S, PinClosed>>(unreadChanges)
    const same = load.same ?? ((a, b) => a === b)
    let state = load.initial
    /** The timed action that may write. */
    let owner: Ticket | undefined

    const handTo = (
      next: Ticket | undefined,
      ending: Exit.Exit<Outcome, PinClosed> = Exit.succeed("Replaced")
    ): void => {
      const previous = owner
      owner = next
      if (previous !== undefined) Deferred.unsafeDone(previous, ending)
    }
    const record = (next: S): Effect.Effect<void> => {
      const changed = !same(state, next)
      state = next
      return changed ? Effect.asVoid(PubSub.publish(news, Exit.succeed(next))) : Effect.void
    }
    const off = Effect.flatMap(load.switchOff, () => record(load.off(state)))
    const write = (next: S): Effect.Effect<void, E> =>
      load.write(next, state).pipe(
        Effect.tapErrorCause(() => Effect.ignore(twice(off))),
        Effect.flatMap(() => record(next))
      )
    const command = <A>(effect: () => Effect.Effect<A, E>): Effect.Effect<A, E | PinClosed> =>
      life.exclusive(() => {
        handTo(undefined)
        return effect()
      })

    const perform: Actuator<S, E>["perform"] = (action) =>
      Effect.uninterruptibleMask((restore) =>
        Effect.gen(function* () {
          const ticket: Ticket = yield* Deferred.make<Outcome, PinClosed>()
          const from = yield* life.exclusive(() => Effect.sync(() => (handTo(ticket), state)))
          const put: Put<S, E> = (next) =>
            life
              .exclusive(() => (owner === ticket ? Effect.as(write(next), true) : Effect.succeed(false)))
              .pipe(Effect.flatMap((written) => (written ? Effect.void : Effect.never)))
          const course = Effect.as(
            Effect.suspend(() => action(put, from)),
            "Completed" as Outcome
          )
          const exit = yield* Effect.exit(restore(raceWaits(course, Deferred.await(ticket))))
          if (Exit.isSuccess(exit)) return exit.value
          // A later command, or the close, has the last word.
          const abandon = life.exclusive(() => (owner === ticket ? twice(off) : Effect.void))
          return yield* andAlways(
            exit,
            Effect.catchIf(
              abandon,
              (error) => error._tag === "PinClosed",
              () => Effect.void
            )
          )
        })
      )

    const closed = (): Exit.Exit<never, PinClosed> => Exit.fail(life.closedError())
    // Finalizers run last first, so readers hear of the switching off before they hear of the close.
    yield* Effect.addFinalizer(() =>
      Effect.suspend(() => (handTo(undefined, closed()), PubSub.publish(news, closed())))
    )
    yield* life.endWith(off)

    return {
      pin: life.pin,
      begin: (writes) => life.begin(writes),
      get: life.whileOpen(() => Effect.succeed(state)),
      changes: Stream.unwrapScoped(
        Effect.flatMap(PubSub.subscribe(news), (queue) =>
          life.whileOpen(() => Effect.succeed(Stream.repeatEffect(Effect.flatten(queue.take))))
        )
      ),
      set: (next) => command(() => write(next)),
      update: (next) => command(() => Effect.map(write(next(state)), () => state)),
      switchOff: command(() => twice(off)),
      perform
    } satisfies Actuator<S, E>
  }).pipe(Effect.uninterruptible)
