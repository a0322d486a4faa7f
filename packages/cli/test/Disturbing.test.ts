/** Looking at pins of chips whose drivers change a line that is claimed and given up. */
import { describe, expect } from "@effect/vitest"
import { MockGpio } from "effect-gpio/mock"
import { captured } from "../../../test/fixtures/Fixtures.js"
import { backends, cli, header, json, noteClaims, refused, type Surroundings, testOn, wire } from "./Harness.js"

const { "/dev/gpiomem": dump = "", ...debugfs } = captured("pi-3")
const words = dump.trim().split("\n").map(Number)
const gpioFile = "/sys/kernel/debug/gpio"

/** The capture as another kernel would print it. No lab kernel prints these, so they follow their sources. */
const derived = (...edits: Array<readonly [RegExp, string]>): Record<string, string> => {
  const edit = (text: string) => edits.reduce((result, [from, to]) => result.replace(from, to), text)
  return Object.fromEntries(Object.entries(debugfs).map(([path, text]) => [edit(path), edit(text)]))
}

const env = { EFFECT_GPIO_BOARD: "raspberry-pi" }
const asUser: Surroundings = { env, registers: {} }
// gpiolib knows nothing of the UART, or of the output on line 17.
const onPi3 = testOn(
  MockGpio.layer({ board: "raspberry-pi", lines: { GPIO22: { heldBy: "gpioset" }, GPIO27: { pull: "Up" } } })
)

describe.each(backends)("on a Raspberry Pi 3, through %s,", (backend) => {
  const on = `--backend ${backend}`

  for (const [source, sight] of Object.entries<Surroundings>({
    debugfs: { files: debugfs },
    "debugfs that names each pin's line": {
      files: derived([/^pin (\d+) (\S+) 0:\?/gm, "pin $1 $2 $1:pinctrl-bcm2835"])
    },
    "debugfs that names no line": { files: derived([/ 0:\S+/g, ""], [/-pinctrl-bcm2835/, ""]) },
    "/dev/gpiomem": { registers: { "/dev/gpiomem": words } },
    "/dev/mem": { registers: { "/dev/mem@3f200000": words } }
  })) {
    onPi3(`${source} gives every level and function with no claim`, function* () {
      const around = { ...asUser, ...sight }
      const claims = yield* noteClaims("GPIO14", "GPIO17", "GPIO27")
      expect((yield* cli(`get GPIO14 GPIO17 GPIO22 GPIO23 GPIO27 ${on}`, around)).stdout).toBe("0 1 1 0 1\n")
      expect((yield* cli(`readall ${on}`, around)).stdout).not.toContain("?")
      const pin = yield* header(`--claim ${on}`, around)
      expect(pin("GPIO14")).toMatchObject({ value: 0, function: "alt5" })
      expect(pin("GPIO17")).toMatchObject({ value: 1, function: null, line: { direction: "out" } })
      expect(yield* json(`info GPIO14 GPIO17 ${on}`, around)).toMatchObject([
        { function: "alt5" },
        { direction: "out" }
      ])
      expect((yield* cli(`mode GPIO14 ${on}`, around)).stdout).toBe("alt5\n")
      expect((yield* cli(`doctor GPIO14 ${on}`, around)).stdout).toMatch(/note +pin .* function alt5/)
      yield* refused(`get GPIO17 --bias pull-up ${on}`, 1, /is an output/, around)
      yield* refused(`get GPIO14 --bias pull-up ${on}`, 1, /function alt5.*--claim/, around)
      yield* refused(`watch GPIO27 GPIO14 ${on}`, 1, /function alt5.*--claim/, around)
      expect(yield* claims).toEqual([])
    })
  }

  onPi3("with no way to see a pin's function, get claims it only when told to", function* () {
    const claims = yield* noteClaims("GPIO27")
    yield* refused(`get GPIO27 ${on}`, 1, /may be an output, or belong to a UART.*\/dev\/gpiomem.*--claim/, asUser)
    yield* refused(`get GPIO22 ${on}`, 1, /held by "gpioset"\. Root can read it/, asUser)
    expect((yield* cli(`get GPIO27 --claim ${on}`, asUser)).stdout).toBe("1\n")
    expect(yield* claims).toEqual([27])
  })
})

onPi3("an export is read with no other source", function* () {
  yield* cli("export GPIO27", asUser)
  expect((yield* cli("get GPIO27", asUser)).stdout).toBe("1\n")
  yield* cli("unexport GPIO27", asUser)
})

for (const [kernel, text] of Object.entries({
  "Linux 6.12": debugfs[gpioFile]!,
  "gpio-sim": captured("gpio-sim")[gpioFile]!,
  "a kernel that lists no devices or names": derived([/^gpiochip\d: /gm, ""], [/\(.{20}\|/g, "("])[gpioFile]!,
  "a kernel that counts from each chip's start": derived([/GPIOs \d+-\d+/g, "54 GPIOs"])[gpioFile]!.replace(
    /gpio-(\d+)/g,
    (_, number) => `gpio-${String(number - 512).padEnd(3)}`
  )
})) {
  onPi3(`root reads a line that a program holds, from the listing of ${kernel}`, function* () {
    const around = { ...asUser, files: { [gpioFile]: text } }
    expect((yield* cli("get GPIO22", around)).stdout).toBe("1\n")
    const pin = yield* header("", around)
    expect([pin("GPIO22").value, pin("GPIO23").value]).toEqual([1, 0])
  })
}

onPi3("a holder's name that looks like a row forges no level", function* () {
  const row = /^ gpio-535.*\n/m.exec(debugfs[gpioFile]!)![0]
  const text = debugfs[gpioFile]!.replace(row, row + row.replace("out lo", "out hi"))
  expect((yield* header("", { ...asUser, files: { [gpioFile]: text } }))("GPIO23").value).toBe(null)
})

describe.each(backends)("on a Raspberry Pi 5, through %s,", (backend) => {
  const on = `--backend ${backend}`
  const onPi5 = testOn(MockGpio.layer({ board: "raspberry-pi-5", lines: { GPIO6: { pull: "Up" } } }))
  const pi5 = { env: { EFFECT_GPIO_BOARD: "raspberry-pi-5" }, registers: {} }
  const files = derived(
    [/3f200000.gpio-pinctrl-bcm2835/, "1f000d0000.gpio-pinctrl-rp1"],
    [/function gpio_in in lo/g, "function none (none) in lo"],
    [/function gpio_(in|out) in/g, "function gpio (gpio) in"],
    [/function alt5 in/g, "function alt4 (uart0) in"],
    [/^ gpio-.*/gm, ""]
  )
  // The same scene in the RP1's registers. Every other pin has no function, and its input off.
  const rp1: Array<number> = Array.from({ length: 0xc000 }, () => 0)
  for (let pin = 0; pin < 28; pin++) {
    const selected = { 14: 4, 17: 5, 27: 5 }[pin]
    rp1[2 * pin + 1] = selected ?? 0x1f
    rp1[0x8001 + pin] = selected === undefined ? 0x80 : 0x40
  }
  rp1[0x4001] = 1 << 17
  rp1[0x4002] = (1 << 17) | (1 << 27)

  for (const [source, sight, uart] of [
    ["debugfs", { files }, "uart0"],
    ["/dev/gpiomem0", { registers: { "/dev/gpiomem0": rp1 } }, "alt4"]
  ] as const) {
    const around = { ...pi5, ...sight }

    onPi5(`${source} shows no level for an unused pin, and get claims only that one`, function* () {
      const claims = yield* noteClaims("GPIO6", "GPIO14", "GPIO17", "GPIO27")
      const pin = yield* header(on, around)
      expect([6, 14, 17, 27].map((offset) => pin(`GPIO${offset}`).value)).toEqual([null, 0, 1, 1])
      expect(pin("GPIO14").function).toBe(uart)
      expect((yield* cli(`get GPIO6 GPIO14 GPIO17 GPIO27 ${on}`, around)).stdout).toBe("1 0 1 1\n")
      expect([yield* claims, yield* wire("GPIO6")]).toEqual([[6], "1"])
    })

    onPi5(`with ${source}, an export that has had no direction gives no false 0`, function* () {
      yield* cli("export GPIO6", around)
      expect((yield* json("exports", around))[0].value).toBe(null)
      expect((yield* cli(`get GPIO6 ${backend === "cdev" ? "" : on}`, around)).stdout).toBe("1\n")
      yield* cli("unexport GPIO6", around)
    })
  }

  onPi5("an output whose input is off is not claimed", function* () {
    const registers = { "/dev/gpiomem0": rp1.with(0x8001 + 17, 0) }
    yield* refused(`get GPIO17 ${on}`, 1, /output.*--claim/, { ...pi5, registers })
  })
})

describe.each(backends)("on other boards, through %s,", (backend) => {
  const on = `--backend ${backend} --board none`
  const board = (label: string, parent: string) =>
    testOn(
      MockGpio.layer({
        chips: [{ label, parent, base: 0, lineCount: 32, onRelease: "Input" }],
        lines: { 17: { direction: "Out", level: "High" }, 27: { pull: "Up" } }
      })
    )

  const onBeagleBone = board("gpio-0-31", "4804c000.gpio")
  onBeagleBone("get reads a BeagleBone's input, and leaves its free output driving", function* () {
    const claims = yield* noteClaims(17, 27)
    yield* refused(`get 27 17 ${on}`, 1, /"17" was last an output.*--claim/, asUser)
    expect((yield* cli(`get 27 ${on}`, asUser)).stdout).toBe("1\n")
    expect([yield* claims, yield* wire(17)]).toEqual([[27], "1"])
  })

  const noPadState: [RegExp, string] = [/function \w+ in .*/g, ""]
  for (const [label, files, name] of [
    ["gpio1", derived(noPadState, [/\(gpio(\d+)\)/g, "(gpio1-$1)"], [/ 0:\S+/g, ""], [/alt5/g, "uart2"]), "uart2"],
    ["periphs-banks", derived(noPadState, [/^pin (\d+) (\S+) 0:\S+/gm, "pin $1 $2 $1:periphs-banks"]), "alt5"],
    [
      "INT33FF:00",
      derived(
        [/^pin (\d+) (\S+) 0:\S+/gm, "pin $1 $2 $1:INT33FF:00"],
        [/ function alt5 group.*/g, ""],
        [/function alt5 in.*/g, "mode 1 0x0 0x0"],
        [/function \w+ in.*/g, "GPIO 0x0 0x0"]
      ),
      "mode1"
    ]
  ] as const) {
    board(label, "ff730000.gpio")(`get leaves a UART its pin on ${label}`, function* () {
      const claims = yield* noteClaims(14, 27)
      yield* refused(`get 14 ${on}`, 1, new RegExp(`function ${name}.*--claim`), { ...asUser, files })
      expect((yield* cli(`get 27 ${on}`, { ...asUser, files })).stdout).toBe("1\n")
      expect(yield* claims).toEqual([27])
    })
  }

  board("b01b0000.pinctrl", "b01b0000.pinctrl")("get does not claim where a claim drives the wire", function* () {
    yield* refused(`get 27 ${on}`, 1, /makes an output.*--claim/, asUser)
  })
})
