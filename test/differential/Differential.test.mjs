import assert from "node:assert/strict"
import { describe } from "node:test"
import { labTest } from "../harness/Kernel.mjs"
import { compare } from "./Compare.mjs"
import { mock } from "./Sides.mjs"
import { subjects } from "./Subjects.mjs"

describe("the mock against the kernel", () => {
  for (const [name, sides] of Object.entries(subjects)) {
    labTest(`${name}: random sequences give the same results, errors and levels`, async () => {
      const outcomes = await compare({ ...sides, runs: 25, seed: 7, shrink: false })
      assert.ok(outcomes.success > 100 && Object.keys(outcomes).length > 3, JSON.stringify(outcomes))
    })
  }

  labTest("a mock that keeps driving a released line is caught", () =>
    assert.rejects(
      compare({ ...subjects.cdev, mock: mock("cdev", "KeepDriving"), runs: 200, seed: 7, shrink: false }),
      /the mock diverged/
    )
  )
})
