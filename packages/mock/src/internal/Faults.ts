import { SystemCallError } from "effect-gpio"

/** The kinds of system call that the simulated kernel has. */
export type SystemCall = "stat" | "list" | "open" | "read" | "write" | "ioctl" | "watch" | "close"

export const systemCalls = ["stat", "list", "open", "read", "write", "ioctl", "watch", "close"] as const

/** Makes system calls fail. A call that fails has no effect, except that `close` still closes. */
export interface Fault {
  /** An errno name such as `"EIO"`; errno 517 is `"EPROBE_DEFER"`. */
  readonly code: string
  /** Default: any call. */
  readonly call?: SystemCall | undefined
  /**
   * Only calls whose path contains this. Lines held on the character device have the path
   * `/dev/gpiochip0 lines 17,18`. Default: any path.
   */
  readonly path?: string | undefined
  /** How many matching calls succeed first. Default 0. */
  readonly skip?: number | undefined
  /** How many fail then. Default 1; `Infinity` for all. */
  readonly times?: number | undefined
}

export class Faults {
  calls = 0
  private armed: Array<{ readonly fault: Fault; skip: number; times: number }> = []

  add(fault: Fault): void {
    this.armed.push({ fault, skip: fault.skip ?? 0, times: fault.times ?? 1 })
  }

  clear(): void {
    this.armed = []
  }

  /** Counts a call, and gives its injected error if it is to have one. */
  enter(call: SystemCall, path: string): SystemCallError | undefined {
    this.calls++
    for (const entry of this.armed) {
      const { fault } = entry
      if ((fault.call ?? call) !== call || !path.includes(fault.path ?? "") || entry.skip-- > 0) continue
      if (--entry.times === 0) this.armed = this.armed.filter((other) => other !== entry)
      return new SystemCallError({ code: fault.code, call, path })
    }
    return undefined
  }
}
