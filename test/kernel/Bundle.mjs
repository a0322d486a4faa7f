// Bundles the programs that would take the guest long to load.
import { bundle, firstProgram } from "../../lab/Bundle.mjs"

const here = import.meta.dirname
await bundle(`${here}/../../.tmp/programs/Readme.mjs`, firstProgram("README.md"))
await bundle(`${here}/../../.tmp/programs/AsUser.mjs`, `import ${JSON.stringify(`${here}/programs/AsUser.mjs`)}`)
