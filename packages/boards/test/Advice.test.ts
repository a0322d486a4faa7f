import { expect, it } from "@effect/vitest"
import { MockGpio } from "effect-gpio/mock"
import { exportPin } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import { highWith, onBoth, refuses } from "./Harness.js"

it.effect("a sysfs action, which takes no board, does not advise one", () =>
  Effect.gen(function* () {
    const { message } = yield* Effect.flip(exportPin("BOARD11"))
    expect(message).toMatch(/this takes none: write \{ chip, offset \}\.$/)
  }).pipe(Effect.provide(MockGpio.layerSysfs({ board: "raspberry-pi-4" })))
)

onBoth("advice", (layer) => {
  it.effect("on a misspelt name is the nearest one", () =>
    Effect.provide(refuses("GPOI17", /4\. Did you mean "GPIO17"\?$/), layer({ board: "raspberry-pi-4" }))
  )

  it.effect("leaves out the variable, which the mock does not read", () =>
    Effect.zipRight(
      Effect.provide(refuses("BOARD11", /^(?!.*EFFECT_GPIO_BOARD).*in the board option/), layer()),
      Effect.provide(
        refuses("BOARD11", /^(?!.*EFFECT_GPIO_BOARD).*"none" in the board option/),
        layer({ board: "raspberry-pi-5", chips: [{ label: "other", lineCount: 8 }] })
      )
    )
  )

  it.effect("on a module's header is to name a board that has one", () =>
    Effect.provide(refuses("J8:11", /No header is known.*in the board option/), layer({ board: "raspberry-pi-cm4" }))
  )

  it.effect("on a small number points at the header's chip, though another comes first", () =>
    Effect.gen(function* () {
      yield* refuses(17, /write \{ chip: "pinctrl-rp1", offset: 17 \}/)
      expect(yield* highWith({ chip: "pinctrl-rp1", offset: 17 })).toEqual(yield* highWith("GPIO17"))
    }).pipe(Effect.provide(layer({ board: "raspberry-pi-5" })))
  )

  it.effect("leaves out a kernel's name that the board refuses", () =>
    refuses("GPOI6", /^(?!.*"GPIO6")/).pipe(
      Effect.provide(
        layer({ board: "rdk-x3-v1", chips: [{ label: "", parent: "a6003000.gpio", lineCount: 121, names: ["GPIO6"] }] })
      )
    )
  )
})

it.effect("a board with other digits is never offered as a better spelling", () =>
  Effect.gen(function* () {
    const refusal = (board: string) =>
      Effect.flip(Effect.provide(Effect.void, MockGpio.layer({ board: board as never })))
    expect((yield* refusal("orange-pi-zero-3")).message).toMatch(/^(?!.*Did you mean).*PC6/)
    expect((yield* refusal("rasberry-pi-4")).message).toMatch(/Did you mean "raspberry-pi-4"\?/)
  })
)
