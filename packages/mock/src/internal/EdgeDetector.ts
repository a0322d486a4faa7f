/** How the simulated character device turns one line's interrupts into edges, after `gpiolib-cdev.c`. */
import { Flag } from "@effect-gpio/abi/Uapi"
import { interruptSoon, type Running } from "@effect-gpio/fibers/Runtime"
import { sleepUntil } from "@effect-gpio/fibers/Sleep"
import * as Effect from "effect/Effect"
import type { Level } from "../MockOptions.js"
import type { KernelLine } from "./KernelLine.js"
import type { World } from "./World.js"

export const edgeFlags = Flag.EDGE_RISING | Flag.EDGE_FALLING

/** The kernel's own debouncing counts in ticks. These are Raspberry Pi OS's and Debian's, in nanoseconds. */
const tick = 4_000_000n
const longestBankDebounce = 7936

export class EdgeDetector {
  /** What a read gives while the line is debounced. */
  stable: Level | undefined
  private flags = 0
  private timer: Running | undefined

  constructor(
    private readonly world: World,
    private readonly line: KernelLine,
    private readonly report: (rising: boolean) => void
  ) {}

  /** Gives an errno name if it refuses. With nothing changed, the interrupt is not asked for again. */
  update(given: number, micros: number): string | undefined {
    const { line } = this
    const flags = given & (edgeFlags | Flag.ACTIVE_LOW)
    if (flags === this.flags && micros === line.debounceMicros) return undefined
    if (micros === 0 || this.stable === undefined) this.stop()
    if (micros > 0 && line.has("BankDebounce")) {
      if (micros > longestBankDebounce) return "EINVAL"
      line.chip.debounceMicros = micros
    }
    if (((flags & edgeFlags) !== 0 || micros > 0) && this.stable === undefined) {
      if (line.plan.hasEdge === false) return "ENXIO"
      this.flags = flags
      if (micros > 0) this.stable = line.level
      line.requestInterrupt(micros > 0 ? this.stir : this.onLevel, micros > 0 ? this.stir : this.onStale)
    }
    this.flags = flags
    line.debounceMicros = micros
    return undefined
  }

  stop(): void {
    this.line.freeInterrupt()
    this.cancelTimer()
    this.stable = undefined
    this.flags = this.line.debounceMicros = 0
  }

  private cancelTimer(): void {
    if (this.timer !== undefined) interruptSoon(this.timer)
    this.timer = undefined
  }

  private readonly reportLevel = (): void => {
    const rising = this.line.toLogical() === 1
    if ((this.flags & (rising ? Flag.EDGE_RISING : Flag.EDGE_FALLING)) !== 0) this.report(rising)
  }

  /** With both edges asked for, a thread reads the line to tell which it was. */
  private readonly onLevel = (): void =>
    (this.flags & edgeFlags) === edgeFlags ? this.world.inInterruptThread(this.reportLevel) : this.reportLevel()

  private readonly onStale = (): void =>
    (this.flags & edgeFlags) === edgeFlags ? this.reportLevel() : this.report((this.flags & Flag.EDGE_RISING) !== 0)

  private readonly stir = (): void => {
    const { line, world } = this
    const now = world.now()
    const due = line.has("BankDebounce")
      ? now + BigInt(line.chip.debounceMicros) * 1000n
      : (now / tick + (BigInt(line.debounceMicros) * 1000n + tick - 1n) / tick + 1n) * tick
    this.cancelTimer()
    this.timer = Effect.runFork(
      Effect.map(
        sleepUntil(world.clock, () => due),
        () => {
          if (this.stable === undefined || this.stable === line.level) return
          this.stable = line.level
          this.reportLevel()
        }
      )
    )
  }
}
