/** The releases whose programs have to keep working, and their files, taken from git. */
import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { root } from "../docs/Pages.js"

/** Whole hashes, since only those can be fetched. */
export const releases: ReadonlyArray<string> = ["3d4906bacd74e32ad05ea45a6359b3cc41f2cfa9"]

export const shortName = (commit: string): string => commit.slice(0, 7)

/** Inside this package and with no manifest of its own, so "effect-gpio" is `dist/`, found through our `exports`. */
export const directoryOf = (commit: string): string => join(root, ".tmp/compat", shortName(commit))

export const readReleased = (commit: string, path: string): string =>
  readFileSync(join(directoryOf(commit), path), "utf8")

// None of the library's source, so nothing can run against it by mistake.
const wanted = [
  "README.md",
  "docs",
  "tsconfig.json",
  "test/api/report.txt",
  "packages/examples/src",
  "packages/examples/test",
  ":(glob)packages/*/test/*Bench.ts"
]

export const unpack = (commit: string): void => {
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root }).status !== 0) {
    throw new Error(
      `Release ${shortName(commit)} is not in this checkout's history, as happens in a shallow clone. ` +
        `Run "git fetch --depth=1 origin ${commit}", or "git fetch --unshallow".`
    )
  }
  const directory = directoryOf(commit)
  rmSync(directory, { recursive: true, force: true })
  mkdirSync(directory, { recursive: true })
  const input = execFileSync("git", ["archive", commit, "--", ...wanted], { cwd: root, maxBuffer: 2 ** 28 })
  execFileSync("tar", ["-x", "-C", directory], { input })
  const { compilerOptions } = JSON.parse(readReleased(commit, "tsconfig.json"))
  const config = { compilerOptions: { ...compilerOptions, paths: undefined }, include: ["packages/examples/src"] }
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify(config))
}
