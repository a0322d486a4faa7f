/** For a run from source. The build replaces this module: see `build/CompiledPulseScript.ts`. */
import { createRequire } from "node:module"

export const pulseScript = (): string => {
  const tsx = createRequire(import.meta.url).resolve("tsx/cjs/api")
  return `require(${JSON.stringify(tsx)}).require("./PulseThread.ts", ${JSON.stringify(import.meta.url)})`
}
