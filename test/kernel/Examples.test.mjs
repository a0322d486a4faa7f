import assert from "node:assert/strict"
import { once } from "node:events"
import { existsSync } from "node:fs"
import { request } from "node:http"
import { text } from "node:stream/consumers"
import { describe } from "node:test"
import { during, Lab, labTest, pause, start, until } from "../harness/Kernel.mjs"

/** Runs an example on real pins from when it says `ready`, and stops it as Ctrl-C does. Its LED must then be off. */
const example = (name, does, args, ready, body) =>
  labTest(`${name} ${does}`, async () => {
    const file = `${import.meta.dirname}/../../.tmp/examples/${name}.mjs`
    assert.ok(existsSync(file), "run test/kernel/Bundle.mjs first")
    const { signal, stderr } = await during(start(file, ["--real", ...args]), "SIGINT", async ({ output, said }) => {
      await said(ready)
      await body(said, output)
    })
    assert.deepEqual([signal, stderr, Lab.traced(17).at(-1)], [null, "", "Low"])
  })

const reaches = (offset, level) => until(() => Lab.level(offset) === level, `line ${offset} to be ${level}`)
const pulses = (count) => until(() => Lab.traced(17).length > 2 * count, `${count} pulses`)

const press = async (offset, millis) => {
  Lab.drive(offset, "Low")
  await pause(millis)
  Lab.drive(offset, "High")
}

describe("the examples, with --real", () => {
  example("Blink", "blinks", ["--interval", "50"], "Ready", () => pulses(2))

  example("ButtonLed", "follows its button", [], "Ready", async () => {
    Lab.drive(27, "Low")
    await reaches(17, "High")
    Lab.drive(27, "High")
    await reaches(17, "Low")
  })

  for (const name of ["PollAndDrive", "Reader"]) {
    example(
      name,
      "drives one line and hears the other",
      ["--period", "50", "--timeout", "50"],
      "no edge",
      async (said) => {
        Lab.drive(27, "High")
        await said("Input: High")
        await pulses(1)
      }
    )
  }

  example(
    "MotionAlarm",
    "lights up and cools down",
    ["--sensor", "GPIO13", "--warmup", "50", "--cooldown", "50"],
    "Idle",
    async (said) => {
      Lab.drive(13, "High")
      await reaches(17, "High")
      Lab.drive(13, "Low")
      await said("Camera: stopped")
      assert.deepEqual(Lab.traced(17), ["Low", "High", "Low"])
    }
  )

  example("TwoButtons", "switches an LED, and blinks in the test mode", ["--hold", "2000"], "Ready", async () => {
    await press(5, 300)
    await reaches(17, "High")
    assert.deepEqual(Lab.traced(22), ["Low"])
    await press(6, 2500)
    await until(() => Lab.traced(22).length > 4, "the second LED to blink")
  })

  example(
    "Dimmer",
    "pulses at half, and is steady at full",
    ["--steps", "2", "--frequency", "20"],
    "Ready",
    async (said) => {
      const click = async () => {
        for (const level of ["Low", "High"]) {
          for (const offset of [5, 6]) {
            Lab.drive(offset, level)
            await pause(20)
          }
        }
      }
      await click()
      await pulses(2)
      await click()
      await said("Level 2 of 2")
      assert.equal(Lab.level(17), "High")
    }
  )

  example("WebApi", "reads the door and switches the LED", ["--port", "0"], "/docs", async (_, output) => {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout)
    const call = async (method, path, body) => {
      const [response] = await once(request(url + path, { method, agent: false }).end(body), "response")
      return [response.statusCode, await text(response)]
    }
    assert.deepEqual(await call("GET", "/door"), [200, `{"open":true}`])
    assert.equal((await call("PUT", "/led", "{"))[0], 400)
    assert.deepEqual(Lab.traced(17), ["Low"])
    assert.deepEqual([await call("PUT", "/led", `{"on":true}`), Lab.level(17)], [[200, `{"on":true}`], "High"])
  })
})
