import { Rolldown } from "tsdown"

/** Embeds the pulse thread as a string. A user's bundler would leave a file behind, and would rewrite a function. */
export const compiledPulseScript: Rolldown.Plugin = {
  name: "compiled-pulse-script",
  async load(id) {
    if (!id.endsWith("PulseScript.ts")) return null
    const input = id.replace(/Script\.ts$/, "Thread.ts")
    const { output } = await Rolldown.build({ input, platform: "node", write: false, output: { format: "cjs" } })
    return `export const pulseScript = (): string => ${JSON.stringify(output[0].code)}`
  }
}
