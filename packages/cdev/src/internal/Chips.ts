import { Limit } from "@effect-gpio/abi/Uapi"
import { ioError } from "@effect-gpio/authoring/Failures"
import { type Message, worded } from "@effect-gpio/wording/Message"
import {
  CdevNotPresent,
  type GpioIoError,
  type Interpreter,
  type PermissionDenied,
  type SystemCallError
} from "effect-gpio"
import * as Effect from "effect/Effect"
import type { CdevIo, ChipNumbering } from "../CdevIo.js"
import { accessError, chipInfo, lineNames, lineStates, withDevice } from "../Device.js"

type Chip = Interpreter.Chip

const isGone = ({ code }: SystemCallError): boolean => code === "ENOENT" || code === "ENODEV" || code === "ENXIO"

/** A chip under one of its names in `/dev`. */
interface Node extends Chip {
  /** What the kernel calls the chip, if the user may ask. */
  readonly kernelName?: string
}

const readChip = (io: CdevIo, name: string, parent: string | undefined): Effect.Effect<Array<Node>, GpioIoError> => {
  const identity = { id: name, device: name, parent, base: undefined }
  return withDevice(io, name, (descriptor) => chipInfo(io, descriptor)).pipe(
    Effect.map(({ label, lineCount, name: kernelName }): Array<Node> => {
      const offsets = (): Array<number> => Array.from({ length: lineCount }, (_, offset) => offset)
      const read = withDevice(io, name, (descriptor) => lineNames(io, descriptor, offsets()))
      const names = Effect.mapError(read, (cause) => ioError(undefined, cause))
      return [{ ...identity, kernelName, label, lineCount, lineNames: names }]
    }),
    Effect.catchAll((cause) => {
      if (isGone(cause)) return Effect.succeed([])
      const error = accessError(undefined, cause)
      if (error._tag === "GpioIoError") return Effect.fail(error)
      return Effect.succeed([{ ...identity, label: "", lineCount: 0, lineNames: Effect.succeed([]), denied: error }])
    })
  )
}

/** Each chip once, under the kernel's own name for it if `/dev` has that. */
const distinct = (nodes: ReadonlyArray<Node>): ReadonlyArray<Chip> =>
  nodes.flatMap((node) => {
    const same = node.kernelName ? nodes.filter((other) => other.kernelName === node.kernelName) : [node]
    if (node !== (same.find(({ id }) => id === node.kernelName) ?? same[0])) return []
    return [{ ...node, aliases: same.filter((other) => other !== node).map(({ id }) => id) }]
  })

/** The device cuts a label short; sysfs does not. */
const describes = (numbering: ChipNumbering, chip: Chip): boolean =>
  numbering.lineCount === chip.lineCount &&
  numbering.label.slice(0, Limit.MAX_NAME_SIZE - 1) === chip.label &&
  (chip.parent === undefined || numbering.parent === chip.parent)

/** Nothing links a device to its entry in sysfs, so a chip has numbers only if exactly one entry fits it alone. */
const baseOf = (
  chip: Chip,
  chips: ReadonlyArray<Chip>,
  numbering: ReadonlyArray<ChipNumbering>
): number | undefined => {
  const [entry, ...others] = numbering.filter((candidate) => describes(candidate, chip))
  if (entry === undefined || others.length > 0) return undefined
  return chips.filter((candidate) => describes(entry, candidate)).length === 1 ? entry.base : undefined
}

export const listChips = (io: CdevIo): Effect.Effect<ReadonlyArray<Chip>, PermissionDenied | GpioIoError> =>
  Effect.gen(function* () {
    const failed = Effect.mapError((cause: SystemCallError) => accessError(undefined, cause))
    const devices = yield* failed(io.devices)
    const chips = distinct((yield* Effect.forEach(devices, ({ name, parent }) => readChip(io, name, parent))).flat())
    const numbering = yield* failed(io.numbering)
    return chips.map((chip) => ({ ...chip, base: baseOf(chip, chips, numbering) }))
  })

/** Only a clear no fails here. Any other fault is better reported by the operation that meets it. */
export const checkPresent = (io: CdevIo): Effect.Effect<void, CdevNotPresent> =>
  Effect.gen(function* () {
    const devices = yield* Effect.option(io.devices)
    if (devices._tag === "None") return
    if (devices.value.length === 0) {
      const why: Message = (words) =>
        "there is no /dev/gpiochipN here. In a container, pass one in with --device /dev/gpiochip0; " +
        `on a machine without GPIO, ${words.useMock}.`
      return yield* worded(why, (message) => new CdevNotPresent({ reason: "NoChip", message }))
    }
    for (const { name } of devices.value) {
      const probe = yield* Effect.either(withDevice(io, name, (descriptor) => lineStates(io, descriptor, [0])))
      if (probe._tag === "Right") return
      if (probe.left.call !== "ioctl" || (probe.left.code !== "EINVAL" && probe.left.code !== "ENOTTY")) continue
      const why: Message = (words) =>
        "this kernel's GPIO character device lacks version 2, which came with Linux 5.10. " +
        `Upgrade the kernel, or use sysfs (${words.backend("sysfs")}).`
      return yield* worded(why, (message) => new CdevNotPresent({ reason: "KernelTooOld", message }))
    }
  })
