import { InterruptPin, InterruptPort } from "effect-gpio"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import assert from "node:assert/strict"
import * as Chip from "./Chip.mjs"
import { onBoth, onPl061 } from "./Harness.mjs"

const next = (pin) =>
  Effect.map(Effect.timeout(Stream.runHead(pin.events), "30 seconds"), (event) => {
    const { missed, value } = Option.getOrThrow(event)
    return [value, missed]
  })

const quiet = (pin) =>
  Effect.map(pin.pollTimeout("500 millis"), (event) => assert.equal(Option.getOrUndefined(event), undefined))

/** Nothing is reported until the wire moves to `level`, and then that is, once. */
function* onlyThen(pin, level) {
  yield* quiet(pin)
  Chip.drive(27, level)
  assert.deepEqual(yield* next(pin), [level, 0])
  yield* quiet(pin)
}

/** Moves the wire while nobody listens, so that the chip latches an edge. */
const leaveAnEdge = (...levels) => {
  Chip.drive(27, ...levels)
  assert.ok(Chip.remembersEdge(27), "the chip has latched no edge")
}

onBoth(onPl061, "a PL061's edges", (test) => {
  test("each arrives, with its level", function* () {
    Chip.drive(27, "Low")
    const pin = yield* InterruptPin.open("GPIO27")
    for (const level of ["High", "Low", "High", "Low"]) {
      Chip.drive(27, level)
      assert.deepEqual(yield* next(pin), [level, 0])
    }
    yield* quiet(pin)
  })

  test("a trigger takes only its own, by the active level", function* () {
    Chip.drive(27, "Low")
    const pin = yield* InterruptPin.open("GPIO27", { trigger: "RisingEdge", activeLevel: "ActiveLow" })
    Chip.drive(27, "High")
    yield* quiet(pin)
    Chip.drive(27, "Low")
    assert.deepEqual(yield* next(pin), ["High", 0])
  })

  for (const [options, rest, moved] of [
    [{}, "Low", "High"],
    [{}, "High", "Low"],
    [{ trigger: "RisingEdge" }, "Low", "High"],
    [{ trigger: "FallingEdge" }, "High", "Low"],
    [{ debounce: "10 millis" }, "High", "Low"]
  ]) {
    test(`opening again reports none from while it was closed: ${JSON.stringify(options)}, at ${rest}`, function* () {
      yield* Effect.scoped(InterruptPin.open("GPIO27"))
      leaveAnEdge(rest, moved, rest)
      yield* onlyThen(yield* InterruptPin.open("GPIO27", options), moved)
    })
  }

  test("opening a port reports none from before", function* () {
    yield* Effect.scoped(InterruptPin.open("GPIO27"))
    leaveAnEdge("Low", "High", "Low")
    const port = yield* InterruptPort.open(["GPIO22", "GPIO27"])
    assert.deepEqual([...(yield* Stream.runCollect(Stream.interruptAfter(port.events, "500 millis")))], [])
    Chip.drive(27, "High")
    assert.equal((yield* next(port))[1], 0)
  })

  for (const trigger of ["BothEdges", "RisingEdge"]) {
    test(`setTrigger("${trigger}") reports none from while it was disabled`, function* () {
      const pin = yield* InterruptPin.open("GPIO27")
      yield* pin.setTrigger("Disabled")
      leaveAnEdge("Low", "High", "Low")
      yield* pin.setTrigger(trigger)
      yield* onlyThen(pin, "High")
    })
  }
})
