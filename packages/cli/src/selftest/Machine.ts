/** What a maintainer needs to know of the machine. It is made to be published, so it names no host, user or serial. */
import type { ChipInfo, LookupError, MonadGpio } from "effect-gpio"
import * as Effect from "effect/Effect"
import manifest from "../../../../package.json" with { type: "json" }
import { allChips } from "../pins/Lines.js"
import { Session } from "../Session.js"
import { boardRecord, chipRecord } from "../views/Records.js"

export interface Machine {
  readonly version: string
  readonly node: string
  readonly mock: boolean
  readonly system: string | undefined
  readonly kernel: string | undefined
  readonly arch: string
  readonly cpu: string | undefined
  /** What the firmware calls the machine. */
  readonly model: string | undefined
  readonly board: { readonly id: string; readonly name: string } | undefined
  readonly koffi: { readonly loads: boolean; readonly fault: string | undefined }
  readonly chips: ReadonlyArray<ChipInfo>
}

/** A path outside the kernel's own trees may have a user's name in it. Its end cannot be told, so the rest goes too. */
export const withoutPaths = (text: string): string =>
  text.replace(/(?<=^|[\s"'(:]|\\n)\/(?!(?:dev|sys|proc)\b).*/s, "…")

export const describeMachine = (gpio: MonadGpio): Effect.Effect<Machine, LookupError, Session> =>
  Effect.gen(function* () {
    const { backend, kernel } = yield* Session
    const from = (path: string, ...patterns: ReadonlyArray<RegExp>): Effect.Effect<string | undefined> =>
      Effect.map(
        Effect.orElseSucceed(kernel.files.readFile(path), () => ""),
        (text) =>
          patterns.flatMap((pattern) => pattern.exec(text.replaceAll("\0", ""))?.[1]?.trim() || []).join(", ") ||
          undefined
      )
    const fault = yield* kernel.koffiFault
    return {
      version: manifest.version,
      node: process.versions.node,
      mock: backend === "mock",
      system: yield* from("/etc/os-release", /^PRETTY_NAME="?([^"\n]+)/m),
      kernel: yield* from("/proc/sys/kernel/osrelease", /(.+)/),
      arch: process.arch,
      cpu: yield* from("/proc/cpuinfo", /^(?:model name|uarch)\s*:(.+)/m, /^CPU (part\s*:.+)/m).pipe(
        Effect.map((text) => text?.replace(/\s*:/, ""))
      ),
      model:
        (yield* from("/sys/firmware/devicetree/base/model", /(.+)/)) ??
        (yield* from("/sys/class/dmi/id/board_name", /(.+)/)),
      board: boardRecord(gpio.board),
      koffi: { loads: fault === undefined, fault: fault && withoutPaths(fault.reason) },
      chips: (yield* allChips(gpio)).map(chipRecord)
    }
  })
