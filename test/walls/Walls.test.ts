/** Shows that the rules which `lint` holds the packages to can fail: on a copy of the manifests, with tiny sources. */
import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, it, onTestFinished } from "vitest"

const root = fileURLToPath(new URL("../..", import.meta.url))
const manifests = fs.readdirSync(`${root}/packages`).map((name) => `packages/${name}/package.json`)

/** Each source file, and what it imports. */
const sources = {
  "core/src/internal/Private.ts": "effect/Effect",
  "core/src/Public.ts": "./internal/Private.js",
  "abi/src/Public.ts": "node:fs",
  "cdev/src/Allowed.ts": "@effect-gpio/core/Public",
  "cdev/src/Wall.ts": "@effect-gpio/core/internal/Private",
  "wording/src/Upward.ts": "@effect-gpio/core/Public",
  "examples/src/Undeclared.ts": "@effect-gpio/abi/Public",
  "core/src/Hen.ts": "./Egg.js",
  "core/src/Egg.ts": "./Hen.js"
}

it("an import that crosses a wall, runs upward, is not declared or closes a circle fails the check, and no other", () => {
  const copy = fs.mkdtempSync(join(tmpdir(), "walls-"))
  onTestFinished(() => fs.rmSync(copy, { recursive: true }))
  for (const file of [".dependency-cruiser.cjs", "tsconfig.json", ...manifests]) {
    fs.cpSync(join(root, file), join(copy, file))
  }
  fs.symlinkSync(`${root}/node_modules`, `${copy}/node_modules`)
  for (const [file, imported] of Object.entries(sources)) {
    fs.mkdirSync(dirname(`${copy}/packages/${file}`), { recursive: true })
    fs.writeFileSync(`${copy}/packages/${file}`, `import "${imported}"\n`)
  }

  const { status, stdout } = spawnSync("node_modules/.bin/depcruise", ["packages"], {
    cwd: copy,
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: "0" },
    encoding: "utf8"
  })
  expect(stdout.match(/(?<=error )[a-z-]+: \S+/g)?.sort()).toEqual([
    "closes-a-circle: packages/core/src/Egg.ts",
    "crosses-a-wall: packages/cdev/src/Wall.ts",
    "is-not-declared: packages/examples/src/Undeclared.ts",
    "is-not-declared: packages/wording/src/Upward.ts",
    "runs-upward: packages/wording/src/Upward.ts"
  ])
  expect(status).toBeGreaterThan(0)
})
