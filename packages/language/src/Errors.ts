import { printable } from "@effect-gpio/wording/Text"
import * as Data from "effect/Data"
import type { PinInputMode, PinOutputMode, PinRef } from "./Pin.js"

interface PinFields {
  /** The pin, as the program wrote it. */
  readonly pin: PinRef
  readonly message: string
}

interface SystemFields {
  /** Absent when the fault concerns a whole chip or interface. */
  readonly pin?: PinRef | undefined
  readonly message: string
  readonly cause?: unknown
}

/** The reference names no line, or more than one. */
export class InvalidPin extends Data.TaggedError("InvalidPin")<PinFields> {}

/** A value or an option is not one that the operation takes. Nothing was done. */
export class InvalidArgument extends Data.TaggedError("InvalidArgument")<{
  readonly pin?: PinRef | undefined
  /** The argument's or option's name. */
  readonly argument: string
  readonly message: string
}> {}

/** This program, another one or a kernel driver holds the line. */
export class PinBusy extends Data.TaggedError("PinBusy")<PinFields & { readonly holder: string | undefined }> {}

/** The pin was used after its scope or handle was closed. */
export class PinClosed extends Data.TaggedError("PinClosed")<PinFields> {}

/** The line was taken away while open: its chip was unplugged, or another process unexported it. */
export class PinLost extends Data.TaggedError("PinLost")<PinFields & { readonly cause?: unknown }> {}

/** The user may not use the line. As in hpio, also a write through a handle that is set to input. */
export class PermissionDenied extends Data.TaggedError("PermissionDenied")<SystemFields> {}

/** The operation makes no sense for the pin as it is configured, or on this interpreter. */
export class InvalidOperation extends Data.TaggedError("InvalidOperation")<PinFields> {}

/** The interpreter cannot give an input this bias. */
export class UnsupportedInputMode extends Data.TaggedError("UnsupportedInputMode")<
  PinFields & { readonly mode: PinInputMode }
> {}

/** The interpreter cannot drive an output this way. */
export class UnsupportedOutputMode extends Data.TaggedError("UnsupportedOutputMode")<
  PinFields & { readonly mode: PinOutputMode }
> {}

/** The line's direction is fixed. */
export class NoDirectionAttribute extends Data.TaggedError("NoDirectionAttribute")<PinFields> {}

/** The line cannot raise interrupts. */
export class NoEdgeAttribute extends Data.TaggedError("NoEdgeAttribute")<PinFields> {}

/** The kernel failed in a way that no other error describes. `code` is its errno name, such as `EIO`. */
export class GpioIoError extends Data.TaggedError("GpioIoError")<SystemFields & { readonly code: string }> {}

/**
 * A step of closing a pin failed; the remaining steps were still taken. `closePin` and the bracket forms fail
 * with it. A scope's finalizer cannot fail, so there it is a defect.
 */
export class ReleaseFailed extends Data.TaggedError("ReleaseFailed")<PinFields & { readonly cause: unknown }> {}

/** There is no `/sys/class/gpio`. */
export class SysfsNotPresent extends Data.TaggedError("SysfsNotPresent")<{ readonly message: string }> {}

/** `exportPinChecked` found the line exported. */
export class AlreadyExported extends Data.TaggedError("AlreadyExported")<PinFields> {}

/** A low-level sysfs action needs the line exported, and it is not. */
export class NotExported extends Data.TaggedError("NotExported")<PinFields> {}

/** The GPIO character device cannot be used. */
export class CdevNotPresent extends Data.TaggedError("CdevNotPresent")<{
  readonly reason: "NoChip" | "KernelTooOld" | "NoKoffi"
  readonly message: string
}> {}

/** A failed system call, as `SysfsFs` and `CdevIo` report it. Interpreters turn it into a {@link GpioError}. */
export class SystemCallError extends Data.TaggedError("SystemCallError")<{
  /** The errno name, such as `EBUSY`. */
  readonly code: string
  readonly call: string
  readonly path: string
}> {
  override get message(): string {
    return `${this.code} from ${this.call} on ${printable(this.path)}`
  }
}

/** What the kernel can do to any read or write of a line that is held. */
export type LineError = PinLost | GpioIoError

/** What any use of an open pin can raise. */
export type UseError = PinClosed | LineError

/** What looking a pin up can raise. */
export type LookupError = InvalidPin | PermissionDenied | GpioIoError

/** What opening any pin can raise. */
export type OpenError = LookupError | PinBusy | PinLost

/** Every error of the portable language. */
export type GpioError =
  | OpenError
  | UseError
  | InvalidArgument
  | InvalidOperation
  | UnsupportedInputMode
  | UnsupportedOutputMode
  | NoDirectionAttribute
  | NoEdgeAttribute
  | ReleaseFailed
