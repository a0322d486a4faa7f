import { attempt } from "@effect-gpio/abi/Errno"
import { call } from "@effect-gpio/abi/SystemCall"
import type { SysfsFs } from "effect-gpio/sysfs"
import * as fs from "node:fs"

/** One character for each byte: a device tree's cells are not UTF-8. */
export const readBytes: SysfsFs["readFile"] = (path) =>
  call(() => attempt("read", path, () => fs.readFileSync(path, "latin1")))

/** For listing chips. The kernel answers from memory, so a trip to another thread would only slow an open down. */
export const files: Pick<SysfsFs, "exists" | "readDirectory" | "readFile" | "realPath"> = {
  exists: (path) => call(() => attempt("stat", path, () => fs.statSync(path, { throwIfNoEntry: false }) !== undefined)),
  readDirectory: (path) => call(() => attempt("list", path, () => fs.readdirSync(path))),
  readFile: (path) => call(() => attempt("read", path, () => fs.readFileSync(path, "utf8"))),
  realPath: (path) => call(() => attempt("stat", path, () => fs.realpathSync.native(path)))
}
