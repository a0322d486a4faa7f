import { show } from "@effect-gpio/wording/Text"
import * as Effect from "effect/Effect"
import { follow, hasNoEnd } from "../pins/Follow.js"
import { findDistinct } from "../pins/Lines.js"
import { Session } from "../Session.js"
import { command } from "../syntax/Command.js"
import * as Flags from "../syntax/Flags.js"
import * as Operands from "../syntax/Operands.js"
import { lineRecord, settingsOf } from "../views/Records.js"
import { timeline, zoneOf } from "../views/Timeline.js"

export const notify = command({
  name: "notify",
  summary: "Follow who claims and releases lines",
  details:
    "It prints a line whenever any program requests, reconfigures or releases one of them. It claims nothing, and " +
    "needs the character device.",
  examples: ["BOARD11 BOARD13", "GPIO17 --count 1 --timeout 1m --json"],
  flags: {
    count: Flags.count,
    timeout: Flags.timeout,
    banner: Flags.banner,
    utc: Flags.utc,
    localtime: Flags.localtime
  },
  operands: Operands.pins,
  endless: hasNoEnd,
  *run(pins, flags) {
    const zone = yield* zoneOf(flags)
    const gpio = yield* (yield* Session).gpio
    const lines = yield* findDistinct(gpio, pins)
    const { banner, tell } = yield* timeline(zone)
    const changes = yield* gpio.watchLineInfo(lines.map(({ ref }) => ref))
    if (flags.banner) yield* banner(pins)
    yield* follow(changes, flags, ({ change, info, timestamp }) => {
      const pin = lines.find(({ line }) => line.chip.device === info.chip.device && line.offset === info.offset)?.text
      const event = change.toLowerCase()
      const line = lineRecord(info, info)
      const facts =
        change === "Released" ? [] : [line.consumer && show(line.consumer), line.direction, settingsOf(line)]
      return Effect.as(tell(timestamp, { pin, event, line }, [pin, event, ...facts]), true)
    })
  }
})
