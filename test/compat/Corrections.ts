/** What a release's docs printed that was a wrong result, or a message that has since been put better. */

export interface Correction {
  readonly release: string
  /** The page, and the line of the block's opening fence, in that release. */
  readonly block: string
  /** A part of the output that the page shows, and what stands there today. The rest must be as it was. */
  readonly was: string
  readonly now: string
  readonly reason: string
}

export const corrections: ReadonlyArray<Correction> = [
  {
    release: "3d4906b",
    block: "docs/tutorial/06-interrupts.md:58",
    was: "debounced: High at 14 ms",
    now: "debounced: High at 4 ms",
    reason: "A timestamp is when the wire moved. A debounced edge had the time at which its period ended."
  }
]
