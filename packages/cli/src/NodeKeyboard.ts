import * as Effect from "effect/Effect"
import type { Host } from "./Host.js"

/** The terminal hands over a whole line at a time. The end of input, or an error, is an empty line. */
const line: Effect.Effect<string> = Effect.async<string>((resume) => {
  const nothing = (): void => resume(Effect.succeed(""))
  process.stdin
    .once("data", (data) => resume(Effect.succeed(data.includes("\n") ? String(data) : "")))
    .once("end", nothing)
    .on("error", nothing)
}).pipe(Effect.ensuring(Effect.sync(() => process.stdin.pause())))

export const keyboard: Host["keyboard"] = () => (process.stdin.isTTY ? line : undefined)
