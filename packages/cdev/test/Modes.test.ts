import { describe, expect } from "@effect/vitest"
import { InputPin, InterruptPin, MonadGpio, OutputPin, PinValue, withInputPin, withOutputPin } from "effect-gpio"
import * as Effect from "effect/Effect"
import { levels, onCdev, queued, take } from "../../../test/harness/Mock.js"

describe("an input's bias", () => {
  const cases = [
    ["PullUp", { level: "High", floating: false }],
    ["PullDown", { level: "Low", floating: false }],
    ["Floating", { floating: true }]
  ] as const
  for (const [mode, wire] of cases) {
    for (const activeLevel of ["ActiveHigh", "ActiveLow"] as const) {
      onCdev(`${mode} replaces the one before, and is physical on an ${activeLevel} pin`, {}, function* (circuit) {
        yield* withInputPin(4, { mode: mode === "PullUp" ? "PullDown" : "PullUp" }, () => Effect.void)
        yield* InputPin.open(4, { mode, activeLevel })
        expect(yield* circuit.probe(4)).toMatchObject(wire)
      })
    }
  }

  onCdev("is left as it is by the default mode", {}, function* () {
    yield* withInputPin(4, { mode: "PullUp" }, () => Effect.void)
    yield* InputPin.open(4)
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onCdev("raises no edge as it lifts the wire, and brings a button back up", {}, function* (circuit) {
    const button = yield* InterruptPin.open(4, { mode: "PullUp", activeLevel: "ActiveLow" })
    expect(yield* queued(button)).toEqual([])
    yield* circuit.drive(4, "Low")
    yield* circuit.disconnect(4)
    expect(yield* queued(button)).toEqual(["High", "Low"])
  })
})

describe("an output's mode", () => {
  // What becomes of a wire with nothing else on it, for the physical levels low and high.
  const cases = [
    ["Default", "driven", "driven"],
    ["PushPull", "driven", "driven"],
    ["OpenDrain", "driven", "floating"],
    ["OpenDrainPullUp", "driven", "pulled"],
    ["OpenSource", "floating", "driven"],
    ["OpenSourcePullDown", "pulled", "driven"]
  ] as const
  for (const [mode, low, high] of cases) {
    for (const activeLevel of ["ActiveHigh", "ActiveLow"] as const) {
      onCdev(`${mode} leaves low ${low} and high ${high} on an ${activeLevel} pin`, {}, function* (circuit) {
        const pin = yield* OutputPin.open(4, { initial: "Low", mode, activeLevel })
        const found: Array<string> = []
        for (const level of ["Low", "High"] as const) {
          yield* pin.write(activeLevel === "ActiveHigh" ? level : PinValue.invert(level))
          const alone = yield* circuit.probe(4)
          yield* circuit.pull(4, level === "High" ? "Down" : "Up")
          const opposed = yield* circuit.level(4)
          yield* circuit.pull(4, "None")
          found.push(
            alone.floating ? "floating" : alone.level !== level ? "wrong" : opposed === level ? "driven" : "pulled"
          )
        }
        expect(found).toEqual([low, high])
      })
    }
  }

  onCdev("lets two open-drain pins share a wire as an AND, with no fight", {}, function* (circuit) {
    yield* circuit.wire(4, 5)
    const first = yield* OutputPin.open(4, { initial: "High", mode: "OpenDrainPullUp" })
    const second = yield* OutputPin.open(5, { initial: "High", mode: "OpenDrain" })
    for (const a of ["High", "Low"] as const) {
      for (const b of ["High", "Low"] as const) {
        yield* Effect.all([first.write(a), second.write(b)])
        const and = PinValue.fromBoolean(a === "High" && b === "High")
        expect([yield* circuit.level(4), yield* first.read, yield* second.read]).toEqual([and, and, and])
      }
    }
    expect(yield* circuit.conflicts).toEqual([])
  })

  const heldDown = { lines: { 4: { level: "Low", pull: "Up" } } } as const
  onCdev(
    "of open drain toggles from what was written, not from what another holds it to",
    heldDown,
    function* (circuit) {
      const pin = yield* OutputPin.open(4, { initial: "High", mode: "OpenDrain" })
      expect(yield* pin.read).toBe("Low")
      expect(yield* pin.toggle).toBe("Low")
      yield* circuit.disconnect(4)
      expect(yield* levels(4)).toEqual(["Low"])
      expect(yield* circuit.conflicts).toEqual([])
    }
  )

  onCdev("of open drain outlasts a change of active level", heldDown, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "High", mode: "OpenDrain", release: "Keep" })
    yield* pin.toggleActiveLevel
    yield* circuit.disconnect(4)
    expect(yield* levels(4)).toEqual(["Low", "High"])
    expect(yield* circuit.conflicts).toEqual([])
  })

  onCdev("is among the line's capabilities, as is every bias", {}, function* () {
    expect(yield* MonadGpio.pinCapabilities(4)).toEqual({
      inputModes: ["Default", "Floating", "PullUp", "PullDown"],
      outputModes: cases.map(([mode]) => mode),
      interrupts: true
    })
  })
})

describe("reconfiguring", () => {
  const forgetful = { chips: [{ label: "soc", lineCount: 8, onRelease: "Input" }] } as const

  onCdev("never lets go of the line, or moves its wire", forgetful, function* () {
    const changes = yield* MonadGpio.watchLineInfo([4])
    yield* MonadGpio.withPin(4, (handle) =>
      Effect.gen(function* () {
        yield* MonadGpio.setPinOutputMode(handle, "PushPull", "High")
        yield* MonadGpio.setPinActiveLevel(handle, "ActiveLow")
        yield* MonadGpio.setPinOutputMode(handle, "OpenDrainPullUp", "Low")
        expect(yield* MonadGpio.getPinOutputMode(handle)).toBe("OpenDrainPullUp")
        yield* MonadGpio.setPinInputMode(handle, "PullUp")
        yield* MonadGpio.setPinInterruptMode(handle, "BothEdges")
        expect(yield* MonadGpio.getPinInputMode(handle)).toBe("PullUp")
        expect(yield* levels(4)).toEqual(["Low", "High"])
      })
    )
    const seen = (yield* take(changes, 7)).map(({ change }) => change)
    expect(seen).toEqual(["Requested", ...Array(5).fill("Reconfigured"), "Released"])
  })

  onCdev("that the kernel refuses leaves the pin as it was", {}, function* (circuit) {
    const pin = yield* OutputPin.open(4, { initial: "High" })
    yield* circuit.injectFault({ code: "EIO", call: "ioctl" })
    expect(yield* Effect.flip(pin.toggleActiveLevel)).toMatchObject({ _tag: "GpioIoError", code: "EIO" })
    expect(yield* pin.getActiveLevel).toBe("ActiveHigh")
    yield* pin.write("High")
    expect(yield* levels(4)).toEqual(["Low", "High"])
  })

  onCdev("that cannot be undone stops all writes but the release", {}, function* (circuit) {
    yield* withOutputPin(4, { initial: "High", release: "Low" }, (pin) =>
      Effect.gen(function* () {
        yield* circuit.injectFault({ code: "EIO", call: "ioctl", times: 2 })
        yield* Effect.flip(pin.toggleActiveLevel)
        expect((yield* Effect.flip(pin.write("Low"))).message).toContain("unknown state")
        expect(yield* levels(4)).toEqual(["Low", "High"])
      })
    )
    expect(yield* levels(4)).toEqual(["Low", "High", "Low"])
  })
})

describe(`initial: "Keep"`, () => {
  for (const level of ["Low", "High"] as const) {
    const running = { lines: { 4: { direction: "Out", level } } } as const
    for (const mode of ["PushPull", "OpenDrainPullUp", "OpenSourcePullDown"] as const) {
      onCdev(`takes over an output at ${level} as ${mode}, and the wire does not move`, running, function* () {
        const read = yield* withOutputPin(4, { initial: "Keep", mode, activeLevel: "ActiveLow" }, (pin) => pin.read)
        expect(read).toBe(PinValue.invert(level))
        expect(yield* levels(4)).toEqual([level])
      })
    }
  }

  onCdev(
    "of open drain does not go on driving high",
    { lines: { 4: { direction: "Out", level: "High" } } },
    function* (circuit) {
      yield* OutputPin.open(4, { initial: "Keep", mode: "OpenDrainPullUp" })
      yield* circuit.drive(4, "Low")
      expect(yield* circuit.conflicts).toEqual([])
    }
  )
})
