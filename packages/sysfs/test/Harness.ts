/** Looking at, and meddling with, the simulated sysfs, as another process could. */
import { Effect, Layer } from "effect"
import type { PinRef } from "effect-gpio"
import { Circuit, type MockOptions, MockSysfsFs } from "effect-gpio/mock"
import { SysfsFs } from "effect-gpio/sysfs"

export const root = "/sys/class/gpio"
export const nothingHeld = { exports: [], requests: [], descriptors: 0 }

/** The kernel and its circuit, with no interpreter. */
export const kernel = (options?: MockOptions) => Layer.provideMerge(MockSysfsFs.layer, Circuit.layer(options))

export const cat = (path: string) =>
  Effect.flatMap(SysfsFs, (fs) => Effect.map(fs.readFile(`${root}/${path}`), (text) => text.trim()))

export const echo = (text: string | number, path: string) =>
  Effect.flatMap(SysfsFs, (fs) => fs.writeFile(`${root}/${path}`, String(text)))

/** Every level that the wire has had. */
export const levels = (ref: PinRef) =>
  Effect.flatMap(Circuit, (circuit) => Effect.map(circuit.history(ref), (all) => all.map((change) => change.level)))

export const resources = Effect.flatMap(Circuit, (circuit) => circuit.resources)

/** The same sysfs, except that files of this name read as `contents`. */
export const garbled = (name: string, contents: string) =>
  Effect.map(SysfsFs, (fs): SysfsFs => ({
    ...fs,
    readFile: (path) => Effect.map(fs.readFile(path), (text) => (path.endsWith(`/${name}`) ? contents : text))
  }))
