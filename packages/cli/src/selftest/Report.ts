/** The report, as data and as plain text to paste. */
import { printable } from "@effect-gpio/wording/Text"
import { table } from "../views/Print.js"
import type { Result } from "./Checks.js"
import { type Machine, withoutPaths } from "./Machine.js"
import type { Pair } from "./Pins.js"

export interface Report {
  readonly passed: boolean
  readonly machine: Machine
  readonly pins: ReadonlyArray<{ readonly pin: string; readonly chip: string; readonly offset: number }>
  readonly checks: ReadonlyArray<Result>
}

export const makeReport = (machine: Machine, pair: Pair, checks: ReadonlyArray<Result>): Report => ({
  passed: checks.some(({ status }) => status === "pass") && checks.every(({ status }) => status !== "fail"),
  machine,
  pins: pair.map(({ line, text }) => ({ pin: text, chip: line.chip.label, offset: line.offset })),
  checks: checks.map((check) => ({ ...check, seen: withoutPaths(check.seen) }))
})

const known = (...parts: ReadonlyArray<string | false | undefined>): string => parts.filter(Boolean).join(", ")

export const reportLines = ({ checks, machine, passed, pins }: Report): ReadonlyArray<string> => {
  const { arch, board, chips, cpu, kernel, koffi, mock, model, node, system, version } = machine
  const count = (status: Result["status"]): number => checks.filter((check) => check.status === status).length
  const firstFailure = passed ? undefined : (checks.find(({ status }) => status === "fail") ?? checks[0])
  return [
    ...table([
      ["effect-gpio", `${version}, on Node ${node}`],
      ["Kernel", mock ? "the mock: no real pin was tested" : known(kernel, system)],
      ["CPU", known(arch, cpu)],
      ["Board", known(board === undefined ? "none known" : `${board.name} (${board.id})`, model && `model ${model}`)],
      ["koffi", mock ? "not needed" : koffi.loads ? "loads" : `does not load: ${koffi.fault}`],
      ...chips.map(({ base, device, label, lineCount, parent }) => [
        "Chip",
        known(device, label, parent, `${lineCount} lines${base === undefined ? "" : ` from ${base}`}`)
      ]),
      ...pins.map(({ chip, offset, pin }) => ["Pin", `${pin}, line ${offset} of ${chip}`])
    ]),
    "",
    ...table(
      checks.map(({ check, from, interpreter, seen, status, to }) => [
        status === "fail" ? "FAIL" : status,
        interpreter,
        check,
        from && `${from} > ${to}`,
        seen
      ])
    ),
    "",
    `${passed ? "PASSED" : "FAILED"}: ${count("pass")} passed, ${count("fail")} failed, ${count("skip")} skipped.`,
    ...(firstFailure === undefined ? [] : [printable(firstFailure.seen)])
  ]
}
