// The bundled command, against libgpiod's tools and sigrok. Each start takes seconds here, so a test checks much.
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { describe } from "node:test"
import { during, Lab, labTest, launch, printed, start, until } from "../harness/Kernel.mjs"

const begin = (line, options) =>
  start("../../dist/cli/effect-gpio.cjs", [...line.split(" "), "--board", "raspberry-pi-4"], options)

const cli = (line) => printed(begin(line))

const tool = (line) => {
  const [name, ...args] = line.split(" ")
  return execFileSync(name, args, { encoding: "utf8", stdio: "pipe" })
}

const holders = () =>
  [...fs.readFileSync("/sys/kernel/debug/gpio", "utf8").matchAll(/gpio-(\d+) \((?!<unused>|led-power)/g)].map(
    ([, number]) => number - Lab.socBase
  )

/** Runs `body` while gpioset holds GPIO5 high and GPIO6 low, both active-low. */
const whileGpiosetHolds = (body) =>
  during(launch("gpioset", ["--active-low", "--mode=signal", Lab.soc, "5=0", "6=1"]), "SIGTERM", async () => {
    await until(() => Lab.traced(6).includes("Low"), "gpioset")
    await body()
  })

const recording = (child, file) =>
  until(() => child.exitCode !== null || (fs.existsSync(file) && fs.statSync(file).size > 0), "the recording")

describe("the command", () => {
  labTest("detect and info agree with gpiodetect and gpioinfo", () =>
    whileGpiosetHolds(async () => {
      const { chips } = JSON.parse(await cli("detect --json"))
      assert.equal(
        chips.map(({ device, label, lineCount }) => `${device} [${label}] (${lineCount} lines)\n`).join(""),
        // libgpiod 1 lists a chip again for each link to it.
        [...new Set(tool("gpiodetect").split(/^/m))].join("")
      )
      const quoted = (text, otherwise) => (text === null ? otherwise : `"${text}"`)
      assert.deepEqual(
        JSON.parse(await cli("info --json")).map(
          (line) =>
            `line ${line.offset}: ${quoted(line.name, "unnamed")} ${quoted(line.consumer, "unused")} ${line.direction}put ` +
            `active-${line.activeLow ? "low" : "high"}${line.used ? " [used]" : ""}`
        ),
        tool("gpioinfo gpiochip0 gpiochip1 gpiochip2")
          .split("\n")
          .filter((row) => row.startsWith("\t"))
          .map((row) => row.trim().replace(/ +/g, " "))
      )
    })
  )

  labTest("readall shows held, exported and free lines, and claims none; notify sees who does", async () => {
    Lab.drive(27, "High")
    Lab.exportLine(17, { direction: "high", active_low: "1" })
    const notify = begin("notify GPIO5 GPIO13 GPIO22 GPIO27 --banner")
    try {
      await notify.said("ready")
      await whileGpiosetHolds(async () => {
        Lab.startTrace()
        const picture = await cli("readall")
        assert.match(picture, /sysfs +WPI0 GPIO17 +out 1 +11 \| 12 +0 in +GPIO18/)
        assert.match(picture, /GPIO27 +in 1 +13 \|/)
        assert.match(picture, /gpioset WPI21 +GPIO5 +out 1 +29 \|.*\ngpioset WPI22 +GPIO6 +out 0 +31 \|/)
        assert.doesNotMatch(picture, /\?/)
        assert.deepEqual([Lab.trace(), Lab.exported(), Lab.attribute(17, "active_low")], [[], ["gpio529"], "1"])
      })
      await notify.said("GPIO5 released")
    } finally {
      notify.child.kill("SIGINT")
      Lab.unexportLine(17)
    }
    const { code, stdout } = await notify.ended
    const events = stdout
      .trim()
      .split("\n")
      .map((row) => row.replace(/^\d+\.\d{9} /, ""))
    assert.deepEqual([code, events], [0, ["ready", 'GPIO5 requested "gpioset" out active-low', "GPIO5 released"]])
  })

  labTest("with no debugfs, readall --claim reads free inputs, sets nothing and keeps nothing", () =>
    whileGpiosetHolds(async () => {
      Lab.drive(27, "High")
      Lab.startTrace()
      tool("mount -t tmpfs none /sys/kernel/debug")
      let pins
      try {
        pins = JSON.parse(await cli("readall --claim --json")).headers[0].pins
      } finally {
        tool("umount /sys/kernel/debug")
      }
      assert.deepEqual(
        [11, 13, 29].map((position) => pins[position - 1].value),
        [0, 1, null]
      )
      assert.deepEqual([Lab.trace(), holders()], [[], [5, 6]])
    })
  )

  labTest("get reads the lines that set and gpioset hold, and info names the holder", () =>
    whileGpiosetHolds(async () => {
      const set = begin("set /dev/gpiochip4/GPIO22=active 0/17=inactive --consumer pump --json")
      await during(set, "SIGTERM", async ({ said }) => {
        await said("lasts")
        Lab.startTrace()
        for (const backend of ["cdev", "sysfs"]) {
          assert.equal(await cli(`get GPIO22 GPIO17 GPIO5 GPIO6 --backend ${backend}`), "1 0 1 0\n")
        }
        assert.deepEqual(Lab.trace(), [])
        assert.match(tool(`gpioinfo ${Lab.soc}`), /"GPIO22" +"pump" +output/)
      })
    })
  )

  labTest("a user who cannot see debugfs reads a simulated chip, whatever its label", async () => {
    Lab.drive(27, "High")
    const { mode } = fs.statSync("/dev/gpiochip0")
    fs.chmodSync("/dev/gpiochip0", 0o666)
    try {
      const { stderr, stdout } = await begin("get GPIO27", { uid: 65534, gid: 65534 }).ended
      assert.deepEqual([stdout, stderr], ["1\n", ""])
    } finally {
      fs.chmodSync("/dev/gpiochip0", mode)
    }
  })

  for (const backend of ["cdev", "sysfs"]) {
    labTest(`on ${backend}, every name of a chip reaches it`, async () => {
      Lab.drive(27, "High")
      const on = `--backend ${backend}`
      const pins = "/dev/gpiochip0/27 0/27 gpiochip0/GPIO27 gpiochip4/27 /dev/gpiochip4/27 4/GPIO27 4/17"
      assert.equal(await cli(`get ${pins} ${on}`), "1 1 1 1 1 1 0\n")
      const lines = JSON.parse(await cli(`info /dev/gpiochip0 gpiochip4 /dev/gpiochip4 4 --json ${on}`))
      assert.deepEqual([lines.length, [...new Set(lines.map(({ chip }) => chip))]], [4 * 58, ["gpiochip0"]])
    })

    labTest(`on ${backend}, a chip that has two names is listed once`, async () => {
      const on = `--backend ${backend}`
      assert.equal((await cli(`detect ${on}`)).split(Lab.soc).length, 2)
      const report = await cli(`doctor GPIO17 ${on}`)
      assert.equal(new RegExp(`^ok +${backend} .*`, "m").exec(report)[0].split(Lab.soc).length, 2)
    })

    labTest(
      `on ${backend}, watch misses no edge after its banner, and gives first levels and the time of day`,
      async () => {
        Lab.drive(22, "High")
        const env = { ...process.env, TZ: "Asia/Kolkata" }
        const { child, ended } = begin(
          `watch GPIO22 GPIO27 --banner --initial --localtime -n 1 --timeout 1m --backend ${backend}`,
          { env }
        )
        await Promise.race([once(child.stdout, "data"), ended])
        const before = Date.now()
        Lab.drive(27, "High")
        const { code, stdout } = await ended
        const rows = stdout
          .trim()
          .split("\n")
          .map((row) => /^(\S+\+05:30) (.*)/.exec(row))
        assert.deepEqual(
          [code, rows.map((row) => row?.[2])],
          [0, ["ready", "GPIO22 high", "GPIO27 low", "GPIO27 rising"]]
        )
        // The command follows the system's clock once they are 20 ms apart.
        const time = Date.parse(rows[3][1])
        assert.ok(time >= before - 25 && time <= Date.now() + 25, stdout)
      }
    )

    labTest(`on ${backend}, get agrees with gpioget and sets nothing`, async () => {
      Lab.drive(27, "High")
      const exported = backend === "sysfs"
      if (exported) Lab.exportLine(22, { direction: "high", active_low: "1" })
      else Lab.drive(22, "High")
      Lab.startTrace()
      const ours = await cli(`get BOARD11 539 gpiochip0/22 -l --backend ${backend}`)
      assert.deepEqual([ours, Lab.trace(), holders()], ["1 0 0\n", [], exported ? [22] : []])
      assert.equal(ours.slice(0, 3), tool(`gpioget -l ${Lab.soc} 17 27`).trim())
      if (!exported) return
      assert.deepEqual([Lab.attribute(22, "direction"), Lab.attribute(22, "active_low")], ["out", "1"])
      Lab.unexportLine(22)
    })

    labTest(`on ${backend}, set shows no other level, keeps gpioset out, and lets go on a signal`, async () => {
      const set = begin(`set BOARD11=off GPIO22=ON --active-low --json --backend ${backend}`)
      const { code } = await during(set, backend === "cdev" ? "SIGINT" : "SIGTERM", async ({ said }) => {
        await said("lasts")
        assert.deepEqual([Lab.level(17), Lab.level(22)], ["High", "Low"])
        assert.throws(() => tool(`gpioset ${Lab.soc} 17=0`), /busy/)
      })
      assert.equal(code, 0)
      assert.deepEqual([Lab.traced(17), Lab.traced(22), holders()], [["High", "In"], ["Low", "In"], []])
    })

    labTest(`on ${backend}, sigrok reads what watch records until it is stopped`, async () => {
      const file = `/tmp/${backend}.vcd`
      Lab.drive(22, "High")
      const watch = begin(`watch GPIO5 GPIO6 GPIO22 J8:13 --vcd ${file} --backend ${backend}`)
      const { code } = await during(watch, backend === "cdev" ? "SIGTERM" : "SIGHUP", async ({ child, said }) => {
        await recording(child, file)
        for (const [offset, level, line] of [
          [27, "High", "J8:13 rising"],
          [22, "Low", "GPIO22 falling"],
          [27, "Low", "J8:13 falling"]
        ]) {
          Lab.drive(offset, level)
          await said(line)
        }
      })
      assert.deepEqual([code, holders()], [0, []])
      const samples = tool(`sigrok-cli -I vcd:compress=1 -i ${file} -O csv:label=channel:header=false`)
        .trim()
        .split("\n")
      assert.deepEqual(
        samples.filter((row, index) => !row.startsWith("META") && row !== samples[index - 1]),
        ["GPIO5,GPIO6,GPIO22,J8_13", "0,0,1,0", "0,0,1,1", "0,0,0,1", "0,0,0,0"]
      )
    })
  }

  labTest("a recording that loses edges and is then killed has all the rest", async () => {
    const file = "/tmp/burst.vcd"
    await during(begin(`watch GPIO5 --vcd ${file}`), "SIGKILL", async ({ child, said }) => {
      await recording(child, file)
      child.kill("SIGSTOP")
      for (let edge = 0; edge < 1100; edge++) Lab.drive(5, edge % 2 === 0 ? "High" : "Low")
      child.kill("SIGCONT")
      await said("missed=")
      await until(() => fs.readFileSync(file, "utf8").match(/^[01]!$/gm).length > 1024, "the kernel's 1,024 edges")
    })
    const samples = tool(`sigrok-cli -I vcd:compress=1 -i ${file} -O csv:header=false`).match(/^[01]$/gm)
    assert.ok(samples.filter((sample, index) => sample !== samples[index - 1]).length >= 1023)
  })

  labTest("set moves no wire if one of its lines is held", () =>
    whileGpiosetHolds(async () => {
      Lab.startTrace()
      const { code, stderr } = await begin("set GPIO17=1 GPIO5=1").ended
      assert.deepEqual([code, Lab.trace()], [1, []])
      assert.match(stderr, /^effect-gpio: pin "GPIO5" .* is held by "gpioset"\. .*\n$/)
    })
  )

  labTest("an exported level outlasts the command, through a toggle and a pulse", async () => {
    await cli("export BOARD11 --active-low")
    assert.equal(await cli("toggle BOARD11 --json"), `[{"pin":"BOARD11","value":1,"lasts":true}]\n`)
    assert.deepEqual([Lab.level(17), Lab.attribute(17, "active_low")], ["High", "1"])
    await cli("pulse BOARD11 --active-low --width 5ms")
    await cli("unexport --all")
    assert.deepEqual(Lab.traced(17), ["Low", "High", "Low", "High"])
  })

  labTest("a closed pipe ends watch quietly, with its export gone", async () => {
    const { child, ended } = begin("watch GPIO27 --backend sysfs")
    child.stdout.destroy()
    const edges = setInterval(() => Lab.drive(27, Lab.level(27) === "Low" ? "High" : "Low"), 300)
    const { code, stderr } = await ended
    clearInterval(edges)
    assert.deepEqual([code, stderr], [0, ""])
  })
})
