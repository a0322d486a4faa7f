import { describe, expect, it } from "@effect/vitest"
import { type Clock, Effect, TestClock } from "effect"
import { Circuit } from "effect-gpio/mock"
import { vi } from "vitest"
import { timeOfDay } from "../src/pins/TimeOfDay.js"
import { Vcd } from "../src/views/Vcd.js"
import { Waveform } from "../src/views/Waveform.js"
import { backends, cli, drive, pi, refused, start, testOn } from "./Harness.js"

const test = testOn(pi({ lines: { GPIO4: { heldBy: "w1" } } }))

/** Drives a level at each of these milliseconds from now, starting with High. */
const flip = (pin: string, ...gaps: Array<number>) =>
  Effect.forEach(gaps, (gap, index) =>
    Effect.zipRight(TestClock.adjust(gap), drive(pin, index % 2 === 0 ? "High" : "Low"))
  )

describe.each(backends)("watch on %s", (backend) => {
  const on = `--backend ${backend}`

  test("prints each edge with its time, until --count", function* () {
    const { ended } = yield* start(`watch GPIO17 BOARD13 --count 3 ${on}`)
    yield* flip("GPIO27", 1500, 2)
    yield* flip("GPIO17", 1, 1)
    const stdout = "1.500000000 BOARD13 rising\n1.502000000 BOARD13 falling\n1.503000000 GPIO17 rising\n"
    expect(yield* ended).toEqual({ status: 0, stdout, stderr: "" })
  })

  test("says when it listens, and then gives the first levels, on a terminal too", function* () {
    yield* drive("GPIO27", "High")
    const { ended, output } = yield* start(`watch GPIO17 GPIO27 --banner --initial -n 1 ${on}`, {
      screen: { columns: 80, rows: 9 }
    })
    const first = "0.000000000 ready\n0.000000000 GPIO17 low\n0.000000000 GPIO27 high\n"
    expect(output.stdout).toBe(first)
    yield* flip("GPIO17", 1)
    expect((yield* ended).stdout).toBe(`${first}0.001000000 GPIO17 rising\n`)
  })

  test("gives the banner, first levels and the time of day in JSON", function* () {
    yield* TestClock.setTime(Date.UTC(2026, 0, 2, 3, 4, 5))
    const { ended } = yield* start(`watch GPIO17 --banner --initial --utc -l --count 1 --json ${on}`)
    yield* flip("GPIO17", 1500)
    const date = "2026-01-02T03:04:05.000000000Z"
    const lines = (yield* ended).stdout.trim().split("\n")
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { time: 0, date, ready: true, pins: ["GPIO17"] },
      { time: 0, date, pin: "GPIO17", edge: null, value: 1, missed: 0 },
      { time: 1.5, date: "2026-01-02T03:04:06.500000000Z", pin: "GPIO17", edge: "falling", value: 0, missed: 0 }
    ])
  })

  test("selects edges by their logical value, and debounces", function* () {
    const { kill } = yield* start(`watch GPIO17 --edges falling -l --debounce 10ms --json ${on}`)
    yield* flip("GPIO17", 1, 1, 1, 50)
    yield* TestClock.adjust(50)
    const { status, stdout } = yield* kill(2)
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      { time: expect.any(Number), pin: "GPIO17", edge: "falling", value: 0, missed: 0 }
    ])
  })

  test("--timeout ends it, as a failure if --count is not reached", function* () {
    const runs = [
      yield* start(`watch GPIO17 --timeout 1s ${on}`),
      yield* start(`watch GPIO27 --timeout 1s --count 2 ${on}`)
    ]
    yield* flip("GPIO27", 1)
    yield* TestClock.adjust(999)
    expect(yield* Effect.forEach(runs, ({ ended }) => ended)).toMatchObject([
      { status: 0, stderr: "" },
      { status: 124, stderr: "effect-gpio: the time was up after 1 of 2 events.\n" }
    ])
  })

  test("ends quietly when its reader goes, and loudly when its chip does", function* () {
    const piped = yield* start(`watch GPIO17 ${on}`, { writes: 1 })
    yield* flip("GPIO17", 1, 1)
    expect(yield* piped.ended).toEqual({ status: 0, stdout: "0.001000000 GPIO17 rising\n", stderr: "" })
    const { ended } = yield* start(`watch GPIO17 ${on}`)
    yield* (yield* Circuit).unplug("gpiochip0")
    expect(yield* ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/^effect-gpio: .* is gone.*\n$/) })
  })

  test("records both edges as they come, and ends the file on a signal", function* () {
    const files = { "a.vcd": "precious" }
    yield* refused(`watch GPIO17 GPIO4 --vcd a.vcd ${on}`, 1, /held/, { files })
    yield* refused(`watch GPIO99 --vcd a.vcd ${on}`, 1, /no pin/, { files })
    expect(files["a.vcd"]).toBe("precious")
    yield* drive("GPIO27", "High")
    const { kill } = yield* start(`watch J8:11 GPIO27 --edges rising --vcd a.vcd ${on}`, { files })
    yield* flip("GPIO17", 1, 2)
    expect(files["a.vcd"]).toMatch(
      /^\$timescale 1 us \$end\n.* ! J8_11 .*\$enddefinitions \$end\n#0\n0!\n1"\n#1000\n1!\n#3000\n0!\n$/s
    )
    yield* TestClock.adjust(4)
    expect((yield* kill(15)).stdout).toBe("0.001000000 J8:11 rising\n")
    expect(files["a.vcd"]).toMatch(/0!\n#7000\n$/)
  })
})

it("the time of day follows a step of the clock, and has the local zone's offset", () => {
  let millis = Date.UTC(2026, 0, 1)
  const clock = { unsafeCurrentTimeMillis: () => millis, unsafeCurrentTimeNanos: () => 7_000n } as Clock.Clock
  const [utc, local] = [timeOfDay(clock, "utc"), timeOfDay(clock, "local")]
  millis += 1
  expect(utc(7_005n)).toBe("2026-01-01T00:00:00.000000005Z")
  millis = Date.UTC(2026, 5, 1)
  expect(utc(6_000n)).toBe("2026-05-31T23:59:59.999999000Z")
  const zone = vi.spyOn(Date.prototype, "getTimezoneOffset").mockReturnValue(150)
  expect(local(7_000n)).toBe("2026-05-31T21:30:00.000000000-02:30")
  zone.mockRestore()
})

test("--consumer names the holder, and warns where sysfs cannot", function* () {
  const notify = yield* start("notify 0/17 --banner --utc --count 1")
  expect(yield* (yield* start("set GPIO17=1 --consumer pump --json")).kill(2)).toMatchObject({ status: 0, stderr: "" })
  expect((yield* notify.ended).stdout).toMatch(/^1970-\S+Z ready\n1970-\S+Z 0\/17 requested "pump" out\n$/)
  expect(yield* (yield* start("watch GPIO27 -C pump --backend sysfs")).kill(2)).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^effect-gpio: warning: --consumer needs the character device.*\n$/)
  })
})

test("watch tells of edges that were lost", function* () {
  const { kill } = yield* start("watch GPIO17 --backend sysfs")
  yield* (yield* Circuit).stall(flip("GPIO17", 1, 1))
  yield* flip("GPIO17", 1)
  expect((yield* kill(2)).stdout).toContain("missed=1")
})

test("watch applies a bias", function* () {
  const { kill } = yield* start("watch GPIO17 --bias pull-up --debounce 5ms --edges both")
  expect((yield* cli("info GPIO17")).stdout).toMatch(/in +effect-gpio +pull-up edges=both\n$/)
  expect(yield* (yield* Circuit).level("GPIO17")).toBe("High")
  yield* kill(2)
})

test("a bias that the board lacks is a warning on stderr, also beside JSON", function* () {
  expect(yield* cli("mode GPIO2 in --bias pull-down --json")).toEqual({
    status: 0,
    stdout: `{"pin":"GPIO2","direction":"in","lasts":null}\n`,
    stderr: expect.stringMatching(
      /^effect-gpio: warning: a pull-down has no effect on pin "GPIO2" .* fixed pull-up.*\n$/
    )
  })
})

test("on a terminal, watch draws a waveform that has the last edge", function* () {
  const { ended } = yield* start("watch GPIO17 --count 5", { screen: { columns: 60, rows: 9 }, env: { NO_COLOR: "1" } })
  yield* flip("GPIO17", 250, 300, 200, 1, 220)
  const frame = (yield* ended).stdout.split("\r").at(-1)
  expect(frame).toBe(
    "\x1b[2AGPIO17 1 __/‾‾\\_#_/\x1b[K\n1.0 s, 5 edges, a column is 0.1 s, # is several edges\x1b[K\n\x1b[J"
  )
})

it("a waveform scrolls, keeps the level of a quiet pin, and fits a small screen", () => {
  const waveform = new Waveform(["quiet", "a very long name", "third"], [0, 0, 0], (_, text) => text)
  waveform.change(0, 1, 1n, 0, true)
  for (let edge = 1; edge <= 100_000; edge++)
    waveform.change(1, edge % 2 === 1 ? 1 : 0, BigInt(edge) * 10_000_000n, 0, true)
  expect(waveform.frame(999_950_000_000n, { columns: 21, rows: 4 }).split("\x1b[K\n")).toEqual([
    "\rquiet  1 ‾‾‾‾‾‾‾‾‾‾‾",
    "a ver… 0 ###########",
    "1000.0 s, 100001 ed…",
    "\x1b[J"
  ])
})

it("a VCD's time never runs back, no pulse vanishes, and a name is one token", () => {
  const vcd = new Vcd(["x $end\n", "y"], [0, 0])
  expect(vcd.start).toContain("$var wire 1 ! x__end_ $end")
  const pieces = [vcd.change(0, 1, 5000n), vcd.change(0, 0, 5200n), vcd.change(1, 1, 4000n), vcd.end(0n)]
  expect(pieces).toEqual(["#5\n1!\n", "#6\n0!\n", '1"\n', "#7\n"])
})

test("notify follows another program's claim", function* () {
  const text = yield* start("notify BOARD11 GPIO27 --count 3")
  const data = yield* start("notify BOARD11 --count 1 --json")
  yield* TestClock.adjust(5)
  yield* (yield* start("set GPIO17=0 -l")).kill(2)
  expect((yield* text.ended).stdout.split("\n")).toEqual([
    '0.005000000 BOARD11 requested "effect-gpio" out active-low',
    '0.005000000 BOARD11 reconfigured "effect-gpio" in active-low',
    "0.005000000 BOARD11 released",
    ""
  ])
  expect(JSON.parse((yield* data.ended).stdout)).toMatchObject({
    time: 0.005,
    pin: "BOARD11",
    event: "requested",
    line: { offset: 17 }
  })
  yield* refused("notify GPIO17 --backend sysfs", 1, /character device/)
})
