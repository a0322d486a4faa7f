import { defineConfig } from "vitest/config"
import ofSource from "../../vitest.config.js"
import { root } from "../docs/Pages.js"
import { entries } from "./Built.js"
import { releases, shortName, unpack } from "./Releases.js"

releases.forEach(unpack)

// The first alias that fits is taken. What is left to the source is the docs' stand-in for `effect-gpio/node`.
const alias = [
  ...entries.map(({ code, module }) => ({ find: new RegExp(`^${module}$`), replacement: code })),
  ...(ofSource.resolve!.alias as Array<{ find: RegExp; replacement: string }>)
]

export default defineConfig({
  root,
  resolve: { alias },
  test: {
    include: [
      "test/compat/*.test.ts",
      ...releases.map((commit) => `.tmp/compat/${shortName(commit)}/packages/examples/test/*.test.ts`)
    ],
    server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    isolate: false
  }
})
