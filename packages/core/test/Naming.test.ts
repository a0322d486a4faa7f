import { describe, expect, it } from "@effect/vitest"
import { InputPin, MonadGpio, OutputPin, type PinRef } from "effect-gpio"
import type { MockOptions } from "effect-gpio/mock"
import * as Effect from "effect/Effect"
import type { Chip } from "@effect-gpio/language/Interpreter"
import { resolve } from "@effect-gpio/naming/Resolve"
import { moved, onBoth, onCdev, tagOf, twoChips } from "../../../test/harness/Mock.js"

const switchOn = (ref: PinRef) => OutputPin.open(ref, { initial: "High" })

const refusal = (ref: PinRef) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(switchOn(ref))
    expect(error).toMatchObject({ _tag: "InvalidPin", pin: ref })
    expect(yield* moved(16)).toEqual([])
    return error.message
  })

describe("a reference", () => {
  const spellings: ReadonlyArray<PinRef> = [
    10,
    "B2",
    "pump",
    "PUMP",
    { chip: "expander", offset: 2 },
    { chip: "mock-gpio.1", offset: 2 },
    { chip: "gpiochip1", offset: 2 }
  ]
  const options = { ...twoChips, aliases: { pump: "B2" } }

  for (const ref of spellings) {
    onBoth(`${JSON.stringify(ref)} drives its wire and no other`, options, function* () {
      const pin = yield* switchOn(ref)
      expect(pin.ref).toEqual(ref)
      expect(yield* moved(16)).toEqual([10])
    })
  }

  onBoth("finds a held line busy however it is spelled", options, function* () {
    yield* InputPin.open(10)
    for (const ref of spellings) expect(yield* tagOf(switchOn(ref))).toBe("PinBusy")
    expect(yield* moved(16)).toEqual([])
  })
})

describe("a number", () => {
  onBoth("reaches the first and last line of each chip", twoChips, function* () {
    yield* Effect.forEach([0, 7, 8, 15], switchOn)
    expect(yield* moved(16)).toEqual([0, 7, 8, 15])
  })

  onBoth("past the last line is refused with the ranges", twoChips, function* () {
    expect(yield* refusal(16)).toContain("0-7 (soc) and 8-15 (expander)")
  })

  onBoth("in quotes is not taken for the number", twoChips, function* () {
    expect(yield* refusal("3")).toContain("write 3 without quotes")
  })

  onBoth("in quotes that no line has is refused with the ranges", twoChips, function* () {
    const message = yield* refusal("17")
    expect(message).toContain("0-7 (soc)")
    expect(message).not.toContain("without quotes")
  })

  onCdev("is refused, with what to write, on a kernel that has none", { ...twoChips, sysfs: false }, function* () {
    const message = yield* refusal(3)
    expect(message).toContain("no global numbers")
    expect(message).toContain(`{ chip: "soc", offset: 3 }`)
  })
})

describe("a name", () => {
  onBoth("that is unknown is refused with the known ones", { ...twoChips, aliases: { pump: 1 } }, function* () {
    const message = yield* refusal("fan")
    for (const name of ["fan", "pump", "A0", "B3"]) expect(message).toContain(`"${name}"`)
  })

  onBoth("that is nearly right is suggested, not used", twoChips, function* () {
    expect(yield* refusal("b_2")).toContain(`Write "B2"`)
  })

  const misspelt = { ...twoChips, aliases: { heater: 1, pump: 2, fan: "haeter" } }
  onBoth("that is misspelt is refused with the nearest, and no other", misspelt, function* () {
    expect(yield* refusal("haeter")).toBe(`there is no pin named "haeter". Did you mean "heater"?`)
  })

  onBoth("that an alias stands for is not advised to be another alias", misspelt, function* () {
    expect(yield* refusal("fan")).not.toContain("heater")
  })

  const repeated = { chips: [{ label: "soc", lineCount: 16, names: ["SPARE", "SPARE", "LED"] }] }
  onBoth("that several lines have is not suggested", repeated, function* () {
    expect(yield* refusal("SPAER")).toContain(`Write "LED";`)
  })

  onBoth("of a member of every object is no alias", twoChips, function* () {
    for (const name of ["constructor", "__proto__", "toString"]) expect(yield* refusal(name)).toContain(name)
  })
})

describe("an alias", () => {
  const aliases = { byNumber: 1, byName: "B0", byChip: { chip: "soc", offset: 5 } }

  onBoth("may stand for a number, a name or a chip's line", { ...twoChips, aliases }, function* () {
    yield* Effect.forEach(Object.keys(aliases), switchOn)
    expect(yield* moved(16)).toEqual([1, 5, 8])
  })

  onBoth("comes before a line's name", { ...twoChips, aliases: { A0: 9 } }, function* () {
    yield* switchOn("A0")
    expect(yield* moved(16)).toEqual([9])
  })

  onBoth("may swap two line names", { ...twoChips, aliases: { A0: "A1", A1: "A0" } }, function* () {
    yield* switchOn("A0")
    expect(yield* moved(16)).toEqual([1])
  })

  onBoth("needs its exact case when two differ only so", { ...twoChips, aliases: { led: 1, LED: 2 } }, function* () {
    expect(yield* refusal("Led")).toContain(`"led" or "LED"`)
    yield* switchOn("LED")
    expect(yield* moved(16)).toEqual([2])
  })

  onBoth("that leads nowhere is named in the message", { ...twoChips, aliases: { pump: 99 } }, function* () {
    const message = yield* refusal("pump")
    expect(message).toContain("99")
    expect(message).toContain("pump")
  })
})

describe("a chip and offset", () => {
  onBoth("past the chip's end do not spill into the next chip", twoChips, function* () {
    expect(yield* refusal({ chip: "soc", offset: 8 })).toContain("from 0 to 7")
  })

  onBoth("with an unknown chip are refused with the chips", twoChips, function* () {
    const message = yield* refusal({ chip: "pinctrl", offset: 0 })
    for (const name of ["pinctrl", "soc", "expander", "gpiochip1"]) expect(message).toContain(name)
  })

  onBoth("with a misspelt chip are refused with the nearest first", twoChips, function* () {
    expect(yield* refusal({ chip: "expnader", offset: 0 })).toMatch(/^[^.]*\. Did you mean "expander"\?/)
  })

  onBoth("may name the device by its path", twoChips, function* () {
    yield* switchOn({ chip: "/dev/gpiochip1", offset: 2 })
    expect(yield* moved(16)).toEqual([10])
  })

  const chip = (device: string, ...aliases: Array<string>): Chip => {
    const unknown = { parent: undefined, base: undefined, lineNames: Effect.succeed([]) }
    return { ...unknown, id: device, label: "", device, aliases, lineCount: 8 }
  }
  const found = (name: string, ...chips: Array<Chip>): string =>
    Effect.runSync(resolve({ chip: name, offset: 0 }, chips, {})).chip.id

  it("may name a link to the device, unless another chip has that name", () => {
    for (const name of ["gpiochip4", "/dev/gpiochip4"]) {
      expect(found(name, chip("gpiochip1"), chip("gpiochip0", "gpiochip4"))).toBe("gpiochip0")
      expect(found(name, chip("gpiochip0", "gpiochip4"), chip("gpiochip4"))).toBe("gpiochip4")
    }
  })

  it("are not advised where no chip has a name", () => {
    const chips = [{ ...chip("old"), device: undefined, base: 0 }]
    for (const ref of ["LED", "BOARD11", { chip: "soc", offset: 0 }]) {
      expect(Effect.runSync(Effect.flip(resolve(ref, chips, {}))).message).toContain("write the GPIO number")
    }
  })

  const crossed: MockOptions = {
    chips: [
      { label: "gpiochip1", lineCount: 8 },
      { label: "expander", lineCount: 8 }
    ]
  }
  onBoth("are refused when one chip's label is another's device name", crossed, function* () {
    expect(yield* refusal({ chip: "gpiochip1", offset: 0 })).toContain("2 chips")
  })
})

describe("listing", () => {
  onBoth("gives every line's number", twoChips, function* () {
    expect(yield* MonadGpio.pins).toEqual(Array.from({ length: 16 }, (_, number) => number))
  })

  const twins: MockOptions = {
    sysfs: false,
    chips: [
      { label: "pcf8574", lineCount: 8 },
      { label: "pcf8574", lineCount: 8 }
    ]
  }
  onCdev("gives references that reach every line, though there are no numbers or unique labels", twins, function* () {
    yield* Effect.forEach(yield* MonadGpio.pins, switchOn)
    expect(yield* moved(16)).toHaveLength(16)
  })

  onBoth("describes the chips", twoChips, function* () {
    expect(yield* MonadGpio.chips).toEqual([
      { label: "soc", device: "gpiochip0", parent: "mock-gpio.0", base: 0, lineCount: 8 },
      { label: "expander", device: "gpiochip1", parent: "mock-gpio.1", base: 8, lineCount: 8 }
    ])
  })

  onBoth("forgets a chip that is unplugged", twoChips, function* (circuit) {
    expect(yield* MonadGpio.pins).toHaveLength(16)
    yield* circuit.unplug("expander")
    expect(yield* MonadGpio.pins).toHaveLength(8)
    expect(yield* refusal("B0")).toContain("B0")
  })
})
