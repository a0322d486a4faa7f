import { beforeAll, describe, expect, it } from "vitest"
import { breaks } from "./Api.js"
import { effectGpio, entries } from "./Built.js"
import { lostFlags } from "./Flags.js"
import { readReleased, releases, shortName } from "./Releases.js"
import { readReport } from "./Report.js"

for (const commit of releases) {
  describe(`since ${shortName(commit)}`, () => {
    const report = readReport(readReleased(commit, "test/api/report.txt"))
    const manual = readReleased(commit, "docs/cli.md")
    const helps = new Map<string, string>()

    beforeAll(async () => {
      for (const command of report.commands.keys()) {
        const help = await effectGpio(command, "--help").catch(() => "")
        if (help.startsWith(`Usage: effect-gpio ${command}`)) helps.set(command, help)
      }
    })

    it("the declarations have lost and narrowed nothing", () => {
      expect(breaks(report, { modules: new Map(entries.map(({ module, types }) => [module, types])) })).toEqual([])
    })

    it("every value is there when the program runs", async () => {
      const values = [...report.declarations.matchAll(/^export declare (?:class|const|function) (\w+)/gm)].map(
        ([, name]) => name
      )
      for (const [module, names] of report.modules) {
        const loaded = await import(/* @vite-ignore */ module)
        expect([...names.keys()].filter((name) => values.includes(name) && loaded[name] === undefined)).toEqual([])
      }
    })

    it("the command has lost no command, flag or value of a flag", () => {
      expect(lostFlags(report, manual, helps)).toEqual([])
    })

    it("a lost command, flag, letter or value would be noticed", () => {
      const without = (command: string, text: string | RegExp, instead = "") =>
        lostFlags(report, manual, new Map(helps).set(command, helps.get(command)!.replace(text, instead)))
      expect(lostFlags(report, manual, new Map([...helps].filter(([name]) => name !== "blink")))).toEqual([
        "blink is gone"
      ])
      expect(without("set", /^ {2}--hold /m, "  --hold-for ")).toEqual(["set --hold is gone"])
      expect(without("get", /^ {2}--json.*\n/m)).toEqual(["get --json is gone"])
      expect(without("get", "-l, ")).toEqual(["get -l is gone"])
      expect(without("watch", /\bfalling\b/g)).toEqual(["watch --edges falling is gone"])
      expect(without("get", /^ {2}--json/m, "  --new  A new flag\n$&")).toEqual([])
    })
  })
}
