import { letPulseEnd, type Plan, type Source, type Timing, type Wave } from "@effect-gpio/core/PwmSource"
import { andAlways, everyStep, logIfInterrupted, twice } from "@effect-gpio/fibers/Cleanup"
import { pace } from "@effect-gpio/fibers/Pace"
import { genWith } from "@effect-gpio/fibers/Runtime"
import { Turns } from "@effect-gpio/fibers/Turns"
import {
  type GpioIoError,
  type Interpreter,
  InvalidArgument,
  InvalidOperation,
  type OpenError,
  type PermissionDenied,
  PinBusy,
  PinClosed,
  PinLost,
  type PwmError,
  ReleaseFailed,
  type SystemCallError
} from "effect-gpio"
import * as Effect from "effect/Effect"
import type { SysfsFs } from "../SysfsFs.js"
import { deadlineIn, defaultUdevTimeout, impatient, type Patience, patientUntil } from "./Patience.js"
import { channelDirectory, type Place, pwmAccessError } from "./PwmChips.js"

type File = "period" | "duty_cycle" | "polarity" | "enable"
type FileError = PinLost | PermissionDenied | GpioIoError

const held = new WeakMap<SysfsFs, Set<string>>()

const isRefusal = (error: FileError): boolean =>
  error._tag === "GpioIoError" && ["EINVAL", "ERANGE", "EBUSY", "EOPNOTSUPP", "ENOTSUP"].includes(error.code)

/** One channel of a controller, from its export to its release. */
export class PwmChannel implements Source {
  private readonly turns = new Turns()
  private directory = ""
  private patiently: Patience = impatient
  private now: Timing = { period: 0, width: 0 }
  private closed = false
  private exported = false
  private inversed = false
  private enabled = false
  /** The last wave that had pulses. */
  private pulsing: Wave | undefined
  private arranged: Effect.Effect<void> = Effect.void

  private constructor(
    private readonly fs: SysfsFs,
    private readonly place: Place,
    private readonly forget: Effect.Effect<unknown>
  ) {}

  /** Run it uninterruptibly. If it fails, a channel that was running goes on as it was. */
  static open(
    fs: SysfsFs,
    place: Place,
    plan: Plan,
    interruptibly: Interpreter.ClaimRequest["interruptibly"]
  ): Effect.Effect<PwmChannel, OpenError | InvalidArgument | InvalidOperation> {
    return Effect.gen(function* () {
      const key = `${place.chipPath} ${place.channel}`
      const keys = held.get(fs) ?? new Set<string>()
      if (keys.has(key)) {
        const message = `${place.description} is already open in this program. Share that pin, or close it first.`
        return yield* new PinBusy({ pin: place.pin, holder: "this program", message })
      }
      held.set(fs, keys.add(key))
      const channel = new PwmChannel(
        fs,
        place,
        Effect.sync(() => keys.delete(key))
      )
      const deadline = yield* deadlineIn(defaultUdevTimeout)
      channel.patiently = patientUntil(deadline, interruptibly)
      yield* Effect.onError(Effect.zipRight(channel.export(), channel.start(plan)), () => {
        channel.patiently = impatient
        return everyStep([channel.arranged, Effect.ignore(channel.unexport()), channel.forget])
      })
      // Opening may have had nothing to write, so the first change can still be ahead of udev.
      channel.patiently = patientUntil(deadline)
      yield* Effect.onInterrupt(interruptibly(Effect.void), () => Effect.orDie(channel.close))
      return channel
    })
  }

  private call<A>(call: Effect.Effect<A, SystemCallError>): Effect.Effect<A, FileError> {
    const { description, pin } = this.place
    const transient = ({ code }: SystemCallError): Effect.Effect<boolean> =>
      code === "ENOENT"
        ? Effect.orElseSucceed(this.fs.exists(this.directory), () => false)
        : Effect.succeed(code === "EACCES")
    return Effect.mapError(
      Effect.suspend(() => this.patiently(call, transient)),
      (cause) => {
        if (cause.code !== "ENOENT" && cause.code !== "ENODEV") return pwmAccessError(this.place, cause)
        const message = `${description} is gone: another process unexported it, or its chip was removed. Open it again.`
        return new PinLost({ pin, cause, message })
      }
    )
  }

  private read(file: File): Effect.Effect<string, FileError> {
    return Effect.map(this.call(this.fs.readFile(`${this.directory}/${file}`)), (text) => text.trim())
  }

  private write(file: File, value: string | number): Effect.Effect<void, FileError> {
    return this.call(this.fs.writeFile(`${this.directory}/${file}`, String(value)))
  }

  private export(): Effect.Effect<void, OpenError> {
    const { channel, chipPath, description, pin } = this.place
    return genWith(this, function* () {
      let directory = yield* channelDirectory(this.fs, this.place)
      if (directory === undefined) {
        yield* this.fs.writeFile(`${chipPath}/export`, String(channel))
        this.exported = true
        directory = yield* channelDirectory(this.fs, this.place)
      }
      this.directory = directory ?? `${chipPath}/pwm${channel}`
    }).pipe(
      Effect.mapError((cause) => {
        const message = `${description} is held by a kernel driver or another program. Stop that, or use another channel.`
        return cause.code === "EBUSY"
          ? new PinBusy({ pin, holder: undefined, message })
          : pwmAccessError(this.place, cause)
      })
    )
  }

  private unexport(): Effect.Effect<void, FileError> {
    const { channel, chipPath } = this.place
    return Effect.suspend(() =>
      this.exported ? this.call(this.fs.writeFile(`${chipPath}/unexport`, String(channel))) : Effect.void
    )
  }

  private start({ activeLevel, wave }: Plan): Effect.Effect<void, FileError | InvalidArgument | InvalidOperation> {
    return genWith(this, function* () {
      const found = { period: Number(yield* this.read("period")), width: Number(yield* this.read("duty_cycle")) }
      const [polarity, enabled] = [yield* this.read("polarity"), yield* this.read("enable")]
      const wanted = activeLevel === "ActiveLow" ? "inversed" : "normal"
      this.now = found
      this.inversed = wanted === "inversed"
      // Channels that are enabled may have to share one frequency, so an idle one waits until it has a pulse. Some
      // drivers call a fresh export enabled.
      const idle = enabled === "0" || (this.exported && found.width === 0)
      const waits = idle && polarity === wanted && !this.inversed && wave.width === 0
      const undo = [
        polarity !== wanted || idle ? this.write("enable", 0) : Effect.void,
        polarity !== wanted ? this.write("polarity", polarity) : Effect.void,
        Effect.suspend(() => this.retime(found.period > 0 ? found : { period: this.now.period, width: 0 })),
        idle ? Effect.void : this.write("enable", 1)
      ]
      yield* genWith(this, function* () {
        // Some drivers change polarity only while disabled, and the kernel takes nothing before a period.
        if ((polarity !== wanted || waits) && enabled === "1") yield* this.disable(wave)
        yield* this.retime(wave).pipe(this.refusing(() => this.noFrequency(wave)))
        if (polarity !== wanted)
          yield* this.write("polarity", wanted).pipe(this.refusing(() => this.noPolarity(activeLevel)))
        yield* this.releaseAtExit()
        if (waits) return
        this.pulsing = wave
        this.enabled = true
        // A driver may not look at the settings until now.
        yield* this.write("enable", 1).pipe(
          this.refusing(() => (polarity === wanted ? this.noFrequency(wave) : this.noPolarity(activeLevel)))
        )
      }).pipe(
        Effect.onError(() => {
          this.patiently = impatient
          return Effect.ignore(everyStep<unknown>(undo))
        })
      )
    })
  }

  /** A driver checks the period even then, and may have read one from its chip that it does not accept itself. */
  private disable(wave: Wave): Effect.Effect<void, FileError | InvalidArgument> {
    const { period } = wave
    const width = Math.floor((this.now.width * period) / (this.now.period || 1))
    return Effect.catchIf(this.write("enable", 0), isRefusal, () =>
      Effect.zipRight(
        this.retime({ period, width }).pipe(this.refusing(() => this.noFrequency(wave))),
        this.write("enable", 0)
      )
    )
  }

  /** Arranges what `close` would do. */
  private releaseAtExit(): Effect.Effect<void, FileError> {
    const { directory, fs, place } = this
    if (fs.exit === undefined) return Effect.void
    const disable = { path: `${directory}/enable`, text: "0" }
    const unexport = { path: `${place.chipPath}/unexport`, text: String(place.channel) }
    const afterwards = this.inversed ? [] : this.exported ? [disable, unexport] : [disable]
    return Effect.map(this.call(fs.exit.write([{ path: `${directory}/duty_cycle`, text: "0" }], afterwards)), (off) => {
      this.arranged = off
    })
  }

  private refusing<E>(error: () => E): (write: Effect.Effect<void, FileError>) => Effect.Effect<void, FileError | E> {
    return Effect.mapError((failure) => (isRefusal(failure) ? error() : failure))
  }

  private noPolarity(activeLevel: string): InvalidOperation {
    const message = `${this.place.description} cannot be "${activeLevel}": its driver refuses. Invert it in the circuit, or use PwmPin.open.`
    return new InvalidOperation({ pin: this.place.pin, message })
  }

  private noFrequency({ frequency }: Wave): InvalidArgument {
    const message =
      `${this.place.description} cannot run at ${frequency} Hz: its driver refuses. ` +
      `Stay within the controller's range, and at the frequency of its other channels if they share one.`
    return new InvalidArgument({ pin: this.place.pin, argument: "frequency", message })
  }

  /**
   * The kernel refuses a pulse longer than the period at every step. A longer period first, or a shorter one last,
   * satisfies it, and the duty cycle in between is no higher than before or after.
   */
  private retime({ period, width }: Timing): Effect.Effect<void, FileError> {
    const change = (file: File, key: keyof Timing, value: number): Effect.Effect<void, FileError> =>
      this.now[key] === value
        ? Effect.void
        : Effect.map(this.write(file, value), () => void (this.now = { ...this.now, [key]: value }))
    const steps = [change("period", "period", period), change("duty_cycle", "width", width)]
    return Effect.all(period >= this.now.period ? steps : steps.reverse(), { discard: true })
  }

  apply(wave: Wave): Effect.Effect<void, FileError | InvalidArgument> {
    const before = this.now
    if (wave.width > 0) this.pulsing = wave
    const enable = Effect.map(this.write("enable", 1), () => void (this.enabled = true))
    return this.retime(wave).pipe(
      Effect.zipRight(this.enabled || wave.width === 0 ? Effect.void : enable),
      Effect.tapError(() => Effect.ignore(this.retime(before))),
      this.refusing(() => this.noFrequency(wave))
    )
  }

  whileOpen<A, E>(operation: () => Effect.Effect<A, E>): Effect.Effect<A, E | PinClosed> {
    return Effect.flatMap(pace, (): Effect.Effect<A, E | PinClosed> => {
      if (!this.closed) return operation()
      const message = `${this.place.description} is closed. Use a pin only inside the scope that opened it, or open it again.`
      return Effect.fail(new PinClosed({ pin: this.place.pin, message }))
    })
  }

  exclusive(change: () => Effect.Effect<void, PwmError>): Effect.Effect<void, PwmError> {
    return this.turns.take(this.whileOpen(change))
  }

  /**
   * A disabled channel is low on many controllers whatever its polarity, and low is "on" for an active-low load. So an
   * inversed channel stays enabled and exported, with no pulse.
   */
  get close(): Effect.Effect<void, ReleaseFailed> {
    // Most controllers take a new width at the end of the period, but stop at once.
    const disable = [Effect.suspend(() => letPulseEnd(this.pulsing)), this.write("enable", 0)]
    const callOff = Effect.suspend(() => this.arranged)
    const steps = [this.write("duty_cycle", 0), ...(this.inversed ? [callOff] : [...disable, callOff, this.unexport()])]
    return Effect.suspend(() => {
      this.closed = true
      return this.turns.take(andAlways(everyStep(steps.map(twice)), this.forget))
    }).pipe(
      Effect.mapError(
        (cause) => new ReleaseFailed({ pin: this.place.pin, cause, message: `PWM may still be on: ${cause.message}` })
      ),
      Effect.tapError(logIfInterrupted)
    )
  }
}
