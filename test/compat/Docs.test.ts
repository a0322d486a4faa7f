import { beforeAll, describe, expect, it } from "vitest"
import { tidy } from "../docs/Output.js"
import { readPages } from "../docs/Pages.js"
import { runBlock } from "../docs/Run.js"
import { makeTypeCheck } from "../docs/TypeCheck.js"
import { corrections } from "./Corrections.js"
import { directoryOf, releases, shortName } from "./Releases.js"

for (const commit of releases) {
  describe(`the docs of ${shortName(commit)}`, () => {
    const pages = readPages(directoryOf(commit))
    const blocks = pages.flatMap((page) =>
      page.blocks.map((block) => ({ page, block, name: `${page.path}:${block.line}` }))
    )
    const corrected = corrections.filter(({ release }) => release === shortName(commit))
    let typeErrors: ReturnType<typeof makeTypeCheck>

    beforeAll(() => void (typeErrors = makeTypeCheck(pages, directoryOf(commit))))

    it("have programs, and every correction is to something that one of them printed", () => {
      expect(blocks).not.toEqual([])
      for (const { block, was } of corrected)
        expect(blocks.find(({ name }) => name === block)?.block.output).toContain(was)
    })

    for (const { block, name, page } of blocks) {
      it(`${name} compiles, and prints what the page promised`, async () => {
        const promised = corrected
          .filter((correction) => correction.block === name)
          .reduce((output, { now, was }) => output.replace(was, () => now), block.output)
        expect.soft(typeErrors(page, block)).toEqual([])
        expect(await runBlock(page, block)).toBe(tidy(promised))
      })
    }
  })
}
