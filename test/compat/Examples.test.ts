/** Each example as a user would build and start it. What it does is checked by the release's own tests of it. */
import { readdirSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { root } from "../docs/Pages.js"
import { node } from "./Built.js"
import { directoryOf, readReleased, releases, shortName } from "./Releases.js"

for (const commit of releases) {
  describe(`the examples of ${shortName(commit)}`, () => {
    const directory = directoryOf(commit)
    const built = join(directory, "built")
    const examples = readdirSync(join(directory, "packages/examples/src")).filter((file) =>
      /^runIfMain\(/m.test(readReleased(commit, `packages/examples/src/${file}`))
    )

    it("compile against the built declarations", async () => {
      const tsc = join(root, "node_modules/typescript/bin/tsc")
      const args = [
        "-p",
        directory,
        "--noEmit",
        "false",
        "--rootDir",
        join(directory, "packages/examples/src"),
        "--outDir",
        built
      ]
      const { stdout } = await node(tsc, ...args, "--listFiles").catch((failure) => failure)
      expect(stdout.split("\n").filter((line: string) => line.includes("error TS"))).toEqual([])
      expect(stdout).toContain(join(root, "dist/index.d.ts"))
      expect(examples).not.toEqual([])
    }, 300_000)

    it.each(examples)("%s runs on the mock, draws wires that moved, and ends", async (file) => {
      const { stderr, stdout } = await node(join(built, file.replace(/\.ts$/, ".js")))
      expect(stderr).toBe("")
      expect(stdout).toMatch(/^GPIO\d+ +[_‾]*[/\\|]\S*$/m)
    })
  })
}
