import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { InputPin, InterruptPin, MonadGpio, OutputPin, withInputPin, withOutputPin } from "effect-gpio"
import { Circuit, MockGpio } from "effect-gpio/mock"
import { boards, nothingHeld, onLayer, timeline } from "../../../test/harness/Mock.js"

const outcome = (effect: Effect.Effect<unknown, { readonly _tag: string; readonly code?: string }>) =>
  Effect.match(effect, { onSuccess: () => "ok", onFailure: (error) => error.code ?? error._tag })

describe.each(boards)("on %s", (name, layer) => {
  const board = layer()

  onLayer("a fault fails one call, which has no effect", board, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "Low" })
    yield* circuit.injectFault({ code: "EIO" })
    expect(yield* outcome(pin.write("High"))).toBe("EIO")
    expect(yield* timeline(4)).toEqual(["Low@0"])
    expect(yield* outcome(pin.write("High"))).toBe("ok")
  })

  onLayer("skip and times choose which calls fail, and systemCalls counts them all", board, function* (circuit) {
    const pin = yield* InputPin.open(4)
    const before = yield* circuit.systemCalls
    yield* circuit.injectFault({ code: "ETIMEDOUT", skip: 1, times: 2 })
    expect(yield* Effect.replicateEffect(outcome(pin.read), 4)).toEqual(["ok", "ETIMEDOUT", "ETIMEDOUT", "ok"])
    expect(yield* circuit.systemCalls).toBe(before + 4)
  })

  onLayer("a path picks one line, and a lasting fault ends with clearFaults", board, function* (circuit) {
    const pins = [yield* InputPin.open(4), yield* InputPin.open(5)]
    const readBoth = Effect.forEach(pins, (pin) => outcome(pin.read))
    yield* circuit.injectFault({ code: "EIO", path: name === "sysfs" ? "gpio5/" : "lines 5", times: Infinity })
    expect((yield* Effect.replicateEffect(readBoth, 2)).flat()).toEqual(["ok", "EIO", "ok", "EIO"])
    yield* circuit.clearFaults
    expect(yield* readBoth).toEqual(["ok", "ok"])
  })

  onLayer("a fault on close spares other calls, and still closes", board, function* (circuit) {
    const use = withInputPin(4, {}, (pin) =>
      Effect.zipRight(circuit.injectFault({ code: "EIO", call: "close" }), pin.read)
    )
    expect(yield* Effect.flip(use)).toMatchObject({ _tag: "ReleaseFailed" })
    expect(yield* circuit.resources).toEqual(nothingHeld)
  })

  onLayer("resources and probe show what a program holds", board, function* (circuit) {
    yield* Effect.all([InputPin.open(7), InputPin.open(4)])
    const held = name === "sysfs" ? { exports: [4, 7], requests: [] } : { exports: [], requests: [4, 7] }
    expect(yield* circuit.resources).toEqual({ ...held, descriptors: 2 })
    expect((yield* circuit.probe(4)).holder).toBe(name === "sysfs" ? "sysfs" : "effect-gpio")
  })

  it.effect.each(["usb", "1-1.2", "gpiochip1"])("unplugging %s loses its pins and spares the other chip", (chip) =>
    Effect.gen(function* () {
      const circuit = yield* Circuit
      yield* Effect.gen(function* () {
        const lost = yield* InterruptPin.open(4)
        const waiting = yield* Effect.fork(outcome(lost.poll))
        yield* TestClock.adjust(1)
        yield* Effect.all([circuit.unplug(chip), circuit.unplug(chip)])
        expect([yield* Fiber.join(waiting), yield* outcome(lost.read)]).toEqual(["PinLost", "PinLost"])
      }).pipe(Effect.scoped)
      expect(yield* MonadGpio.pins).toEqual([0, 1, 2, 3])
      expect(yield* withOutputPin(0, { initial: "High" }, (pin) => pin.read)).toBe("High")
      expect(yield* circuit.resources).toEqual(nothingHeld)
    }).pipe(
      Effect.provide(
        layer({
          chips: [
            { label: "soc", lineCount: 4 },
            { label: "usb", lineCount: 4, parent: "1-1.2" }
          ]
        })
      )
    )
  )
})

it.scoped.each([
  [{}, "fault.code"],
  [{ code: 5 }, "fault.code"],
  [{ code: "eio" }, "fault.code"],
  [{ code: "EIO", call: "pwrite" }, "fault.call"],
  [{ code: "EIO", path: /value/ }, "fault.path"],
  [{ code: "EIO", skip: -1 }, "fault.skip"],
  [{ code: "EIO", times: 0 }, "fault.times"],
  [{ code: "EIO", count: 2 }, "fault.count"]
])("the fault %j is refused for its %s, and not armed", ([fault, argument]) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip((yield* Circuit).injectFault(fault as never))
    expect(error).toMatchObject({ _tag: "InvalidArgument", argument })
    expect(yield* (yield* InputPin.open(4)).read).toBe("Low")
  }).pipe(Effect.provide(MockGpio.layer()))
)
