/** The ways in which users of libgpiod's tools name chips, lines and values. */
import { describe, expect } from "@effect/vitest"
import { MockGpio } from "effect-gpio/mock"
import { backends, cli, json, refused, start, testOn, wire } from "./Harness.js"

const test = testOn(
  MockGpio.layer({
    chips: [
      { label: "soc", base: 512, lineCount: 4, names: ["LED", "SDA/GPIO1", "NC", "NC"] },
      { label: "expander", lineCount: 2, names: ["PUMP", "LED"] }
    ],
    lines: { 513: { level: "High" }, 517: { level: "High" } }
  })
)

describe.each(backends)("on %s", (backend) => {
  const on = `--backend ${backend} --board none`

  test("a chip is a device, its path, its number or a label, and its line an offset or a name", function* () {
    const pins = "/dev/gpiochip0/1 0/1 1/1 1/LED /dev/gpiochip1/LED expander/LED SDA/GPIO1 0/SDA/GPIO1 gpiochip0/LED"
    expect((yield* cli(`get ${pins} ${on}`)).stdout).toBe("1 1 1 1 1 1 1 1 0\n")
    expect((yield* cli(`get -c 1 0 LED ${on}`)).stdout).toBe("0 1\n")
    expect((yield* cli(`mode --chip /dev/gpiochip1 PUMP in --json ${on}`)).stdout).toContain(`"/dev/gpiochip1/PUMP"`)
  })

  test("info takes a chip by any of those", function* () {
    const lines = yield* json(`info expander ${on}`)
    expect(lines).toHaveLength(2)
    for (const chip of ["/dev/gpiochip1", "1", "-c 1"]) expect(yield* json(`info ${chip} ${on}`)).toEqual(lines)
    expect(yield* json(`info 513 ${on}`)).toMatchObject([{ name: "SDA/GPIO1" }])
  })

  test("active and inactive are 1 and 0", function* () {
    yield* (yield* start(`set 0/LED=active 1/PUMP=Inactive --release active ${on}`)).kill(2)
    expect([(yield* wire(512)).slice(0, 2), (yield* wire(516)).slice(0, 2)]).toEqual(["01", "01"])
  })

  test("a line on another chip, a name that two lines share and a misspelt chip are refused", function* () {
    yield* refused(`set 0/PUMP=1 ${on}`, 1, /"PUMP" .* is not on chip "gpiochip0"/)
    yield* refused(`set 0/NC=1 ${on}`, 1, /Write gpiochip0\/2 or gpiochip0\/3/)
    yield* refused(`set 0/LED=1 gpiochip0/0=0 ${on}`, 2, /one line/)
    yield* refused(`get gpiochip0 1 ${on}`, 1, /is a chip.*gpiochip0\/OFFSET/)
    yield* refused(`get 7/1 ${on}`, 1, /no chip "gpiochip7"/)
    yield* refused(`get 1/PUPM ${on}`, 1, /Did you mean "PUMP"/)
    for (const line of ["get expandr/PUMP", "get expandr/0", "info expandr"]) {
      yield* refused(`${line} ${on}`, 1, /Did you mean "expander"/)
    }
    expect([yield* wire(512), yield* wire(516)]).toEqual(["0", "0"])
  })
})

test("a board has its everyday name", function* () {
  expect((yield* json("detect --backend mock --board raspberry-pi-3")).board.id).toBe("raspberry-pi")
  expect((yield* json("detect", { env: { EFFECT_GPIO_BOARD: "Raspberry-Pi-400" } })).board.id).toBe("raspberry-pi-4")
})

test("a misspelt board or backend in the environment gets the nearest", function* () {
  yield* refused("detect", 1, /Did you mean "raspberry-pi-5"/, { env: { EFFECT_GPIO_BOARD: "raspbery-pi-5" } })
  yield* refused("detect", 1, /Did you mean "sysfs"/, { env: { EFFECT_GPIO_BACKEND: "sysf" } })
})
