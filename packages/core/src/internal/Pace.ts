/**
 * Keeps a loop of operations that never wait from starving the event loop. Effect lets other fibers run every 2,048
 * operations, but timers and signals only every four million.
 */
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import { isVirtual } from "./Sleep.js"

/** A timer may have to wait for one slice to end, and the fiber that it wakes for another. */
const sliceMillis = 4

const onNextTurn = (task: () => void): void =>
  void (typeof setImmediate === "function" ? setImmediate(task) : setTimeout(task, 0))

/** When we first looked at the clock in this turn of the event loop. */
let sliceStart: number | undefined
const endSlice = (): void => void (sliceStart = undefined)

const isDue = (now: number): boolean => {
  if (sliceStart !== undefined) return now - sliceStart > sliceMillis
  sliceStart = now
  onNextTurn(endSlice)
  return false
}

const throughEventLoop = Effect.withScheduler(Effect.yieldNow(), Scheduler.make(onNextTurn))

/** `Effect.runSync` cannot wait, and under `TestClock` the order of fibers must not depend on the machine's speed. */
const giveWay: Effect.Effect<void> = Effect.clockWith((clock) =>
  Effect.withFiberRuntime((fiber) =>
    isVirtual(clock) || fiber.currentScheduler instanceof Scheduler.SyncScheduler ? Effect.void : throughEventLoop
  )
)

/** Lets timers, I/O and signals run if they have been kept waiting. It goes before an operation that may not wait. */
export const pace: Effect.Effect<void> = Effect.suspend(() => (isDue(performance.now()) ? giveWay : Effect.void))
