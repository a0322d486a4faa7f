/** Which board this is, by what its firmware says. A machine that leaves a doubt is no board. */
import * as Effect from "effect/Effect"
import { boardOfRevision } from "./internal/Revision.js"
import type { BoardId } from "./Known.js"

/** Gives one character for each byte. */
export type ReadFile = (path: string) => Effect.Effect<string, unknown>

/** Gives `""` for a file that cannot be read. */
type Read = (path: string) => Effect.Effect<string>

const compatibles: ReadonlyArray<readonly [RegExp, BoardId]> = [
  [/^raspberrypi,(5-model-b|500)$/, "raspberry-pi-5"],
  [/^raspberrypi,(4-model-b|400)$/, "raspberry-pi-4"],
  [/^raspberrypi,(model-[ab]-plus|model-zero(-w|-2-w)?|2-model-b(-rev2)?|3-model-(b|[ab]-plus))$/, "raspberry-pi"],
  [/^raspberrypi,(model-a|model-b-rev2)$/, "raspberry-pi-rev2"],
  [/^raspberrypi,5-compute-module(-lite)?$/, "raspberry-pi-cm5"],
  [/^raspberrypi,4-compute-module-s$/, "raspberry-pi-cm4s"],
  [/^raspberrypi,4-compute-module$/, "raspberry-pi-cm4"],
  [/^raspberrypi,(3-)?compute-module(-lite|-plus)?$/, "raspberry-pi-cm"],
  [/^ti,am335x-bone-black$/, "beaglebone-black"],
  [/^xunlong,orangepi-pc$/, "orange-pi-pc"],
  [/^xunlong,orangepi-zero$/, "orange-pi-zero"],
  [/^xunlong,orangepi-i96$/, "orange-pi-i96"],
  [/^xunlong,orangepi-2g-iot$/, "orange-pi-2g-iot"],
  [/^lemaker,bananapro$/, "banana-pro"],
  [/^lemaker,guitar-bb-rev-b$/, "lemaker-guitar"]
]

const x3Boards: Readonly<Record<number, BoardId>> = {
  0x504: "rdk-x3-v1",
  0x604: "rdk-x3-v1",
  0x804: "rdk-x3-v2",
  0xb04: "rdk-x3-module"
}

/** Old kernels have the tree only under /proc. */
const property = (read: Read, name: string): Effect.Effect<string> =>
  Effect.flatMap(read(`/sys/firmware/devicetree/base/${name}`), (value) =>
    value === "" ? read(`/proc/device-tree/${name}`) : Effect.succeed(value)
  )

/** Mainline's cpuinfo has no code on arm64, and 0 on 32-bit ARM, so the firmware's entry in the tree comes first. */
const byRevision = (read: Read): Effect.Effect<BoardId | undefined> =>
  Effect.zipWith(property(read, "system/linux,revision"), read("/proc/cpuinfo"), (cell, cpuinfo) => {
    const bytes = Array.from(cell, (byte) => byte.charCodeAt(0))
    const isCell = bytes.length === 4 && bytes.every((byte) => byte < 256)
    const inTree = isCell ? bytes.reduce((code, byte) => code * 256 + byte) : 0
    const printed = /^Revision\s*:\s*([0-9a-f]{4,8})$/im.exec(cpuinfo)?.[1] ?? "0"
    return boardOfRevision(inTree || Number.parseInt(printed, 16))
  })

const piSoc = /^(raspberrypi,|brcm,bcm(283[5-8]|270[89]|271[0-2])$)/
/** Other makers' kernels print a `Revision` too. */
const piCpuinfo = /^(Hardware\s*:\s*BCM(283[5-7]|270[89]|271[0-2])$|Model\s*:\s*Raspberry Pi)/m

const x3 = (read: Read): Effect.Effect<BoardId | undefined> =>
  Effect.map(read("/sys/class/socinfo/board_id"), (id) => x3Boards[Number(`0x${id.trim()}`) & 0xfff])

const byDmi = (read: Read): Effect.Effect<BoardId | undefined> =>
  Effect.zipWith(read("/sys/class/dmi/id/board_vendor"), read("/sys/class/dmi/id/board_name"), (vendor, name) =>
    vendor.trim() === "AAEON" && name.trim() === "MF-001" ? "atomic-pi" : undefined
  )

export const detect = (readFile: ReadFile): Effect.Effect<BoardId | undefined> =>
  Effect.gen(function* () {
    const read: Read = (path) => Effect.orElseSucceed(readFile(path), () => "")
    const entries = (yield* property(read, "compatible")).split("\0").filter((entry) => entry !== "")
    // As in a container, which hides the tree.
    if (entries.length === 0)
      return yield* piCpuinfo.test(yield* read("/proc/cpuinfo")) ? byRevision(read) : byDmi(read)
    if (entries.some((entry) => entry.startsWith("hobot,x3"))) return yield* x3(read)
    const named = compatibles.find(([pattern]) => entries.some((entry) => pattern.test(entry)))?.[1]
    if (!entries.some((entry) => piSoc.test(entry))) return named
    // Any of the first Pis can boot another's tree, and three pins differ between them. A CM4S can boot a CM4's.
    const isSure = named !== undefined && named !== "raspberry-pi-rev2" && named !== "raspberry-pi-cm4"
    return isSure ? named : ((yield* byRevision(read)) ?? named)
  })
