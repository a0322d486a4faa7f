/** A Raspberry Pi's revision code, in the two forms of its maker's documentation. */
import type { BoardId } from "../Known.js"

type Codes = ReadonlyArray<readonly [BoardId, ReadonlyArray<number>]>

const oldCodes: Codes = [
  ["raspberry-pi-rev1", [0x2, 0x3]],
  ["raspberry-pi-rev2", [0x4, 0x5, 0x6, 0x7, 0x8, 0x9, 0xd, 0xe, 0xf]],
  ["raspberry-pi", [0x10, 0x12, 0x13, 0x15]],
  ["raspberry-pi-cm", [0x11, 0x14]]
]

const modelB = 0x1

const types: Codes = [
  ["raspberry-pi-rev2", [0x0, modelB]],
  ["raspberry-pi", [0x2, 0x3, 0x4, 0x8, 0x9, 0xc, 0xd, 0xe, 0x12]],
  ["raspberry-pi-4", [0x11, 0x13]],
  ["raspberry-pi-5", [0x17, 0x19]],
  ["raspberry-pi-cm", [0x6, 0xa, 0x10]],
  ["raspberry-pi-cm4", [0x14]],
  ["raspberry-pi-cm4s", [0x15]],
  ["raspberry-pi-cm5", [0x18, 0x1a]]
]

const lookUp = (codes: Codes, code: number): BoardId | undefined => codes.find(([, all]) => all.includes(code))?.[0]

/** The bits above those that are read record overvolting, the warranty and the OTP locks. */
export const boardOfRevision = (code: number): BoardId | undefined => {
  const field = (lowest: number, width: number): number => (code >>> lowest) & (2 ** width - 1)
  if (field(23, 1) === 0) return lookUp(oldCodes, field(0, 16))
  const type = field(4, 8)
  // No document says how a Model B rev 1 counts in this form. It had 256 MB, so one with more is a rev 2.
  const mayBeRev1 = type === modelB && field(20, 3) === 0 && field(0, 4) < 2
  return mayBeRev1 ? undefined : lookUp(types, type)
}
