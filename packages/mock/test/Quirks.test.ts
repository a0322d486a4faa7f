/** The simulated kernel's quirks, seen through its system calls with no interpreter in between. */
import { encodeConfig, encodeRequest } from "@effect-gpio/abi/Codec"
import { Struct } from "@effect-gpio/abi/Struct"
import { AttributeId, EventId, Flag, Request, structs } from "@effect-gpio/abi/Uapi"
import { expect, it } from "@effect/vitest"
import { Effect, TestClock } from "effect"
import { CdevIo } from "effect-gpio/cdev"
import { Circuit, MockGpio, type MockQuirk } from "effect-gpio/mock"
import { onLayer } from "../../../test/harness/Mock.js"

const watching = { flags: Flag.INPUT | Flag.EDGE_RISING | Flag.EDGE_FALLING, word: 0 }
const chipWith = (...quirks: Array<MockQuirk>) => MockGpio.layer({ chips: [{ label: "soc", lineCount: 4, quirks }] })

/** Asks for both edges, debounced by the kernel. */
const request = (offset: number, micros = 0) =>
  Effect.map(CdevIo, (io) => {
    const struct = encodeRequest([offset], "test", watching)
    const config = struct.at(structs.gpio_v2_line_request.config)
    const attribute = config.at(structs.gpio_v2_line_config.attrs)
    config.setU32(structs.gpio_v2_line_config.num_attrs, 1)
    attribute.setU32(structs.gpio_v2_line_attribute.id, AttributeId.DEBOUNCE)
    attribute.setU32(structs.gpio_v2_line_attribute.debounce_period_us, micros)
    attribute.setU32(structs.gpio_v2_line_config_attribute.mask, 1)
    const code = io.ioctl(io.open("gpiochip0") as number, Request.V2_GET_LINE, struct.bytes)?.code
    const descriptor = struct.u32(structs.gpio_v2_line_request.fd)
    const edges = () => {
      const { id, size } = structs.gpio_v2_line_event
      const buffer = Struct.zeroed(100 * size)
      const length = (io.read(descriptor, buffer.bytes) as number) / size
      return Array.from({ length }, (_, at) => (buffer.u32(at * size + id) === EventId.RISING_EDGE ? "High" : "Low"))
    }
    const setAgain = () => io.ioctl(descriptor, Request.V2_LINE_SET_CONFIG, encodeConfig(watching, 1).bytes)
    return { code, edges, setAgain }
  })

it.effect("the kernel's debouncing counts in ticks, and loses pulses far longer than its period", () =>
  Effect.gen(function* () {
    const [line, circuit] = [yield* request(0, 100), yield* Circuit]
    for (const [hold, edges] of [
      [2, []],
      [9, ["High", "Low"]]
    ] as const) {
      yield* Effect.all([
        circuit.drive(0, "High"),
        TestClock.adjust(hold),
        circuit.drive(0, "Low"),
        TestClock.adjust(20)
      ])
      expect(line.edges()).toEqual(edges)
    }
  }).pipe(Effect.provide(chipWith()))
)

it.effect("BankDebounce refuses a long period, and debounces every line for the last one set", () =>
  Effect.gen(function* () {
    expect((yield* request(0, 7937)).code).toBe("EINVAL")
    const slow = yield* request(0, 7936)
    yield* request(1, 1000)
    yield* (yield* Circuit).drive(0, "High")
    yield* TestClock.adjust(1)
    expect(slow.edges()).toEqual(["High"])
  }).pipe(Effect.provide(chipWith("BankDebounce")))
)

for (const [quirks, edges] of [
  [[], ["High"]],
  [["DirectionDropsInterrupt"], []]
] as const) {
  it.effect(`setting the same configuration again leaves ${edges.length} of 1 edges with [${quirks.join()}]`, () =>
    Effect.gen(function* () {
      const line = yield* request(0)
      line.setAgain()
      yield* (yield* Circuit).drive(0, "High")
      expect(line.edges()).toEqual(edges)
    }).pipe(Effect.provide(chipWith(...quirks)))
  )
}

onLayer("RemembersEdge raises an edge from before the request", chipWith("RemembersEdge"), function* (circuit) {
  yield* circuit.drive(0, "High")
  expect([(yield* request(0)).edges(), (yield* request(1)).edges()]).toEqual([["High"], []])
})

onLayer("a spike is on the wire, and the kernel reports the level after it", chipWith(), function* () {
  const [line, circuit] = [yield* request(0), yield* Circuit]
  yield* circuit.spike(0, "High")
  expect((yield* circuit.history(0)).map(({ level }) => level)).toEqual(["Low", "High", "Low"])
  expect(line.edges()).toEqual(["Low"])
})

it.effect("an unknown quirk, and a link that has another chip's name, are refused", () =>
  Effect.gen(function* () {
    const refusal = (chip: object) =>
      Effect.flip(
        Effect.provide(
          Effect.void,
          MockGpio.layer({
            chips: [
              { label: "a", lineCount: 1 },
              { label: "b", lineCount: 1, ...chip }
            ]
          })
        )
      )
    expect((yield* refusal({ quirks: ["NoBais"] })).message).toMatch(/quirks.*"NoBias"/)
    expect((yield* refusal({ links: ["gpiochip0"] })).message).toMatch(/links.*every other name/)
  })
)
