// Lays out the folder that a guest gets: node Bundle.mjs FOLDER [TEST...]
import { cpSync, readdirSync } from "node:fs"
import { bundle, firstProgram } from "../../lab/Bundle.mjs"

const here = import.meta.dirname
const [folder, ...named] = process.argv.slice(2)
const all = readdirSync(here).flatMap((file) => /^(\w+)\.test\.mjs$/.exec(file)?.[1] ?? [])
const imports = (named.length > 0 ? named : all).map((name) => `import ${JSON.stringify(`${here}/${name}.test.mjs`)}`)

// Every test file in one process: they share the chip.
await bundle(`${folder}/main.mjs`, imports.join("\n"))
await bundle(`${folder}/programs/Readme.mjs`, firstProgram("README.md"))
for (const file of readdirSync(`${here}/programs`)) {
  await bundle(`${folder}/programs/${file}`, `import ${JSON.stringify(`${here}/programs/${file}`)}`)
}
cpSync(`${here}/../../dist/cli`, `${folder}/cli`, { recursive: true })
cpSync(`${here}/../../node_modules/koffi`, `${folder}/node_modules/koffi`, { recursive: true, dereference: true })
cpSync(`${here}/../../docs/tutorial/11-real-board.md`, `${folder}/tutorial.md`)
cpSync(`${here}/Node18.cjs`, `${folder}/Node18.cjs`)
