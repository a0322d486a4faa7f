import * as Check from "@effect-gpio/checks/Check"
import type { InterruptPin, InvalidArgument, InvalidOperation, OutputPin, UseError } from "effect-gpio"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { Life } from "../internal/Life.js"
import * as Pins from "../internal/Pins.js"
import { millis, span } from "./internal/Deadline.js"
import { Ranger } from "./internal/Ranger.js"
import { readSignal } from "./internal/Signal.js"
import type { NoEcho } from "./NoEcho.js"

/** An HC-SR04 ultrasonic sensor. It pings only when asked, and callers take turns. */
export interface DistanceSensor {
  /** Measures once, in metres. `None` means that nothing is within `maxDistance`. */
  readonly distance: Effect.Effect<Option.Option<number>, UseError | NoEcho>
  /** Measures for as long as it is read. It fails with `NoEcho` only at the third in a row. */
  readonly distances: Stream.Stream<Option.Option<number>, UseError | NoEcho>
  /** Whether something is within `threshold`: at the first of `distances`, and then at each change. */
  readonly inRange: Stream.Stream<boolean, UseError | NoEcho>
}

export interface DistanceSensorOptions {
  /** In metres, from 0.02 to 10. Default 4. */
  readonly maxDistance?: number | undefined
  /** For `inRange`, in metres. Default 0.3, or `maxDistance` if that is less. */
  readonly threshold?: number | undefined
  /** In metres a second, from 100 to 2,000. Default 343, as in air at 20 °C. */
  readonly speedOfSound?: number | undefined
  /** The least time between pings, in which old echoes die away. Default and at least 60 ms. */
  readonly cycleTime?: Duration.DurationInput | undefined
  /** The longest wait for an echo to end. It must allow for `maxDistance`. Default 60 ms. */
  readonly timeout?: Duration.DurationInput | undefined
}

const pinRules = { trigger: Pins.output, echo: Pins.interrupt }
const rules = {
  // The sensor answers "nothing there" with a pulse of 38 ms, which would pass for 6.5 m.
  maxDistance: Check.number(0.02, 6),
  threshold: Check.number(0.02, 10),
  speedOfSound: Check.number(100, 2000),
  cycleTime: span("60 millis"),
  timeout: span("1 millis")
}

const make = (
  pins: { readonly trigger: OutputPin; readonly echo: InterruptPin },
  options?: DistanceSensorOptions
): Effect.Effect<DistanceSensor, InvalidArgument | InvalidOperation | UseError, Scope.Scope> =>
  Effect.gen(function* () {
    const { echo, trigger } = yield* Pins.named(pinRules, ["trigger", "echo"], pins)
    const given = yield* Check.options(echo.ref, rules, options)
    const { cycleTime = millis(60), maxDistance = 4, speedOfSound = 343, timeout = millis(60) } = given
    const { threshold = Math.min(0.3, maxDistance) } = given
    yield* Check.argument(echo.ref, "threshold", Check.number(0.02, maxDistance), threshold)
    // One more millisecond covers the burst, which comes before the echo pin rises.
    const needed = Math.ceil((2000 * maxDistance) / speedOfSound) + 1
    if (timeout < millis(needed)) {
      const expected = `at least ${needed} millis, for an echo from ${maxDistance} m`
      return yield* Check.invalid(echo.ref, "timeout", expected, `${Number(timeout) / 1e6} millis`)
    }
    const signal = yield* readSignal("DistanceSensor", echo)
    yield* trigger.getMode
    const clock = yield* Effect.clock

    const life = yield* Life.startInput("DistanceSensor", [echo, trigger])
    life.atExit(Pins.turn(trigger, false))
    // With no sensor on it, a wire that its pull raises would pass for an echo that never ends: a clear way.
    const firstPing = signal.doubted === 1 && signal.word === 0 ? signal.trustAt : signal.since
    const ranger = new Ranger(life, clock, { trigger, echo }, { cycleTime, timeout }, firstPing)
    yield* life.run(signal.follow(ranger.edge))

    const distance = Effect.map(ranger.measure, (width) =>
      Option.fromNullable(width).pipe(
        Option.map((nanos) => (Number(nanos) * speedOfSound) / 2e9),
        Option.filter((metres) => metres <= maxDistance)
      )
    )
    const distances = Stream.repeatEffect(Effect.retry(distance, { times: 2, while: ({ _tag }) => _tag === "NoEcho" }))
    return {
      distance,
      distances,
      inRange: Stream.changes(
        Stream.map(
          distances,
          Option.exists((metres) => metres <= threshold)
        )
      )
    }
  })

export const DistanceSensor = {
  /**
   * Takes over both pins until the scope closes. Open `echo` without `debounce`, and on the character device, whose
   * timestamps are the kernel's: on sysfs each millisecond by which Node is late is an error of 17 cm.
   *
   * @example
   * const trigger = yield* OutputPin.open("GPIO23", { initial: "Low" })
   * const sensor = yield* DistanceSensor.make({ trigger, echo: yield* InterruptPin.open("GPIO24") })
   * const metres = yield* sensor.distance
   */
  make
} as const
