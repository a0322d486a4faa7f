/** How a command goes wrong, and what the user is then told. */
import { printable } from "@effect-gpio/wording/Text"
import * as Cause from "effect/Cause"
import * as Data from "effect/Data"

export const Status = { ok: 0, failed: 1, usage: 2, timedOut: 124 } as const

export class Failure extends Data.TaggedError("Failure")<{ readonly message: string; readonly status?: number }> {}

/** Nobody reads stdout any more. It is no fault. */
export class PipeClosed extends Data.TaggedError("PipeClosed") {}

export const misuse = (message: string): Failure => new Failure({ message, status: Status.usage })

const rewordings: ReadonlyArray<readonly [RegExp, string]> = [
  [/\{ ?"?chip"?: ?"((?:[^"\\]|\\.)*)", ?"?offset"?: ?(\d+) ?\}/g, "$1/$2"],
  [/\{ chip, offset \}(, or give an alias)?/g, "CHIP/OFFSET"],
  [/in the board option( or EFFECT_GPIO_BOARD)?/g, "with --board or EFFECT_GPIO_BOARD"],
  [/the mode "\w*PullUp"/g, "a pull-up"],
  [/the mode "\w*PullDown"/g, "a pull-down"],
  [/the mode "Floating"/g, "--bias floating"],
  [/provide a MockGpio layer/g, "try --backend mock"],
  [/, or leave the mode out and fit a resistor/g, " on pins that are not exported, or fit a resistor"],
  [/\(NodeGpio\.layer(Cdev)[^)]*\)/g, "(--backend cdev)"],
  [/\(NodeGpio\.layerSysfs\)/g, "(--backend sysfs)"],
  [/Read it on a schedule as an InputPin/g, "Poll it with get"],
  [/Use it as it is wired, through MonadGpio\.withPin/g, "Read it with get"],
  [/may not be at its release level.*output-only\./g, "$& If so it is still driving: use --release 0, 1 or keep."],
  [/Close it, and open it again/g, "Run the command again"]
]

/** The library's advice is for a program. This gives it in the words of the command line, on one line. */
export const inWords = (error: unknown): string =>
  printable(
    rewordings.reduce(
      (text, [pattern, replacement]) => text.replace(pattern, replacement),
      error instanceof Error ? error.message : String(error)
    )
  )

/** At most two lines and a status, or nothing if the command was only stopped. */
export const explain = (
  cause: Cause.Cause<unknown>
): { readonly lines: ReadonlyArray<string>; readonly status: number } | undefined => {
  const failures = [...Cause.failures(cause)].filter((error) => !(error instanceof PipeClosed))
  // A failed release is a defect, and says that a wire may still be on, so it is never the one left out.
  const errors = [...failures.slice(0, 1), ...Cause.defects(cause)]
  const [only] = errors
  if (only === undefined) return undefined
  return {
    lines: [...new Set(errors.map(inWords))].slice(0, 2),
    status: (errors.length === 1 && only instanceof Failure ? only.status : undefined) ?? Status.failed
  }
}
