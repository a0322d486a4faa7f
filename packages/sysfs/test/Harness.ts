/** Looking at, and meddling with, the simulated sysfs, as another process could. */
import { Effect } from "effect"
import type { MockLine } from "effect-gpio/mock"
import { SysfsFs } from "effect-gpio/sysfs"
import { kernel } from "../../../test/harness/Mock.js"

export const root = "/sys/class/gpio"

export const withPin4 = (line: MockLine = {}) => kernel({ lines: { 4: { exported: true, ...line } } })

export const cat = (path: string) =>
  Effect.flatMap(SysfsFs, (fs) => Effect.map(fs.readFile(`${root}/${path}`), (text) => text.trim()))

export const echo = (text: string | number, path: string) =>
  Effect.flatMap(SysfsFs, (fs) => fs.writeFile(`${root}/${path}`, String(text)))

/** The same sysfs, except that files of this name read as `contents`. */
export const garbled = (name: string, contents: string) =>
  Effect.map(SysfsFs, (fs): SysfsFs => ({
    ...fs,
    readFile: (path) => Effect.map(fs.readFile(path), (text) => (path.endsWith(`/${name}`) ? contents : text))
  }))
