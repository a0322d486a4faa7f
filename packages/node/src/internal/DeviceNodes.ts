/** The names under which `/dev` shows GPIO chips. One chip may have several: Raspberry Pi OS links `gpiochip4` to it. */
import { attempt, orNothing } from "@effect-gpio/abi/Errno"
import { isChipEntry } from "@effect-gpio/abi/Sysfs"
import type { SystemCallError } from "effect-gpio"
import * as fs from "node:fs"

interface DeviceNode {
  readonly name: string
  /** What the kernel calls the chip, where `/sys` tells. A container may show it under any other name. */
  readonly kernelName: string | undefined
  readonly parent: string | undefined
}

/** A link that leads nowhere, or a file that is no device, has none. */
const deviceNumber = (name: string): bigint | undefined => {
  const stats = orNothing(() => fs.statSync(`/dev/${name}`, { bigint: true }))
  return stats?.isCharacterDevice() === true ? stats.rdev : undefined
}

const identify = (name: string, number: bigint): DeviceNode => {
  const [major, minor] = [(number >> 8n) & 0xfffn, (number & 0xffn) | ((number >> 12n) & 0xfff00n)]
  const path = orNothing(() => fs.realpathSync.native(`/sys/dev/char/${major}:${minor}`))?.split("/")
  return { name, kernelName: path?.at(-1), parent: path?.at(-2) === "devices" ? undefined : path?.at(-2) }
}

/** Every `gpiochipN` by rising number, then any other link to one of them. */
export const deviceNodes = (): ReadonlyArray<DeviceNode> | SystemCallError =>
  attempt("list", "/dev", () => {
    const entries = fs
      .readdirSync("/dev", { withFileTypes: true })
      .filter((entry) => isChipEntry(entry.name) || entry.isSymbolicLink())
      .map(({ name }) => ({ name, number: deviceNumber(name) }))
      .toSorted((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1))
    const chips = entries.filter(({ name }) => isChipEntry(name))
    const links = entries.filter(
      (entry) => !chips.includes(entry) && chips.some(({ number }) => number === entry.number)
    )
    return [...chips, ...links]
      .flatMap(({ name, number }) => (number === undefined ? [] : [identify(name, number)]))
      .filter(({ kernelName }) => kernelName === undefined || isChipEntry(kernelName))
  })
