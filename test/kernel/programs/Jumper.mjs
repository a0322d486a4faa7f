// A wire between two lines of gpio-sim, which cannot join them: each level that one is set to becomes the other's pull.
// Under chrt on one CPU, it runs as soon as the trace has an entry, ahead of the program that drove the line.
import * as fs from "node:fs"
import * as Lab from "../../harness/Lab.mjs"

const ends = process.argv.slice(2).map(Number)
const pipe = fs.openSync("/sys/kernel/tracing/trace_pipe", "r")
const buffer = Buffer.alloc(4096)
fs.writeSync(1, "joined\n")
while (true) {
  const entries = buffer.toString("utf8", 0, fs.readSync(pipe, buffer))
  for (const [, number, bit] of entries.matchAll(/gpio_value: +(\d+) set (\d)/g)) {
    const index = ends.indexOf(number - Lab.socBase)
    if (index >= 0) Lab.drive(ends[1 - index], bit === "1" ? "High" : "Low")
  }
}
