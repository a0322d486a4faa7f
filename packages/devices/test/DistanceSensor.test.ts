import { expect, it } from "@effect/vitest"
import { Effect, Exit, FastCheck, Fiber, Option, Scope, Stream, TestClock } from "effect"
import { InterruptPin, OutputPin } from "effect-gpio"
import { DistanceSensor, type DistanceSensorOptions } from "effect-gpio/devices"
import { Circuit, MockDistanceSensor } from "effect-gpio/mock"
import {
  backends,
  board,
  during,
  history,
  moved,
  onBoth,
  onCdev,
  onSysfs,
  start,
  tagOf
} from "../../../test/harness/Mock.js"
import { record } from "./InputHarness.js"

const wires = { trigger: 23, echo: 24 }
const open = Effect.all({ trigger: OutputPin.open(23, { initial: "Low" }), echo: InterruptPin.open(24) })
const sensorWith = (options?: DistanceSensorOptions) =>
  Effect.flatMap(open, (pins) => DistanceSensor.make(pins, options))
const millimetres = (distance: Option.Option<number>) =>
  Option.getOrNull(Option.map(distance, (metres) => Math.round(metres * 1000)))

/** When the trigger rose, in milliseconds. */
const pings = history(23).pipe(
  Effect.map((all) =>
    all.filter(({ level }) => level === "High").map(({ timestamp }) => Math.round(Number(timestamp) / 1e6))
  )
)

for (const backend of backends) {
  it.effect.prop(
    `any distance in range is measured to the millimetre (${backend})`,
    [FastCheck.integer({ min: 20, max: 3999 })],
    ([expected]) =>
      Effect.gen(function* () {
        yield* MockDistanceSensor.make(wires, { distance: expected / 1000 })
        expect(millimetres(yield* during(60, (yield* sensorWith()).distance))).toBe(expected)
      }).pipe(Effect.scoped, Effect.provide(board(backend))),
    { fastCheck: { seed: 6, numRuns: 12 } }
  )
}

onBoth("no obstacle, one beyond the limit, and an echo that outlasts the timeout are None", {}, function* () {
  const wall = yield* MockDistanceSensor.make(wires)
  const sensor = yield* sensorWith({ maxDistance: 1, timeout: 20 })
  expect(yield* during(100, sensor.distance)).toEqual(Option.none())
  yield* wall.setDistance(1.1)
  expect(yield* during(100, sensor.distance)).toEqual(Option.none())
})

onBoth("a sensor that is silent or stuck is an error, not a clear way", {}, function* (circuit) {
  const sensor = yield* sensorWith()
  expect(yield* during(100, Effect.flip(sensor.distance))).toMatchObject({ _tag: "NoEcho", reason: "Silent", pin: 24 })
  yield* circuit.drive(24, "High")
  expect(yield* during(300, Effect.flip(sensor.distance))).toMatchObject({ reason: "StuckHigh" })
  expect(yield* pings).toEqual([0])
})

onBoth("callers take turns, a cycle apart", {}, function* () {
  yield* MockDistanceSensor.make(wires, { distance: 0.5 })
  const { distance } = yield* sensorWith()
  const all = yield* during(200, Effect.all([distance, distance, distance], { concurrency: 3 }))
  expect([all.map(millimetres), yield* pings]).toEqual([
    [500, 500, 500],
    [0, 60, 120]
  ])
})

onBoth("stray edges and the echo of an interrupted ping do not count", {}, function* (circuit) {
  const wall = yield* MockDistanceSensor.make(wires, { distance: 3 })
  const sensor = yield* sensorWith()
  const first = yield* start(sensor.distance)
  yield* TestClock.adjust(5)
  yield* Fiber.interrupt(first)
  yield* wall.setDistance(1)
  const second = yield* start(sensor.distance)
  yield* TestClock.adjust(30)
  yield* during(
    100,
    circuit.play(24, [
      { level: "High", hold: 1 },
      { level: "Low", hold: 0 }
    ])
  )
  expect([millimetres(yield* Fiber.join(second)), yield* pings]).toEqual([1000, [0, 60]])
})

onBoth("a ping waits for an old echo to end", {}, function* (circuit) {
  yield* MockDistanceSensor.make(wires, { distance: 1 })
  const sensor = yield* sensorWith()
  yield* start(
    circuit.play(24, [
      { level: "High", hold: 150 },
      { level: "Low", hold: 0 }
    ])
  )
  expect([millimetres(yield* during(300, sensor.distance)), yield* pings]).toEqual([1000, [150]])
})

const whileBusy = Effect.gen(function* () {
  yield* MockDistanceSensor.make(wires, { distance: 1 })
  const fiber = yield* start((yield* sensorWith()).distance)
  yield* (yield* Circuit).stall(TestClock.adjust(30))
  return yield* Fiber.join(fiber)
})

onCdev("a busy program measures just as well", {}, function* () {
  expect(millimetres(yield* whileBusy)).toBe(1000)
})

onSysfs("an echo that a busy program missed is an error, not a distance", {}, function* () {
  expect(yield* Effect.flip(whileBusy)).toMatchObject({ reason: "MissedEdge" })
})

onBoth("inRange tells the first state and each change", {}, function* () {
  const wall = yield* MockDistanceSensor.make(wires, { distance: 1 })
  const seen = yield* record((yield* sensorWith({ threshold: 0.5 })).inRange)
  for (const metres of [0.9, 0.4, 0.2, Infinity]) yield* during(120, wall.setDistance(metres))
  expect(seen).toEqual([false, true, false])
})

onBoth("the stream gives up at the third silence in a row", {}, function* () {
  const sensor = yield* sensorWith()
  expect(yield* during(500, tagOf(Stream.runDrain(sensor.distances)))).toBe("NoEcho")
  expect(yield* pings).toHaveLength(3)
})

onBoth("closing ends a measurement, with the trigger low and no more pings", {}, function* (circuit) {
  const scope = yield* Scope.make()
  const sensor = yield* Scope.extend(DistanceSensor.make(yield* open), scope)
  const measuring = yield* start(tagOf(sensor.distance))
  yield* Scope.close(scope, Exit.void)
  expect([yield* Fiber.join(measuring), yield* during(100, tagOf(sensor.distance))]).toEqual(["PinClosed", "PinClosed"])
  expect([yield* circuit.level(23), yield* pings]).toEqual(["Low", [0]])
})

const twoChips = {
  chips: [
    { label: "soc", lineCount: 24 },
    { label: "hat", lineCount: 8 }
  ]
}

onBoth("a lost echo pin ends a measurement", twoChips, function* (circuit) {
  const measuring = yield* start(tagOf((yield* sensorWith()).distance))
  yield* TestClock.adjust(1)
  yield* circuit.unplug("hat")
  expect(yield* Fiber.join(measuring)).toBe("PinLost")
})

onBoth("wrong pins and options are refused, and move nothing", {}, function* () {
  const { echo, trigger } = yield* open
  for (const pins of [undefined, wires, { trigger }, { trigger: echo, echo: trigger }]) {
    expect(yield* tagOf(DistanceSensor.make(pins as never))).toBe("InvalidArgument")
  }
  for (const options of [
    { cycleTime: 59 },
    { timeout: 10 },
    { maxDistance: 6.6 },
    { threshold: 5 },
    { speedOfSound: NaN }
  ]) {
    expect(yield* tagOf(DistanceSensor.make({ echo, trigger }, options))).toBe("InvalidArgument")
  }
  yield* echo.setTrigger("FallingEdge")
  expect(yield* tagOf(DistanceSensor.make({ echo, trigger }))).toBe("InvalidOperation")
  expect(yield* moved()).toEqual([])
})
