// Looking with the command must write no register. Each start takes seconds here, so a test checks much.
import assert from "node:assert/strict"
import * as fs from "node:fs"
import * as Chip from "./Chip.mjs"
import { during, onPi, printed, start } from "./Harness.mjs"

const begin = (line, options) => start("cli/effect-gpio.cjs", line.split(" "), options)
const attempt = (line, options) => begin(line, options).ended
const cli = (line, options) => printed(begin(line, options))
const asUser = { uid: 1000, gid: 1000 }

/** Runs `body` with a UART on GPIO14, a high output on GPIO17 that the kernel knows nothing of, and a high input on GPIO27. */
const undisturbed = async (body) => {
  for (const gpio of [17, 27]) Chip.drive(gpio, "High")
  Chip.setFunction(17, "out")
  Chip.setFunction(27, "in")
  const uart = Chip.functionOf(14)
  assert.match(uart, /^alt/)
  const { states } = Chip.record()
  try {
    await body(uart)
    assert.deepEqual([14, 17, 27].map(states), [[uart], ["High"], ["in"]])
  } finally {
    Chip.setFunction(17, "in")
    for (const gpio of [17, 27]) Chip.drive(gpio, "Low")
  }
}

const between = async (before, after, body) => {
  Chip.shell(before)
  try {
    await body()
  } finally {
    Chip.shell(after)
  }
}

const withChipsOpen = (body) => between("chmod o+rw /dev/gpiochip*", "chmod o-rw /dev/gpiochip*", body)

const readallAgreesWithRegisters = async (options) => {
  const pins = JSON.parse(await cli("readall --json", options)).headers[0].pins.filter(({ line }) => line !== null)
  assert.equal(pins.length, 28)
  assert.deepEqual(
    pins.map((pin) => [pin.line.offset, pin.function ?? pin.line.direction, ["Low", "High"][pin.value]]),
    pins.map(({ line: { offset } }) => [offset, Chip.functionOf(offset), Chip.level(offset)])
  )
}

const getReadsAll = async (flags, options) =>
  assert.equal(await cli(`get GPIO14 GPIO17 GPIO27 ${flags}`, options), `${Number(Chip.level(14) === "High")} 1 1\n`)

onPi("the command", (test) => {
  test("root sees every level and function, and changes none", () =>
    undisturbed(async (uart) => {
      await readallAgreesWithRegisters()
      for (const backend of ["cdev", "sysfs"]) await getReadsAll(`--backend ${backend}`)
      assert.match(await cli("info GPIO14 GPIO17"), new RegExp(`J8:8 +${uart} .*\\n.*J8:11 +out `))
      assert.match(await cli("doctor GPIO14"), new RegExp(`has the function ${uart}`))
      assert.match((await attempt("get GPIO17 --bias pull-down")).stderr, /is an output/)
    }))

  test("without debugfs, root reads the registers", () =>
    undisturbed(() =>
      between("umount /sys/kernel/debug", "mount -t debugfs none /sys/kernel/debug", async () => {
        await readallAgreesWithRegisters()
        await getReadsAll("--backend sysfs")
      })
    ))

  test("a user reads /dev/gpiomem, and without it is refused", () =>
    undisturbed(() =>
      withChipsOpen(async () => {
        const { code, stderr } = await attempt("get GPIO17 GPIO14", asUser)
        assert.deepEqual([code, /\/dev\/gpiomem.*--claim/.test(stderr)], [1, true], stderr)
        // This kernel has no such device, so a copy of the registers stands in for it.
        const words = Chip.shell("for word in $(seq 0 14); do devmem $((0x3f200000 + word * 4)); done")
          .trim()
          .split("\n")
        fs.writeFileSync(
          "/dev/gpiomem",
          Uint32Array.from({ length: 1024 }, (_, index) => Number(words[index] ?? 0))
        )
        await between("chmod 444 /dev/gpiomem", "rm /dev/gpiomem", () => getReadsAll("--backend cdev", asUser))
      })
    ))

  test("get reads a line that set holds", () =>
    during(begin("set GPIO22=1 --json"), "SIGTERM", async ({ said }) => {
      await said("lasts")
      const { states } = Chip.record()
      assert.deepEqual([await cli("get GPIO22"), states(22)], ["1\n", ["High"]])
    }).finally(() => Chip.drive(22, "Low")))

  test("a fault in a board file has a line and a column on this Node", async () => {
    fs.writeFileSync("/tmp/board.json", '{\n  "id": nope\n}')
    assert.match((await attempt("detect --board /tmp/board.json")).stderr, /"o" cannot stand at line 2, column 10/)
  })
})
