// Bundles the README's first program, for Readme.test.mjs.
import { bundle, firstProgram } from "../../lab/Bundle.mjs"

await bundle(`${import.meta.dirname}/../../.tmp/Readme.mjs`, firstProgram("README.md"))
