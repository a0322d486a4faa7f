import { decodeLineState } from "@effect-gpio/abi/Codec"
import { Struct } from "@effect-gpio/abi/Struct"
import { call } from "@effect-gpio/abi/SystemCall"
import { structs } from "@effect-gpio/abi/Uapi"
import { SystemCallError } from "effect-gpio"
import { type FileWrite, SysfsFs, type ValueFile } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Circuit } from "./Circuit.js"
import type { Attribute, Export } from "./internal/Export.js"
import type { SystemCall } from "./internal/Faults.js"
import { writeLineInfo } from "./internal/LineInfo.js"
import { addPwm } from "./internal/PwmTree.js"
import { SysfsTree } from "./internal/SysfsTree.js"
import { perWorld, type World } from "./internal/World.js"

const openValue = (world: World, exported: Export, path: string): ValueFile => {
  let open = true
  let seen = 0
  const refusal = (kind: SystemCall, code: string | undefined): SystemCallError | undefined =>
    code === undefined ? undefined : new SystemCallError({ code, call: kind, path })
  const enter = (kind: SystemCall): SystemCallError | undefined =>
    world.faults.enter(kind, path) ?? refusal(kind, !open ? "EBADF" : exported.alive ? undefined : "ENODEV")
  const file: ValueFile = {
    read: () => {
      seen = exported.interrupts
      return enter("read") ?? exported.line.toLogical()
    },
    write: (bit) => enter("write") ?? refusal("write", exported.writeValue(bit === 1)),
    lock: () => (exported.lockedBy ??= file) === file,
    watch: (notify) => {
      const flush = (): void => {
        if (exported.pollers.has(poller) && (seen !== exported.interrupts || !exported.alive)) notify()
      }
      const poller = (): void => world.wake(flush)
      const error = enter("watch")
      if (error !== undefined) return error
      exported.pollers.add(poller)
      return { flush, stop: () => void exported.pollers.delete(poller) }
    },
    close: () => {
      if (!open) return undefined
      open = false
      world.descriptors--
      if (exported.lockedBy === file) exported.lockedBy = undefined
      return world.faults.enter("close", path)
    }
  }
  world.descriptors++
  return file
}

export const sysfsOf: (circuit: Circuit) => SysfsFs = perWorld((world): SysfsFs => {
  // Most tests use the character device, and building the tree would take longer than they do.
  let built: SysfsTree | undefined
  let hasPwm = false
  const tree = (): SysfsTree => (built ??= new SysfsTree(world))

  /** `run` may throw what memfs throws, or refuse with an errno name. */
  const systemCall = <A>(
    kind: SystemCall,
    path: string,
    run: (refuse: (code: string) => SystemCallError) => A | SystemCallError
  ): Effect.Effect<A, SystemCallError> =>
    call(() => {
      const refuse = (code: string): SystemCallError => new SystemCallError({ code, call: kind, path })
      try {
        if (!hasPwm && path.includes("/pwm")) {
          hasPwm = true
          addPwm(tree(), world)
        }
        return world.faults.enter(kind, path) ?? run(refuse)
      } catch (thrown) {
        const { code } = thrown as { readonly code?: unknown }
        if (typeof code !== "string") throw thrown
        return refuse(code)
      }
    })

  const real = (path: string): string => String(tree().volume.realpathSync(path))
  const writable = (file: Attribute | undefined): boolean =>
    file?.store !== undefined && world.now() >= (file.writableAt ?? world.start)

  const store = (path: string, text: string): string | undefined => {
    const file = tree().attributes.get(real(path))
    return file === undefined ? "EISDIR" : !writable(file) ? "EACCES" : text === "" ? undefined : file.store?.(text)
  }
  const writeEach = (writes: ReadonlyArray<FileWrite>): boolean =>
    writes.map(({ path, text }) => tree().volume.existsSync(path) && store(path, text) === undefined).every(Boolean)

  return {
    exit: {
      call: world.atExit,
      write: (first, afterwards) =>
        Effect.forEach([...first, ...afterwards], ({ path }) =>
          systemCall("open", path, (refuse) => (store(path, "") === undefined ? undefined : refuse("EACCES")))
        ).pipe(Effect.map(() => Effect.sync(world.atExit(() => writeEach(first) && writeEach(afterwards)))))
    },
    deviceNames: (device) =>
      Effect.sync(() => [device, ...(world.chips.find((chip) => chip.device === device)?.links ?? [])]),
    exists: (path) =>
      systemCall("stat", path, () => real(path) !== "").pipe(
        Effect.catchIf(
          (error) => error.code === "ENOENT",
          () => Effect.succeed(false)
        )
      ),
    realPath: (path) => systemCall("stat", path, () => real(path)),
    readDirectory: (path) => systemCall("list", path, () => tree().volume.readdirSync(path).map(String)),
    readFile: (path) =>
      systemCall("read", path, (refuse) => {
        const file = tree().attributes.get(real(path))
        return file === undefined ? refuse("EISDIR") : (file.show?.() ?? refuse("EACCES"))
      }),
    writeFile: (path, text) =>
      systemCall("write", path, (refuse) => {
        const code = store(path, text)
        return code === undefined ? undefined : refuse(code)
      }),
    openValue: (path) =>
      systemCall("open", path, (refuse) => {
        const target = real(path)
        const exported = tree().exports.get(target)
        return exported !== undefined && writable(tree().attributes.get(target))
          ? openValue(world, exported, path)
          : refuse("EACCES")
      }),
    describeChip: (device, offsets) =>
      Effect.sync(() => {
        const chip = world.chips.find((candidate) => candidate.device === device && !candidate.unplugged)
        if (chip === undefined || world.blueprint.cdev !== "v2") return undefined
        const lines = offsets.flatMap((offset) => chip.lines[offset] ?? [])
        const info = (): Struct => Struct.zeroed(structs.gpio_v2_line_info.size)
        return { label: chip.label, lines: lines.map((line) => decodeLineState(writeLineInfo(line, info()))) }
      })
  }
})

/** A simulated `/sys/class/gpio` and `/sys/class/pwm`, with the kernel's behaviour and errno values. */
export const MockSysfsFs: { readonly layer: Layer.Layer<SysfsFs, never, Circuit> } = {
  layer: Layer.effect(SysfsFs, Effect.map(Circuit, sysfsOf))
}
