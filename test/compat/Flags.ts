/** Lists the commands, flags and flags' values that a release had and a command's help does not. */
import type { Report } from "./Report.js"

/** The report has each command's own flags. Those of every command, and the values, are in the manual's tables. */
const tableOf = (
  manual: string,
  heading: string
): ReadonlyArray<readonly [ReadonlyArray<string>, ReadonlyArray<string>]> => {
  const table = manual.split("\n\n").find((block) => block.startsWith(heading))
  if (table === undefined) throw new Error(`the manual has no table ${heading}`)
  const quoted = (cell = "") => [...cell.matchAll(/`([^`]+)`/g)].map(([, word]) => word!)
  return table
    .split("\n")
    .map((row) => row.split("|"))
    .map(([, left, right]) => [quoted(left), quoted(right)])
}

/** Each flag of a help page, with the words that describe it. */
const flagsIn = (help: string): ReadonlyMap<string, ReadonlyArray<string>> =>
  new Map(
    [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)(.*(?:\n {3}.*)*)/gm)].flatMap(([, letter, name, text]) =>
      [name!, letter ?? name!].map((flag) => [flag, text!.split(/[\s,:()]+/)] as const)
    )
  )

/** `helps` has the help page of each command that still exists. */
export const lostFlags = (
  report: Report,
  manual: string,
  helps: ReadonlyMap<string, string>
): ReadonlyArray<string> => {
  const shared = tableOf(manual, "| Flag | Meaning |").flatMap(([flags]) => flags)
  const values = new Map(tableOf(manual, "| Flag | Values |").map(([[flag], words]) => [flag, words]))
  return [...report.commands].flatMap(([command, own]) => {
    if (!helps.has(command)) return [`${command} is gone`]
    const today = flagsIn(helps.get(command)!)
    return [...own, ...shared].flatMap((flag) => {
      const words = today.get(flag)
      if (words === undefined) return [`${command} ${flag} is gone`]
      return (values.get(flag) ?? [])
        .filter((value) => !words.includes(value))
        .map((value) => `${command} ${flag} ${value} is gone`)
    })
  })
}
