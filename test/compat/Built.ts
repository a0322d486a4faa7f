/** Today's package, as its manifest offers it to a user. */
import { execFile } from "node:child_process"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { promisify } from "node:util"
import { root } from "../docs/Pages.js"

const { bin, exports, name } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))

export const entries = Object.entries<{ types?: string; default: string }>(exports).flatMap(([path, entry]) =>
  entry.types === undefined
    ? []
    : [{ module: name + path.slice(1), types: join(root, entry.types), code: join(root, entry.default) }]
)

/** Rejects unless the status is 0. */
export const node = (...args: ReadonlyArray<string>) => promisify(execFile)(process.execPath, args)

export const effectGpio = async (...args: ReadonlyArray<string>): Promise<string> =>
  (await node(join(root, bin[name]), ...args)).stdout
