import { NodeSysfsFs } from "effect-gpio/node"
import * as Sysfs from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import assert from "node:assert/strict"
import { describe } from "node:test"
import { Lab, refused, testOn } from "../harness/Kernel.mjs"

const test = testOn(NodeSysfsFs.layer)
const exported = (number) =>
  Effect.acquireRelease(Sysfs.exportPin(number), () => Effect.orDie(Sysfs.unexportPin(number)))

describe("the low-level sysfs actions", () => {
  test("tell an export that is there from a line that a driver holds", function* () {
    assert.equal(yield* Sysfs.sysfsIsPresent, true)
    assert.equal((yield* Sysfs.availablePins).length, 82)
    yield* refused(Sysfs.unexportPinChecked(529), "NotExported")
    yield* exported(529)
    yield* Sysfs.exportPin(529)
    assert.equal(yield* Sysfs.pinIsExported(529), true)
    yield* refused(Sysfs.exportPinChecked(529), "AlreadyExported")
    yield* refused(Sysfs.exportPin(572), "PinBusy", /led-power/)
  })

  test("set a direction with its logical value, and no other level", function* () {
    yield* exported(529)
    yield* refused(Sysfs.writePinValue(529, "High"), "PermissionDenied")
    yield* Sysfs.writePinActiveLow(529, true)
    yield* Sysfs.writePinDirectionWithValue(529, "Low")
    assert.deepEqual([yield* Sysfs.readPinDirection(529), yield* Sysfs.readPinValue(529)], ["Out", "Low"])
    assert.deepEqual(Lab.traced(17), ["High"])
    yield* refused(Sysfs.writePinEdge(529, "both"), "InvalidOperation")
  })

  test("poll with a timeout", function* () {
    yield* exported(539)
    yield* Sysfs.writePinEdge(539, "rising")
    assert.deepEqual(yield* Sysfs.pollPinValueTimeout(539, "100 millis"), Option.none())
    const waiting = yield* Effect.fork(Sysfs.pollPinValue(539))
    while (Option.isNone(yield* Fiber.poll(waiting))) {
      Lab.drive(27, "Low")
      Lab.drive(27, "High")
      yield* Effect.sleep(50)
    }
    assert.equal(yield* Fiber.join(waiting), "High")
    yield* exported(578)
    assert.equal(yield* Sysfs.pinHasEdge(578), false)
  })
})
