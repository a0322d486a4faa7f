// From the start of a write to a line's pull, to the first line of the user's handler, in the lab.
import { InterruptPin } from "effect-gpio"
import { CdevIo } from "effect-gpio/cdev"
import { NodeCdevIo, NodeGpio, NodeSysfsFs } from "effect-gpio/node"
import { SysfsFs } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as FastCheck from "effect/FastCheck"
import * as Stream from "effect/Stream"
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { openSync, writeSync } from "node:fs"
import { text } from "node:stream/consumers"
import * as Lab from "../test/harness/Lab.mjs"
import peers from "./peers/index.cjs"
import { compared, median, quantile, table } from "./Report.mjs"

const [warmUps, rounds, edgesPerRound] = [3, 7, Number(process.env.EDGES ?? 1000)]
const firstOffset = 20

let arrive
const handler = () => arrive(process.hrtime.bigint())
const handle = Effect.sync(handler)

const ours = (layer, consume) => (offset) =>
  new Promise((ready) =>
    InterruptPin.open(Lab.pin(offset)).pipe(
      Effect.tap(() => ready()),
      Effect.flatMap(consume),
      Effect.scoped,
      Effect.provide(layer),
      Effect.runPromise
    )
  )
const polling = (pin) =>
  Effect.gen(function* () {
    while (true) {
      yield* pin.poll
      yield* handle
    }
  })
const streaming = (pin) => Stream.runForEach(pin.events, () => handle)

// The system calls alone, with a plain callback: what is left of the time when Effect is taken away.
const service = (tag, layer) => Effect.runPromise(Effect.provide(tag, layer))
const bareSysfs = async (offset) => {
  Lab.exportLine(offset, { edge: "both" })
  const fs = await service(SysfsFs, NodeSysfsFs.layer)
  const file = Effect.runSync(fs.openValue(`/sys/class/gpio/gpio${Lab.socBase + offset}/value`))
  file.watch(() => handler(file.read()))
}
const bareCdev = async (offset) => {
  const io = await service(CdevIo, NodeCdevIo.layer)
  // A gpio_v2_line_request for one input with both edges.
  const request = Object.assign(new Uint32Array(148), { 0: offset, 72: 0b110100, 140: 1 })
  assert.equal(io.ioctl(io.open("gpiochip0"), 0xc250b407, new Uint8Array(request.buffer)), undefined)
  const [line, buffer] = [request[147], new Uint8Array(480)]
  io.watch(line, () => handler(io.read(line, buffer)))
}

const contenders = {
  "onoff watch": (offset) => new peers.onoff.Gpio(Lab.socBase + offset, "in", "both").watch(handler),
  "poll, sysfs": ours(NodeGpio.layerSysfs, polling),
  "poll, cdev": ours(NodeGpio.layerCdev, polling),
  "events, sysfs": ours(NodeGpio.layerSysfs, streaming),
  "events, cdev": ours(NodeGpio.layerCdev, streaming),
  "no Effect, sysfs": bareSysfs,
  "no Effect, cdev": bareCdev
}
const names = Object.keys(contenders)
arrive = () => undefined
for (const [index, name] of names.entries()) await contenders[name](firstOffset + index)
await new Promise((resolve) => setTimeout(resolve, 200))

// An even number of turns leaves every line low again.
const turns = (warmUps + rounds) * edgesPerRound
const shuffles = FastCheck.shuffledSubarray([...names.keys()], { minLength: names.length })
const order = FastCheck.sample(shuffles, { numRuns: turns, seed: 1, unbiased: true }).flat()

/** Another process waits a millisecond, so that this one falls asleep, and then makes the edge. */
const fromOutside = () => {
  const source = spawn(`${import.meta.dirname}/peers/limit`, ["edges"], { stdio: ["pipe", "pipe", "inherit"] })
  return {
    send: (index) => source.stdin.write(Buffer.of(firstOffset + index)),
    times: async () => (source.stdin.end(), (await text(source.stdout)).trim().split("\n").map(BigInt))
  }
}

/** This process makes the edge itself, and so is awake. */
const fromInside = () => {
  const pulls = names.map((_, index) => ({
    file: openSync(`/lab/soc/sim_gpio${firstOffset + index}/pull`, "w"),
    up: false
  }))
  const times = new BigInt64Array(order.length)
  return {
    send: (index, edge) => {
      const pull = pulls[index]
      pull.up = !pull.up
      const word = pull.up ? "pull-up" : "pull-down"
      times[edge] = process.hrtime.bigint()
      writeSync(pull.file, word, 0)
    },
    times: async () => [...times]
  }
}

/** One edge at a time, to each contender in a shuffled turn. Gives a quantile of each round, in microseconds. */
const measure = async (source) => {
  const arrivals = new BigInt64Array(order.length)
  let [edge, before] = [0, -1]
  const watchdog = setInterval(
    () => assert.notEqual(before, (before = edge), `${names[order[edge]]} lost an edge`),
    10_000
  )
  await new Promise((done) => {
    const ask = () => (edge === order.length ? done() : source.send(order[edge], edge))
    arrive = (time) => {
      arrivals[edge++] = time
      setImmediate(ask)
    }
    ask()
  })
  clearInterval(watchdog)
  const micros = (await source.times()).map((sent, index) => Number(arrivals[index] - sent) / 1000)
  assert.ok(micros.length === order.length && micros.every((latency) => latency > 0))
  return (name, fraction) => {
    const own = micros.filter((_, index) => names[order[index]] === name).slice(warmUps * edgesPerRound)
    return Array.from({ length: rounds }, () => quantile(own.splice(0, edgesPerRound), fraction))
  }
}

for (const [title, source] of [
  ["Awake", fromInside],
  ["Asleep", fromOutside]
]) {
  const byRound = await measure(source())
  const cells = (name, fraction) => {
    const goal = /^(poll|events)/.test(name) ? ["≤", 1] : undefined
    const own = byRound(name, fraction)
    return [
      Math.round(median(own)),
      ...(name === names[0] ? ["", ""] : compared(own, byRound(names[0], fraction), goal))
    ]
  }
  table(
    [title, "Median, µs", "Ratio", "Goal", "p99, µs", "Ratio", "Goal"],
    names.map((name) => [name, ...cells(name, 0.5), ...cells(name, 0.99)])
  )
}
process.exit()
