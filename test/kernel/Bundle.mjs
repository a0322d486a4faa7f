// Bundles into .tmp/ the programs that are started many times or would take the guest long to load.
import { readdirSync, readFileSync } from "node:fs"
import { bundle, readme, root, running } from "../harness/Bundle.mjs"

const programs = `${root}/.tmp/programs`
const program = (name) => running(`${import.meta.dirname}/programs/${name}.mjs`)
await bundle(programs, { Readme: readme })
for (const name of ["AsUser", "Ending", "InWorker", "Spin"]) await bundle(programs, { [name]: program(name) })

// In a bundle `import.meta.url` is the chunk's, so an imported example would start too. Only these entries start one.
const source = `${root}/packages/examples/src`
const start = "runIfMain(import.meta.url, example)\n"
const entry = (file) => `import { example } from ${JSON.stringify(`${source}/${file}`)}
import { runIfMain } from ${JSON.stringify(`${source}/Example.ts`)}
${start}`
const examples = readdirSync(source).filter((file) => readFileSync(`${source}/${file}`, "utf8").endsWith(start))
await bundle(`${root}/.tmp/examples`, Object.fromEntries(examples.map((file) => [file.slice(0, -3), entry(file)])), {
  clean: true,
  tsconfig: `${root}/tsconfig.json`,
  treeshake: true,
  plugins: [{ name: "no-start", transform: (code, id) => (id.startsWith(source) ? code.replace(start, "") : null) }]
})
