import { fromThrown } from "@effect-gpio/abi/Errno"
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import type { PlatformError } from "@effect/platform/Error"
import { FileSystem } from "@effect/platform/FileSystem"
import { SystemCallError } from "effect-gpio"
import type { SysfsFs } from "effect-gpio/sysfs"
import * as Effect from "effect/Effect"

type Files = Pick<SysfsFs, "exists" | "readDirectory" | "readFile" | "writeFile" | "realPath">

// An interrupted call would go on in its thread, with its file open, after the open that made it has ended.
const withErrno = <A>(
  call: string,
  path: string,
  effect: Effect.Effect<A, PlatformError>
): Effect.Effect<A, SystemCallError> =>
  Effect.mapError(Effect.uninterruptible(effect), (error) => fromThrown(error.cause, call, path))

/** Set-up goes through the platform's `FileSystem`, off the main thread, with the kernel's errno put back. */
const make = (fileSystem: FileSystem): Files => {
  const exists: Files["exists"] = (path) => withErrno("stat", path, fileSystem.exists(path))
  return {
    exists,
    readDirectory: (path) => withErrno("list", path, fileSystem.readDirectory(path)),
    readFile: (path) => withErrno("read", path, fileSystem.readFileString(path)),
    realPath: (path) => withErrno("stat", path, fileSystem.realPath(path)),
    writeFile: (path, text) =>
      Effect.catchIf(
        withErrno("write", path, fileSystem.writeFileString(path, text)),
        (error) => error.code === "EACCES",
        // The only write-only way to open also creates, so sysfs refuses a missing file with EACCES.
        (error) =>
          Effect.flatMap(
            Effect.orElseSucceed(exists(path), () => true),
            (there) => Effect.fail(there ? error : new SystemCallError({ code: "ENOENT", call: "write", path }))
          )
      )
  }
}

export const platformFiles: Effect.Effect<Files> = Effect.provide(Effect.map(FileSystem, make), NodeFileSystem.layer)
