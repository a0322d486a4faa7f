// Runs Ending.mjs in a Worker. The main thread has not loaded the library.
import { Worker } from "node:worker_threads"

const [ending] = process.argv.slice(2)
const inWorker = ending.startsWith("worker ")
const worker = new Worker(new URL("Ending.mjs", import.meta.url), { argv: [inWorker ? ending.slice(7) : "wait"] })
worker.on("error", () => undefined).on("exit", () => console.log("worker gone"))
process.stdin.on("data", () => {
  if (inWorker) worker.postMessage("now")
  else if (ending === "terminate") void worker.terminate()
  else process.exit(3)
})
