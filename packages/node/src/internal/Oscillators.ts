/** The main thread's side of software PWM. One thread serves every channel, and ends with the last. */
import { fromErrno, fromThrown } from "@effect-gpio/abi/Errno"
import { type Interpreter, SystemCallError } from "effect-gpio"
import * as Effect from "effect/Effect"
import { once } from "node:events"
import { createRequire } from "node:module"
import type { Worker } from "node:worker_threads"
import { koffiPath } from "../Libc.js"
import { Field, type Shared } from "./PulseMemory.js"
import { pulseScript } from "./PulseScript.js"

const maxChannels = 64
const path = "the PWM thread"

interface Thread extends Shared {
  readonly worker: Worker
  readonly ready: Promise<unknown>
  readonly taken: Set<number>
}

let current: Thread | undefined
let spells = 0

const start = (): Thread => {
  const shared: Shared = {
    rows: new Int32Array(new SharedArrayBuffer(4 * Field.size * (maxChannels + 1))),
    times: new Float64Array(new SharedArrayBuffer(16 * maxChannels)),
    koffiPath: koffiPath()
  }
  const threads = createRequire(import.meta.url)("node:worker_threads") as typeof import("node:worker_threads")
  const worker = new threads.Worker(pulseScript(), { eval: true, execArgv: [], workerData: shared })
  return { ...shared, worker, taken: new Set(), ready: once(worker, "message").then(() => worker.unref()) }
}

const reserve = (): readonly [Thread, number | undefined] => {
  const thread = (current ??= start())
  const index = Array.from({ length: maxChannels }, (_, each) => each).find((each) => !thread.taken.has(each))
  if (index !== undefined) thread.taken.add(index)
  return [thread, index]
}

const channel = (thread: Thread, index: number): Interpreter.Oscillator<SystemCallError> => {
  const { rows, times } = thread
  const row = (index + 1) * Field.size
  /** The thread is in no write of this channel while `change` runs. */
  const locked = (change: () => void): void => {
    while (Atomics.compareExchange(rows, row + Field.lock, 0, 1) !== 0) Atomics.wait(rows, row + Field.lock, 1, 10)
    change()
    Atomics.store(rows, row + Field.lock, 0)
    Atomics.add(rows, Field.changes, 1)
    Atomics.notify(rows, Field.changes)
  }
  const halt = (): void => locked(() => void (rows[row + Field.spell] = rows[row + Field.errno] = 0))
  return {
    run: (period, width) => {
      locked(() => {
        times.set([period / 1e6, width / 1e6], 2 * index)
        rows[row + Field.spell] ||= spells = (spells % 2 ** 30) + 1
      })
      const errno = Atomics.load(rows, row + Field.errno)
      return errno === 0 ? undefined : fromErrno(errno, "write", path)
    },
    halt,
    close: Effect.promise(async () => {
      halt()
      thread.taken.delete(index)
      if (thread.taken.size > 0) return
      current = undefined
      await thread.worker.terminate()
    })
  }
}

/** `request` is the ioctl that sets a line request's values, or 0 for a sysfs `value`. Run it uninterruptibly. */
export const oscillator = (
  descriptor: number,
  request: number
): Effect.Effect<Interpreter.Oscillator<SystemCallError>, SystemCallError> =>
  Effect.gen(function* () {
    const failed = (thrown: unknown): SystemCallError => fromThrown(thrown, "start", path)
    // In one step, so that two fibers cannot start two threads, or take one channel.
    const [thread, index] = yield* Effect.try({ try: reserve, catch: failed })
    if (index === undefined) {
      return yield* new SystemCallError({
        code: "ENOSPC",
        call: "start",
        path: `${path}, which has ${maxChannels} channels`
      })
    }
    thread.rows.set([descriptor, request | 0], (index + 1) * Field.size + Field.descriptor)
    const opened = channel(thread, index)
    yield* Effect.tapError(Effect.tryPromise({ try: () => thread.ready, catch: failed }), () => opened.close)
    return opened
  })
