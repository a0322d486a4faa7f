import { describe, expect, it } from "@effect/vitest"
import { CdevNotPresent, MonadGpio, OutputPin } from "effect-gpio"
import type { CdevIo } from "effect-gpio/cdev"
import { Circuit, MockCdevIo, type MockOptions, MockSysfsFs } from "effect-gpio/mock"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { nothingHeld } from "../../../test/harness/Mock.js"
import { choose } from "../src/internal/Choose.js"

interface Machine {
  readonly kernel?: MockOptions
  /** The value of `EFFECT_GPIO_BACKEND`. */
  readonly variable?: string
  readonly options?: unknown
  readonly cdevIo?: Layer.Layer<CdevIo, CdevNotPresent, Circuit>
  readonly pin?: string
}

/** Switches line 4 on, and gives the kernel's name for its holder: "sysfs", or the character device's consumer. */
const holderOn = ({ cdevIo = MockCdevIo.layer, kernel, options, pin = "GPIO4", variable }: Machine) =>
  Effect.gen(function* () {
    const circuit = yield* Circuit
    const probe = yield* Effect.zipRight(OutputPin.open(pin, { initial: "High" }), circuit.probe(4)).pipe(
      Effect.scoped,
      Effect.provide(choose(options, cdevIo, MockSysfsFs.layer))
    )
    expect(probe.level).toBe("High")
    expect(yield* circuit.resources).toEqual(nothingHeld)
    return probe.holder
  }).pipe(
    Effect.provide(Circuit.layer(kernel)),
    Effect.withConfigProvider(
      ConfigProvider.fromMap(new Map(variable === undefined ? [] : [["EFFECT_GPIO_BACKEND", variable]]))
    )
  )

const picks = (name: string, machine: Machine, holder: string): void =>
  it.effect(name, () => Effect.map(holderOn(machine), (found) => expect(found).toBe(holder)))

const fails = (name: string, machine: Machine, fields: object): void =>
  it.effect(name, () => Effect.map(Effect.flip(holderOn(machine)), (error) => expect(error).toMatchObject(fields)))

const cdev = "effect-gpio"

describe("left to itself", () => {
  const withoutKoffi = Layer.fail(new CdevNotPresent({ reason: "NoKoffi", message: "koffi is not installed." }))

  picks("it takes the character device", {}, cdev)
  picks("it needs no sysfs for that", { kernel: { sysfs: false } }, cdev)
  picks("it takes sysfs where the character device is too old", { kernel: { cdev: "v1" } }, "sysfs")
  picks("it takes sysfs where there is no character device", { kernel: { cdev: "none" } }, "sysfs")
  picks(
    "it takes sysfs where koffi is missing",
    { cdevIo: withoutKoffi as Layer.Layer<CdevIo, CdevNotPresent> },
    "sysfs"
  )
  fails(
    "it gives both reasons where there is neither",
    { kernel: { cdev: "none", sysfs: false } },
    { _tag: "SysfsNotPresent", message: expect.stringMatching(/\/sys\/class\/gpio.*\/dev\/gpiochipN/) }
  )

  it.effect("it reports a character device that the user may not open, and does not turn to sysfs", () =>
    Effect.gen(function* () {
      yield* (yield* Circuit).injectFault({ code: "EACCES", call: "open", path: "/dev/", times: Infinity })
      const pins = Effect.provide(MonadGpio.pins, choose({ backend: "auto" }, MockCdevIo.layer, MockSysfsFs.layer))
      expect((yield* Effect.flip(pins))._tag).toBe("PermissionDenied")
    }).pipe(Effect.provide(Circuit.layer()))
  )

  for (const version of ["v2", "none"] as const) {
    it.effect(`it closes a forgotten handle when the layer ends (character device: ${version})`, () =>
      Effect.gen(function* () {
        yield* Effect.provide(MonadGpio.openPin(4), choose({ backend: "auto" }, MockCdevIo.layer, MockSysfsFs.layer))
        expect(yield* (yield* Circuit).resources).toEqual(nothingHeld)
      }).pipe(Effect.provide(Circuit.layer({ cdev: version })))
    )
  }
})

describe("EFFECT_GPIO_BACKEND", () => {
  for (const variable of ["sysfs", " SysFS\n"]) picks(`${JSON.stringify(variable)} takes sysfs`, { variable }, "sysfs")
  for (const variable of ["cdev", "auto", ""]) picks(`"${variable}" takes the character device`, { variable }, cdev)
  picks("gives way to the option", { variable: "sysfs", options: { backend: "cdev" } }, cdev)
  fails(`"cdev" does not fall back`, { variable: "cdev", kernel: { cdev: "v1" } }, { reason: "KernelTooOld" })
  fails(`"sysfs" does not fall back`, { variable: "sysfs", kernel: { sysfs: false } }, { _tag: "SysfsNotPresent" })

  for (const variable of ["mock", "gpiod", "sysfs,cdev", "\u001b[2J"]) {
    fails(
      `${JSON.stringify(variable)} is refused in printable words, with the choices`,
      { variable },
      {
        _tag: "InvalidArgument",
        argument: "EFFECT_GPIO_BACKEND",
        message: expect.stringMatching(/^\P{Cc}+"auto", "cdev" or "sysfs"/u)
      }
    )
  }
})

describe("options", () => {
  const options = { aliases: { pump: 4 }, consumer: "greenhouse", udevTimeout: 0 }
  picks("reach the character device", { options, pin: "pump" }, "greenhouse")
  picks("reach sysfs after a fallback", { options, pin: "pump", kernel: { cdev: "none" } }, "sysfs")
  fails(
    "set how long sysfs waits for udev",
    { options, kernel: { cdev: "none", udevDelay: 80 } },
    { _tag: "PermissionDenied" }
  )

  const bad = { backend: "mock", consumer: "", udevTimeout: -1, aliases: { pump: 1.5 }, backEnd: "sysfs" }
  for (const [argument, value] of Object.entries(bad)) {
    fails(`refuse a bad ${argument}`, { options: { [argument]: value } }, { _tag: "InvalidArgument", argument })
  }
})
