/** How a device joins in when the process ends with its pins open. */
import type { AtExit } from "@effect-gpio/language/Interpreter"

const key = Symbol.for("effect-gpio/AtExit")

/** Marks an output as one whose interpreter has this way to act at exit. */
export const withAtExit = <Pin extends object>(pin: Pin, atExit: AtExit | undefined): Pin =>
  atExit === undefined ? pin : Object.assign(pin, { [key]: atExit })

/**
 * The way to act just before this `OutputPin` or `OutputPort` is released at exit, if it will be. The action cannot
 * wait: it writes with `Effect.runSyncExit(pin.write(…))`.
 */
export const atExitOf = (pin: object): AtExit | undefined => (pin as { readonly [key]?: AtExit })[key]
