// Every test file of the lab in one process: the guest takes seconds to load Effect, and the tests share the chips.
import { readdirSync } from "node:fs"
import { basename, resolve } from "node:path"

const files = ["../differential", "."]
  .map((suite) => resolve(import.meta.dirname, suite))
  .flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`))
  .filter((file) => file.endsWith(".test.mjs"))
const byName = (name) => files.find((file) => basename(file) === `${name}.test.mjs`) ?? `./${name}.test.mjs`
const named = process.argv.slice(2)
for (const file of named.length > 0 ? named.map(byName) : files) await import(file)
