// Runs effects against dist/, on a real kernel.
import { NodeGpio } from "effect-gpio/node"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Stream from "effect/Stream"
import assert from "node:assert/strict"

export const layers = { sysfs: NodeGpio.layerSysfs, cdev: NodeGpio.layerCdev }

export const scoped = (body) => Effect.scoped(Effect.gen(body))

export const run = async (layer, body) => {
  const exit = await Effect.runPromiseExit(Effect.provide(scoped(body), layer))
  if (Exit.isFailure(exit)) throw Cause.squash(exit.cause)
  return exit.value
}

/** The effect's error, which must have this tag and a message like this. */
export const refused = (effect, tag, message = /./) =>
  Effect.map(Effect.flip(effect), (error) => {
    assert.equal(error._tag, tag, error.message)
    assert.match(error.message, message)
    return error
  })

export const take = (events, count) => Effect.map(Stream.runCollect(Stream.take(events, count)), (chunk) => [...chunk])
