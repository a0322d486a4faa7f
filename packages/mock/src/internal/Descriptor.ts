import type { Struct } from "@effect-gpio/abi/Struct"
import type { KernelChip } from "./KernelLine.js"
import type { World } from "./World.js"

/** An open chip or line request, with the records that wait to be read from it. */
export abstract class Descriptor {
  protected readonly records: Array<Uint8Array> = []
  notify: (() => void) | undefined

  constructor(
    protected readonly world: World,
    readonly chip: KernelChip,
    readonly path: string
  ) {}

  /** Gives an errno name if it refuses. */
  abstract ioctl(request: number, argument: Struct): string | undefined
  abstract close(): void

  private readonly poll = (): void => {
    if (this.records.length > 0 || this.chip.unplugged) this.notify?.()
  }

  wake(): void {
    this.world.wake(this.poll)
  }

  read(buffer: Uint8Array): number | string {
    const size = this.records[0]?.length
    if (size === undefined) return 0
    if (buffer.length < size) return "EINVAL"
    const taken = this.records.splice(0, Math.floor(buffer.length / size))
    taken.forEach((record, index) => buffer.set(record, index * size))
    return taken.length * size
  }
}
