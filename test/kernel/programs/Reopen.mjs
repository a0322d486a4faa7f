// Opens and closes an output in a Worker, twice on each interpreter.
import { readdirSync, readFileSync } from "node:fs"
import { isMainThread, Worker } from "node:worker_threads"

const parentOf = (pid) => {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1])
  } catch {
    return undefined
  }
}

if (isMainThread) {
  new Worker(import.meta.filename)
} else {
  const [{ OutputPin }, { NodeGpio }, Effect] = await Promise.all(
    ["effect-gpio", "effect-gpio/node", "effect/Effect"].map((name) => import(name))
  )
  const once = Effect.scoped(OutputPin.open("GPIO17", { initial: "High", release: "Low" }))
  for (const layer of [NodeGpio.layerCdev, NodeGpio.layerSysfs]) {
    await Effect.runPromise(Effect.provide(Effect.repeatN(once, 1), layer))
  }
  console.log(`children: ${readdirSync("/proc").filter((pid) => parentOf(pid) === process.pid).length}`)
}
