// Makes one small file of a program, Effect and dist/: an emulated CPU takes minutes to load them module by module.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { basename, dirname, resolve } from "node:path"
import { build } from "tsdown"

const root = resolve(import.meta.dirname, "..")

/** The first TypeScript block of a page of the docs. */
export const firstProgram = (page) => /^```ts.*\n([^]*?)^```/m.exec(readFileSync(`${root}/${page}`, "utf8"))[1]

/** Bundles TypeScript source into `file`, whose name ends in .mjs. */
export const bundle = async (file, source) => {
  // Inside the package, where "effect-gpio" is dist/.
  mkdirSync(`${root}/.tmp`, { recursive: true })
  const entries = mkdtempSync(`${root}/.tmp/entry.`)
  try {
    writeFileSync(`${entries}/entry.ts`, source)
    await build({
      config: false,
      entry: { [basename(file, ".mjs")]: `${entries}/entry.ts` },
      outDir: dirname(resolve(file)),
      clean: false,
      tsconfig: false,
      platform: "node",
      target: "node20",
      fixedExtension: true,
      dts: false,
      treeshake: { moduleSideEffects: (id) => !id.includes("/node_modules/") },
      deps: { alwaysBundle: () => true, onlyBundle: false },
      outputOptions: { comments: false },
      checks: { pluginTimings: false },
      logLevel: "warn"
    })
  } finally {
    rmSync(entries, { recursive: true })
  }
}
