import { describe, expect, it } from "@effect/vitest"
import { MonadGpio } from "effect-gpio"
import { Circuit, MockCdevIo, MockSysfsFs } from "effect-gpio/mock"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import { choose } from "../../node/src/internal/Choose.js"
import { detect, type ReadFile } from "../src/Detect.js"
import { fixture, highWith, refuses, trees } from "./Harness.js"

type Files = Record<string, string>

const reader =
  (files: Files): ReadFile =>
  (path) =>
    Effect.fromNullable(files[path])

const base = "/sys/firmware/devicetree/base"
const tree = (...entries: Array<string>): Files => ({ [`${base}/compatible`]: `${entries.join("\0")}\0` })
const compiled = (name: string): Files => tree(...trees[name]!.compatible)
const mainline = (...names: Array<string>): Array<Files> => names.map(compiled)

/** What the emulated Pi printed, with the code that Raspberry Pi's own kernel would put in. */
const printed = (code: string): Files => ({
  "/proc/cpuinfo": fixture("cpuinfo.armhf").replace(/^(Revision\t: )0000$/m, `$1${code}`)
})
/** The firmware's entry in the tree: one big-endian cell. */
const cell = (code: string, arch = "arm64"): Files => ({
  "/proc/cpuinfo": fixture(`cpuinfo.${arch}`),
  [`${base}/system/linux,revision`]: Buffer.from(code.padStart(8, "0"), "hex").toString("latin1")
})
const modelB = (code: string): Files => ({ ...compiled("bcm2835-rpi-b"), ...printed(code) })
/** A carrier's tree, which names only itself and the SoC. */
const carrier = (soc: string): Files => tree("maker,carrier", `brcm,${soc}`)
const x3 = (id: string): Files => ({ ...tree("hobot,x3"), "/sys/class/socinfo/board_id": `${id}\n` })
const dmi = (name: string): Files => ({
  "/sys/class/dmi/id/board_vendor": "AAEON\n",
  "/sys/class/dmi/id/board_name": `${name}\n`
})

const machines: Record<string, ReadonlyArray<Files>> = {
  "raspberry-pi-rev1": [{ ...compiled("bcm2835-rpi-b-rev2"), ...printed("0002") }],
  "raspberry-pi-rev2": mainline("bcm2835-rpi-b-rev2", "bcm2835-rpi-a"),
  "raspberry-pi": [
    ...mainline(
      "bcm2835-rpi-a-plus",
      "bcm2835-rpi-b-plus",
      "bcm2835-rpi-zero",
      "bcm2835-rpi-zero-w",
      "bcm2836-rpi-2-b"
    ),
    ...mainline("bcm2837-rpi-3-a-plus", "bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2837-rpi-zero-2-w")
  ],
  "raspberry-pi-4": mainline("bcm2711-rpi-4-b", "bcm2711-rpi-400"),
  "raspberry-pi-5": [compiled("bcm2712-rpi-5-b"), tree("raspberrypi,500", "brcm,bcm2712")],
  "raspberry-pi-cm": mainline("bcm2835-rpi-cm1-io1", "bcm2837-rpi-cm3-io3"),
  "raspberry-pi-cm4": [compiled("bcm2711-rpi-cm4-io")],
  "raspberry-pi-cm4s": [
    tree("raspberrypi,4-compute-module-s", "brcm,bcm2711"),
    { ...compiled("bcm2711-rpi-cm4-io"), ...cell("a03150") }
  ],
  "raspberry-pi-cm5": [tree("raspberrypi,5-compute-module", "brcm,bcm2712")],
  "beaglebone-black": mainline("am335x-boneblack", "am335x-bonegreen"),
  "orange-pi-pc": [compiled("sun8i-h3-orangepi-pc")],
  "orange-pi-zero": [compiled("sun8i-h2-plus-orangepi-zero")],
  "orange-pi-i96": [compiled("rda8810pl-orangepi-i96")],
  "orange-pi-2g-iot": [compiled("rda8810pl-orangepi-2g-iot")],
  "rdk-x3-v1": [x3("504"), x3("31230604")],
  "rdk-x3-v2": [x3("804")],
  "rdk-x3-module": [x3("b04")],
  "atomic-pi": [dmi("MF-001")],
  "banana-pro": [compiled("sun7i-a20-bananapro")],
  "lemaker-guitar": [{ "/proc/device-tree/compatible": compiled("owl-s500-guitar-bb-rev-b")[`${base}/compatible`]! }],
  "no board": [
    {},
    ...["", "0000", "0001", "0016", "800011", "d04ff0"].map(modelB),
    carrier("bcm2711"),
    tree("raspberrypi,6-model-b", "brcm,bcm2712"),
    { ...carrier("bcm2711"), [`${base}/system/linux,revision`]: "\0\uFFFD1@" },
    // Another maker's revision, with a tree and without.
    { ...compiled("rk3288-tinker"), ...printed("000e") },
    { "/proc/cpuinfo": printed("000e")["/proc/cpuinfo"]!.replace("BCM2835", "ODROID-C2") },
    x3("404"),
    x3("what"),
    dmi("UP-CHT01"),
    ...mainline("am335x-boneblue", "sun50i-h5-orangepi-pc2", "sun50i-h618-orangepi-zero3"),
    tree("lemaker,guitar")
  ]
}

const codes = {
  "raspberry-pi-rev1": "0002 0003 100003 1000003 2000002",
  "raspberry-pi-rev2": "0004 0008 000e 100000f 900011 800012 800002",
  "raspberry-pi": "0010 0012 1000013 0015 900021 900032 19000c1 a01041 2a02082 a020d3 9020e0 902120",
  "raspberry-pi-4": "c03111 c03130 80d03114",
  "raspberry-pi-5": "d04170 d04190",
  "raspberry-pi-cm": "0011 0014 900061 a020a0 a02100",
  "raspberry-pi-cm4": "a03140 e0d03141",
  "raspberry-pi-cm4s": "a03150",
  "raspberry-pi-cm5": "c04180 b041a0"
}

for (const [id, all] of Object.entries(codes)) {
  it.effect(`the revision code of ${id} names it, from cpuinfo or the tree, and with no tree at all`, () =>
    Effect.gen(function* () {
      for (const code of all.split(" ")) {
        const sources = [
          modelB(code),
          printed(code),
          { ...carrier("bcm2837"), ...cell(code) },
          { ...compiled("bcm2835-rpi-b"), ...cell(code, "armhf") }
        ]
        for (const files of sources) expect([code, yield* detect(reader(files))]).toEqual([code, id])
      }
    })
  )
}

for (const [id, cases] of Object.entries(machines)) {
  it.effect(`detects ${id}`, () =>
    Effect.gen(function* () {
      for (const files of cases) expect([files, (yield* detect(reader(files))) ?? "no board"]).toEqual([files, id])
    })
  )
}

for (const backend of ["cdev", "sysfs"]) {
  describe(`on a Pi 4, with ${backend}`, () => {
    const onPi4 = <A, E>(effect: Effect.Effect<A, E, MonadGpio | Circuit>, variable?: string, board?: unknown) =>
      effect.pipe(
        Effect.provide(
          choose({ backend, board }, MockCdevIo.layer, MockSysfsFs.layer, reader(compiled("bcm2711-rpi-4-b")))
        ),
        Effect.provide(Circuit.layer({ board: "raspberry-pi-4" })),
        Effect.withConfigProvider(
          ConfigProvider.fromMap(new Map(variable === undefined ? [] : [["EFFECT_GPIO_BOARD", variable]]))
        )
      )
    const id = Effect.map(MonadGpio, (gpio) => gpio.board?.id)

    it.effect("BOARD11 drives line 17 with nothing named", () =>
      Effect.map(onPi4(highWith("BOARD11")), (wires) => expect(wires).toEqual([529]))
    )

    it.effect("the option comes first, then EFFECT_GPIO_BOARD, then detection", () =>
      Effect.gen(function* () {
        for (const variable of ["", "auto"]) expect(yield* onPi4(id, variable)).toBe("raspberry-pi-4")
        expect(yield* onPi4(id, " Banana-Pro\n")).toBe("banana-pro")
        expect(yield* onPi4(id, "none")).toBeUndefined()
        expect(yield* onPi4(id, "nonsense", "atomic-pi")).toBe("atomic-pi")
        expect(yield* onPi4(id, "banana-pro", "none")).toBeUndefined()
      })
    )

    it.effect("a model's everyday name does for its id", () =>
      Effect.gen(function* () {
        expect(yield* onPi4(id, "Raspberry-Pi-3B+")).toBe("raspberry-pi")
        expect(yield* onPi4(id, undefined, "raspberry-pi-400")).toBe("raspberry-pi-4")
      })
    )

    it.effect("a misspelt id fails the layer, with the nearest first", () =>
      Effect.gen(function* () {
        for (const attempt of [onPi4(id, "rasberry-pi-4"), onPi4(id, undefined, "rasberry-pi-4")]) {
          expect((yield* Effect.flip(attempt)).message).toContain(`"rasberry-pi-4". Did you mean "raspberry-pi-4"?`)
        }
      })
    )

    it.effect("EFFECT_GPIO_BOARD is advised only where the option does not override it", () =>
      Effect.zipRight(
        onPi4(refuses("BOARD11", /board option or EFFECT_GPIO_BOARD/), "none"),
        onPi4(refuses("BOARD11", /board option, or write/), undefined, "none")
      )
    )

    it.effect("an unknown id fails the layer, with all the ids", () =>
      Effect.gen(function* () {
        const refusal = { _tag: "InvalidArgument", message: expect.stringMatching(/raspberry-pi-4.*lemaker-guitar/) }
        expect(yield* Effect.flip(onPi4(id, "pi4"))).toMatchObject({ ...refusal, argument: "EFFECT_GPIO_BOARD" })
        expect(yield* Effect.flip(onPi4(id, undefined, "pi4"))).toMatchObject({ ...refusal, argument: "board" })
      })
    )
  })
}
