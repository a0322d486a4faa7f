/** Questions to an open `/dev/gpiochipN`. */
import { decodeLineState, encodeInfoQuery } from "@effect-gpio/abi/Codec"
import { Struct } from "@effect-gpio/abi/Struct"
import { call } from "@effect-gpio/abi/SystemCall"
import { Request, structs } from "@effect-gpio/abi/Uapi"
import { groupAdvice, ioError } from "@effect-gpio/authoring/Failures"
import { andAlways } from "@effect-gpio/fibers/Cleanup"
import { printable } from "@effect-gpio/wording/Text"
import { type GpioIoError, type Interpreter, type LineState, PermissionDenied, type SystemCallError } from "effect-gpio"
import * as Effect from "effect/Effect"
import type { CdevIo } from "./CdevIo.js"

export const withDevice = <A, E>(
  io: CdevIo,
  name: string,
  use: (descriptor: number) => Effect.Effect<A, E>
): Effect.Effect<A, E | SystemCallError> =>
  call(() => io.open(name)).pipe(
    Effect.flatMap((descriptor) =>
      andAlways(
        use(descriptor),
        call(() => io.close(descriptor))
      )
    ),
    Effect.uninterruptible
  )

export const chipInfo = (
  io: CdevIo,
  descriptor: number
): Effect.Effect<{ readonly name: string; readonly label: string; readonly lineCount: number }, SystemCallError> =>
  call(() => {
    const layout = structs.gpiochip_info
    const info = Struct.zeroed(layout.size)
    const error = io.ioctl(descriptor, Request.GET_CHIPINFO, info.bytes)
    return error ?? { name: info.name(layout.name), label: info.name(layout.label), lineCount: info.u32(layout.lines) }
  })

const eachLine =
  <A>(decode: (info: Struct) => A) =>
  (io: CdevIo, descriptor: number, offsets: ReadonlyArray<number>): Effect.Effect<ReadonlyArray<A>, SystemCallError> =>
    call(() => {
      const results: Array<A> = []
      for (const offset of offsets) {
        const info = encodeInfoQuery(offset)
        const error = io.ioctl(descriptor, Request.V2_GET_LINEINFO, info.bytes)
        if (error !== undefined) return error
        results.push(decode(info))
      }
      return results
    })

export const lineStates = eachLine<LineState>(decodeLineState)
export const lineNames = eachLine((info) => info.name(structs.gpio_v2_line_info.name))

export const accessError = (
  line: Interpreter.Line | undefined,
  cause: SystemCallError
): PermissionDenied | GpioIoError => {
  if (cause.call !== "open" || (cause.code !== "EACCES" && cause.code !== "EPERM")) return ioError(line, cause)
  const cure =
    cause.code === "EPERM"
      ? `In a container, pass it in with --device ${printable(cause.path)}; in a systemd unit, allow it with DeviceAllow.`
      : `${groupAdvice}, and put this udev rule in /etc/udev/rules.d/60-gpio.rules: ` +
        `SUBSYSTEM=="gpio", KERNEL=="gpiochip*", GROUP="gpio", MODE="0660"`
  const message = `${line?.description ?? "GPIO"} needs access to ${printable(cause.path)} (${cause.code}). ${cure}`
  return new PermissionDenied({ pin: line?.ref, cause, message })
}

/** Every chip of this interpreter has a device, and that is its `id`. */
export const deviceOf = (line: Interpreter.Line): string => line.chip.id
