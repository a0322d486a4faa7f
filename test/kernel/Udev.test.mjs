// Debian's udev, with the rules of the tutorial and of the error messages, and a user who is not root.
import assert from "node:assert/strict"
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { createInterface } from "node:readline"
import { after, before, describe } from "node:test"
import { Lab, labTest, pause, start, until } from "../harness/Kernel.mjs"

const page = (name) => fs.readFileSync(`${import.meta.dirname}/../../docs/${name}.md`, "utf8")
const rulesOf = (name) => page(name).match(/^SUBSYSTEM==.*$/gm)
const tutorial = "tutorial/11-real-board"
const commands = /^```sh\n(sudo groupadd[^]*?)^```/m.exec(page(tutorial))[1]

// The guest runs in a chroot, where udevadm would do nothing.
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, USER: "app", SYSTEMD_IGNORE_CHROOT: "1" }
const shell = (script) => execFileSync("/bin/sh", ["-ec", `sudo() { "$@"; }\n${script}`], { env, stdio: "pipe" })

/** Does as the tutorial says, with these rules. */
const install = (rules) => {
  fs.writeFileSync("/etc/udev/rules.d/60-gpio.rules", `${rules.join("\n")}\n`)
  shell(commands)
}

const uninstall = () =>
  shell(`
    rm -f /etc/udev/rules.d/60-gpio.rules && udevadm control --reload && udevadm settle
    ln -sf gpiochip0 /dev/gpiochip4
    files=$(find /sys/class/gpio /sys/class/gpio/*/ /sys/bus/gpio/devices/*/ /sys/class/pwm/*/ /dev/gpiochip* -group gpio)
    [ -z "$files" ] || { chgrp 0 $files && chmod g-w $files && chmod 600 /dev/gpiochip*; }`)

/** Logs in anew. `use(name)` tries an interface, and gives what came of it. */
const asUser = async (body) => {
  const { child, ended } = start("../../.tmp/programs/AsUser.mjs")
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  try {
    return await body(async (name) => {
      child.stdin.write(`${name}\n`)
      return (await answers.next()).value ?? (await ended).stderr
    })
  } finally {
    child.stdin.end()
    await ended
  }
}

const pulsing = "19988480 1500000 1"

const everythingWorks = () =>
  asUser(async (use) => {
    for (const interpreter of ["cdev", "sysfs"]) {
      Lab.takeTrace()
      assert.deepEqual([await use(interpreter), Lab.traced(17)], ["works", ["Low", "High", "Low"]], interpreter)
    }
    assert.equal(await use("pwm"), pulsing)
  })

describe("under udev, a user who is not root", () => {
  let udev

  before(async () => {
    shell("id app || useradd --user-group app; groupadd --force --system gpio")
    udev = spawn("/lib/systemd/systemd-udevd", { env, stdio: "ignore" })
    await until(() => fs.existsSync("/run/udev/control"), "udev")
  })

  after(async () => {
    udev.kill()
    await once(udev, "close")
  })

  const test = (name, body) => labTest(name, () => body().finally(uninstall))

  test("gets both interpreters and hardware PWM from the tutorial's rules and commands", async () => {
    install(rulesOf(tutorial))
    await everythingWorks()
    for (const rule of rulesOf("pwm") ?? []) assert.ok(rulesOf(tutorial).includes(rule), `${rule} is not tested`)
  })

  test("is refused each without rules, and gets each from the rule in its refusal", async () => {
    const rules = await asUser(async (use) => {
      const refusals = [await use("cdev"), await use("sysfs"), await use("pwm")]
      for (const refusal of refusals) assert.match(refusal, /^PermissionDenied: .*SUBSYSTEM==/)
      return refusals.map((refusal) => /SUBSYSTEM==.*"/.exec(refusal)[0])
    })
    assert.deepEqual(Lab.trace(), [])
    install(rules)
    await everythingWorks()
  })

  test("waits for udev with the first pulse of a PWM channel whose period already fits", async () => {
    install(rulesOf(tutorial))
    await asUser(async (use) => {
      // This leaves the period in the chip.
      assert.equal(await use("pwm"), pulsing)
      shell("udevadm settle")
      udev.kill("SIGSTOP")
      let answer
      const answered = use("pwm").then((text) => (answer = text))
      try {
        const period = "/sys/class/pwm/pwmchip0/pwm5/period"
        await until(() => answer !== undefined || fs.existsSync(period), "the export")
        await pause(200)
        assert.equal(answer, undefined)
        assert.deepEqual([fs.readFileSync(period, "utf8"), fs.statSync(period).gid], ["19988480\n", 0])
      } finally {
        udev.kill("SIGCONT")
      }
      assert.equal(await answered, pulsing)
    })
  })

  test("reaches a chip that udev has linked as /dev/gpiochip4, until a second trigger takes the link away", async () => {
    fs.rmSync("/dev/gpiochip4")
    // As on Raspberry Pi OS, the link is made only if that name is free.
    install([...rulesOf(tutorial), 'KERNEL=="gpiochip0", TEST!="/dev/gpiochip4", SYMLINK+="gpiochip4"'])
    assert.equal(fs.readlinkSync("/dev/gpiochip4"), "gpiochip0")
    await asUser(async (use) => {
      assert.deepEqual([await use("cdev"), await use("link")], ["works", "works"])
      shell(commands)
      assert.deepEqual([fs.existsSync("/dev/gpiochip4"), await use("cdev")], [false, "works"])
    })
    assert.deepEqual(Lab.traced(17), ["Low", "High", "Low", "High", "Low", "High", "Low"])
  })
})
