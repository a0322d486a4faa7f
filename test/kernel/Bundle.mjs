// Bundles into .tmp/ the programs that are started many times or would take the guest long to load.
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { transformWithEsbuild } from "vite"
import { bundle, readme, root, running } from "../harness/Bundle.mjs"

const programs = `${root}/.tmp/programs`
const program = (name) => running(`${import.meta.dirname}/programs/${name}.mjs`)
await bundle(programs, { Readme: readme })
for (const name of ["AsUser", "Dim", "Ending", "InWorker", "Spin"]) await bundle(programs, { [name]: program(name) })

// As a user's build might. With `keepNames`, esbuild makes functions call a helper that stands outside them.
const options = { minify: true, keepNames: true, target: "node16" }
const { code } = await transformWithEsbuild(readFileSync(`${programs}/Dim.mjs`, "utf8"), "Dim.mjs", options)
writeFileSync(`${programs}/MinifiedDim.mjs`, code)

// In a bundle `import.meta.url` is the chunk's, so an imported example would start too. Only these entries start one.
const source = `${root}/packages/examples/src`
const start = "runIfMain(import.meta.url, example)\n"
const entry = (file) => `import { example } from ${JSON.stringify(`${source}/${file}`)}
import { runIfMain } from ${JSON.stringify(`${source}/Example.ts`)}
${start}`
const examples = readdirSync(source).filter((file) => readFileSync(`${source}/${file}`, "utf8").endsWith(start))
await bundle(`${root}/.tmp/examples`, Object.fromEntries(examples.map((file) => [file.slice(0, -3), entry(file)])), {
  clean: true,
  treeshake: true,
  plugins: [
    {
      name: "from-dist",
      resolveId: (id) => (id.startsWith("effect-gpio") ? createRequire(`${root}/`).resolve(id) : null)
    },
    { name: "no-start", transform: (code, id) => (id.startsWith(source) ? code.replace(start, "") : null) }
  ]
})
