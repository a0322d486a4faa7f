/** What the main thread shares with the pulse thread. */

/** Each channel is a row of these in shared memory. Row 0 holds only `changes`. */
export const Field = { changes: 0, lock: 0, spell: 1, descriptor: 2, ioctl: 3, errno: 4, size: 5 } as const

export interface Shared {
  readonly rows: Int32Array
  /** Each channel's period and pulse width, in milliseconds. */
  readonly times: Float64Array
  /** Where koffi is, if it is. */
  readonly koffiPath: string | undefined
}
