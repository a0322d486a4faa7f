import type { AtExit } from "@effect-gpio/language/Interpreter"
import { mark } from "./Mark.js"

/**
 * How a device acts just before an `OutputPin` or `OutputPort` is released at exit, if it will be. The action cannot
 * wait: it writes with `Effect.runSyncExit(pin.write(…))`.
 */
export const [withAtExit, atExitOf] = mark<AtExit | undefined>("AtExit")
