/** Each result in the sections of hpio's tutorial on the safer pin types and on the reader monad. */
import { describe, expect, it } from "@effect/vitest"
import { Context, Effect, Fiber, TestClock } from "effect"
import { MonadGpio, type PinValue, withInputPin, withInterruptPin, withOutputPin } from "effect-gpio"
import { Circuit } from "effect-gpio/mock"
import { levels } from "../../../test/harness/Mock.js"
import { runTutorial, tutorial } from "./TutorialWorld.js"

describe("typed pins", () => {
  tutorial("an input pin reads Low", function* () {
    expect(yield* withInputPin(2, { mode: "Default" }, (pin) => pin.read)).toBe("Low")
  })

  tutorial("an interrupt pin reads Low without waiting", function* () {
    expect(yield* withInterruptPin(2, { trigger: "BothEdges" }, (pin) => pin.read)).toBe("Low")
  })

  it.effect("an interrupt pin's trigger can be changed", () =>
    withInterruptPin(2, { trigger: "RisingEdge" }, (pin) =>
      Effect.gen(function* () {
        const before = yield* pin.getTrigger
        yield* pin.setTrigger("FallingEdge")
        expect([before, yield* pin.getTrigger]).toEqual(["RisingEdge", "FallingEdge"])
      })
    ).pipe(runTutorial)
  )

  tutorial("an output pin reads Low, then the High that is written", function* () {
    const values = yield* withOutputPin(8, { initial: "Low" }, (pin) =>
      Effect.all([pin.read, Effect.zipRight(pin.write("High"), pin.read)])
    )
    expect(values).toEqual(["Low", "High"])
    // hpio leaves the wire high. We go back to `initial`, so that a program that ends leaves no load on.
    expect(yield* levels(8)).toEqual(["Low", "High", "Low"])
  })

  tutorial("an output pin toggles to High, and with the release Keep stays there as in hpio", function* () {
    expect(yield* withOutputPin(8, { initial: "Low", release: "Keep" }, (pin) => pin.toggle)).toBe("High")
    expect(yield* levels(8)).toEqual(["Low", "High"])
  })
})

describe("a program that takes its settings from a service", () => {
  class Settings extends Context.Tag("Settings")<
    Settings,
    { readonly pin: number; readonly initial: PinValue; readonly delay: number; readonly iterations: number }
  >() {}

  const toggleOutput = Effect.flatMap(Settings, ({ delay, initial, iterations, pin }) =>
    MonadGpio.withPin(pin, (handle) =>
      Effect.zipRight(
        MonadGpio.setPinOutputMode(handle, "Default", initial),
        Effect.replicateEffect(Effect.delay(MonadGpio.togglePin(handle), delay), iterations)
      )
    )
  )
  const onPin = (pin: number) =>
    Effect.provideService(toggleOutput, Settings, { pin, initial: "High", delay: 100, iterations: 5 })

  tutorial("toggles pin 4 five times, a tenth of a second apart", function* () {
    const fiber = yield* Effect.fork(onPin(4))
    yield* TestClock.adjust(500)
    expect(yield* Fiber.join(fiber)).toEqual(["Low", "High", "Low", "High", "Low"])
    const history = yield* (yield* Circuit).history(4)
    expect(history.map(({ timestamp }) => Number(timestamp) / 1e6)).toEqual([0, 0, 100, 200, 300, 400, 500])
  })

  it.effect.each([
    { pin: 16, _tag: "NoDirectionAttribute" },
    { pin: 99, _tag: "InvalidPin" }
  ])("fails with $_tag on pin $pin", (expected) =>
    Effect.map(Effect.flip(runTutorial(onPin(expected.pin))), (error) => expect(error).toMatchObject(expected))
  )
})
