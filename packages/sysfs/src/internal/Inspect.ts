/** What sysfs can tell of a line that is not open. */
import { triggerOf } from "@effect-gpio/abi/Sysfs"
import { claimDisturbs, drivesAtClaim, selectsGpio } from "@effect-gpio/authoring/Drivers"
import { unknownState } from "@effect-gpio/authoring/UnknownState"
import { andAlways } from "@effect-gpio/fibers/Cleanup"
import type { GpioIoError, Interpreter, LineState, OpenError, PermissionDenied, PinCapabilities } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { SysfsFs } from "../SysfsFs.js"
import { Attributes } from "./Attributes.js"
import { exportLine, holderOf, locate } from "./Exports.js"
import { readSettings, withdraw } from "./HeldLine.js"
import { impatient } from "./Patience.js"

const byExporting = (fs: SysfsFs, line: Interpreter.Line): Effect.Effect<PinCapabilities, OpenError> =>
  exportLine(fs, line, impatient).pipe(
    Effect.flatMap(({ adopted, directory }) =>
      andAlways(new Attributes(fs, line, directory, impatient).list, adopted ? Effect.void : withdraw(fs, line))
    ),
    Effect.map((names): PinCapabilities => {
      const modes = names.includes("direction") ? (["Default"] as const) : []
      return { inputModes: modes, outputModes: modes, interrupts: names.includes("edge") }
    }),
    Effect.uninterruptible
  )

/** Where an export would be enough to change the line, the answer is the character device's: whatever is not known to be lacking. */
export const capabilities = (fs: SysfsFs, line: Interpreter.Line): Effect.Effect<PinCapabilities, OpenError> =>
  claimDisturbs(line.chip) || drivesAtClaim(line.chip) || selectsGpio(line.chip)
    ? Effect.succeed({ inputModes: ["Default"], outputModes: ["Default"], interrupts: true })
    : byExporting(fs, line)

export const lineState = (
  fs: SysfsFs,
  line: Interpreter.Line
): Effect.Effect<LineState, PermissionDenied | GpioIoError> =>
  Effect.gen(function* () {
    const { device, lineNames } = line.chip
    const described = device === undefined ? undefined : (yield* fs.describeChip(device, [line.offset]))?.lines[0]
    const known = described ?? { ...unknownState, name: (yield* lineNames)[line.offset] || undefined }
    const directory = yield* locate(fs, line)
    if (directory === undefined) {
      const consumer = described === undefined ? yield* holderOf(fs, line) : undefined
      return consumer === undefined ? known : { ...known, used: true, consumer }
    }
    return yield* readSettings(new Attributes(fs, line, directory, impatient)).pipe(
      Effect.map(({ activeLow, direction, edge }): LineState => ({
        ...known,
        used: true,
        consumer: known.consumer ?? "sysfs",
        direction: direction ?? known.direction,
        activeLevel: activeLow ? "ActiveLow" : "ActiveHigh",
        trigger: triggerOf[edge ?? "none"]
      })),
      Effect.catchTag("PinLost", () => Effect.succeed(known))
    )
  })
