import { expect, it } from "@effect/vitest"
import { InputPin, MonadGpio, OutputPin, SystemCallError } from "effect-gpio"
import { Circuit, type MockChip, MockGpio, MockSysfsFs } from "effect-gpio/mock"
import { SysfsFs, SysfsGpio } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { onLayer } from "../../../test/harness/Mock.js"
import { highWith, onBoth, refuses } from "./Harness.js"

const rp1: MockChip = { label: "pinctrl-rp1", lineCount: 54, base: 571 }
const others = [0, 1, 2, 3].map((index): MockChip => ({ label: `brcmstb${index}`, lineCount: 32, base: index * 32 }))
const banks = ["44e07000.gpio", "4804c000.gpio", "481ac000.gpio", "481ae000.gpio"]

onBoth("finding a board's chip", (layer) => {
  it.effect("a board does not turn 17 into 529", () =>
    Effect.provide(refuses(17, /512-569 \(pinctrl-bcm2711\)/), layer({ board: "raspberry-pi-4" }))
  )

  for (const [device, chips] of Object.entries({ gpiochip0: [rp1, ...others], gpiochip4: [...others, rp1] })) {
    onLayer(`a Pi 5's header is found at ${device}`, layer({ board: "raspberry-pi-5", chips }), function* () {
      expect(yield* highWith("BOARD11")).toEqual([588])
      expect((yield* MonadGpio.lineInfo("BOARD11")).chip.device).toBe(device)
    })
  }

  for (const turn of [0, 1, 2, 3]) {
    const chips = banks.map((_, index) => ({
      label: `gpio-${index * 32}-${index * 32 + 31}`,
      parent: banks[(index + turn) % 4],
      lineCount: 32
    }))
    it.effect(`a BeagleBone's bank is found when bank ${turn} probes first`, () =>
      Effect.gen(function* () {
        expect(yield* highWith("P9_12")).toEqual([[60, 28, 124, 92][turn]])
      }).pipe(Effect.provide(layer({ board: "beaglebone-black", chips })))
    )
  }

  it.effect("a pin opens though its sysfs directory has a name of its own", () =>
    Effect.gen(function* () {
      expect(yield* highWith("BOARD33")).toEqual([45])
    }).pipe(Effect.provide(layer({ board: "banana-pro", lines: { PB13: { directory: "pioB13" } } })))
  )

  it.effect("two chips that fit are refused, with the candidates", () =>
    refuses("BOARD11", /2 chips fit.*mock-gpio\.0.*offset: 17.*mock-gpio\.1/).pipe(
      Effect.provide(layer({ board: "raspberry-pi-5", chips: [rp1, { ...rp1, base: 700 }] }))
    )
  )

  it.effect("an absent chip is refused, even where another has a line of that name", () =>
    refuses("GPIO0", /Raspberry Pi 5.*pinctrl-rp1.*has only "other".*"none"/).pipe(
      Effect.provide(layer({ board: "raspberry-pi-5", chips: [{ label: "other", lineCount: 32, names: ["GPIO0"] }] }))
    )
  )

  it.effect("a chip that is too small is refused", () =>
    refuses("BOARD11", /only 8 lines/).pipe(
      Effect.provide(layer({ board: "raspberry-pi-5", chips: [{ ...rp1, lineCount: 8 }] }))
    )
  )

  it.effect("another Allwinner chip with the same label is refused", () =>
    refuses("BOARD11", /"lineCount":224/).pipe(
      Effect.provide(layer({ board: "orange-pi-pc", chips: [{ label: "1c20800.pinctrl", lineCount: 288 }] }))
    )
  )

  it.effect("an RDA bank is found by parent on mainline, whatever its numbers", () => {
    const parents = ["11a08000.gpioc", "20930000.gpioa", "20931000.gpiob", "20932000.gpiod"]
    const chips = parents.map((parent) => ({ label: parent, parent, lineCount: 32 }))
    return Effect.gen(function* () {
      expect([yield* highWith("GPIO_C8"), yield* highWith("GPIO_A15")]).toEqual([[8], [47]])
    }).pipe(Effect.provide(layer({ board: "orange-pi-i96", chips })))
  })

  it.effect("a Guitar's chip is found by base on the vendor's kernel", () =>
    Effect.gen(function* () {
      expect(yield* highWith("GPIOB19")).toEqual([51])
    }).pipe(Effect.provide(layer({ board: "lemaker-guitar", chips: [{ label: "vendor", lineCount: 132 }] })))
  )
})

it.effect("a chip that the user may not open is PermissionDenied, not an absent chip", () =>
  Effect.gen(function* () {
    yield* (yield* Circuit).injectFault({ code: "EACCES", call: "open", path: "/dev/", times: Infinity })
    expect((yield* Effect.flip(InputPin.open("BOARD11")))._tag).toBe("PermissionDenied")
  }).pipe(Effect.scoped, Effect.provide(MockGpio.layer({ board: "raspberry-pi-4" })))
)

it.effect("a kernel without global numbers still finds a chip by label", () =>
  Effect.gen(function* () {
    yield* OutputPin.open("BOARD11", { initial: "High" })
    expect(yield* (yield* Circuit).level(529)).toBe("High")
  }).pipe(Effect.scoped, Effect.provide(MockGpio.layer({ board: "raspberry-pi-4", sysfs: false })))
)

it.effect("an old kernel's chips, with neither label nor parent, are found by base", () => {
  const withoutParents = Layer.effect(
    SysfsFs,
    Effect.map(SysfsFs, (fs): SysfsFs => ({
      ...fs,
      realPath: (path) =>
        path.endsWith("/device")
          ? Effect.fail(new SystemCallError({ code: "ENOENT", call: "stat", path }))
          : Effect.as(fs.realPath(path), path.replace("/sys/class/", "/sys/devices/virtual/"))
    }))
  )
  return Effect.gen(function* () {
    expect([yield* highWith("BOARD5"), yield* highWith("BOARD23")]).toEqual([[104], [15]])
    expect((yield* MonadGpio.chips)[1]).toEqual({ label: "", base: 32, lineCount: 32 })
  }).pipe(
    Effect.provide(
      SysfsGpio.layerWith({ board: "orange-pi-i96" }).pipe(
        Layer.provide(Layer.provide(withoutParents, MockSysfsFs.layer)),
        Layer.provideMerge(Circuit.layer({ board: "orange-pi-i96", cdev: "none" }))
      )
    )
  )
})
