import * as Check from "@effect-gpio/checks/Check"
import type { InvalidArgument, OutputPin, UseError } from "effect-gpio"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Pins from "../internal/Pins.js"
import { makeActuator } from "./internal/Actuator.js"
import { filled, makeBank, type Pattern, pattern } from "./internal/Bank.js"
import { phase, repeat, repeatRules } from "./internal/Timing.js"
import type { Outcome } from "./Outcome.js"
import type { RepeatOptions } from "./Switch.js"

/** 1 to 64 of each. A dot is lit when its row and its column are `"High"`, so open the cathodes' side `"ActiveLow"`. */
export interface DotMatrixPins {
  /** From the top. */
  readonly rows: ReadonlyArray<OutputPin>
  /** From the left. */
  readonly columns: ReadonlyArray<OutputPin>
}

export interface DotMatrixOptions {
  /** How long `scan` lights each row. Default 2 ms. */
  readonly rowTime?: Duration.DurationInput | undefined
}

/** A boolean for each, or a string with `#` for on and `.` or a space for off. */
export type Dots = ReadonlyArray<boolean> | string

/** Lamps in rows and columns. */
export interface DotMatrix {
  /** One boolean sets them all. The columns stay as they are. */
  readonly setRows: (rows: Dots | boolean) => Effect.Effect<void, UseError | InvalidArgument>
  readonly setColumns: (columns: Dots | boolean) => Effect.Effect<void, UseError | InvalidArgument>
  /** Shows a picture by lighting its rows in turn, and ends blank. `count` counts whole pictures. */
  readonly scan: (
    picture: ReadonlyArray<Dots>,
    options?: RepeatOptions
  ) => Effect.Effect<Outcome, UseError | InvalidArgument>
  readonly clear: Effect.Effect<void, UseError | InvalidArgument>
}

interface State {
  readonly rows: Pattern
  readonly columns: Pattern
}

const dots = (length: number): Check.Rule<Pattern> =>
  Check.or(pattern(length), {
    expected: `a string of ${length} characters, with "#" for on and "." or " " for off`,
    parse: (input) =>
      typeof input === "string" && input.length === length && /^[#. ]*$/.test(input)
        ? Array.from(input, (dot) => dot === "#")
        : undefined
  })

const dotsOrAll = (length: number): Check.Rule<Pattern> =>
  Check.or(
    { expected: "a boolean", parse: (on) => (typeof on === "boolean" ? filled(length, on) : undefined) },
    dots(length)
  )

export const DotMatrix = {
  /**
   * Starts blank, and is blank once the scope has closed.
   *
   * @example
   * const matrix = yield* DotMatrix.make({ rows, columns })
   * yield* matrix.scan(["#.#", ".#.", "#.#"], { duration: "2 seconds" })
   */
  make: (
    pins: DotMatrixPins,
    options?: DotMatrixOptions
  ): Effect.Effect<DotMatrix, UseError | InvalidArgument, Scope.Scope> =>
    Effect.gen(function* () {
      const side = Pins.several(Pins.output, 1, 64)
      const given = yield* Pins.named({ rows: side, columns: side }, ["rows", "columns"], pins)
      const [{ ref }, height, width] = [given.rows[0], given.rows.length, given.columns.length]
      const { rowTime = Duration.millis(2) } = yield* Check.options(ref, { rowTime: phase }, options)
      const blank: State = { rows: filled(height, false), columns: filled(width, false) }
      // With the rows last, a row is the first to go off and the last to come on, so its dots are equally bright.
      const bank = makeBank([...given.columns, ...given.rows])
      const actuator = yield* makeActuator({
        name: "matrix",
        pins: [...given.rows, ...given.columns],
        initial: blank,
        write: ({ columns, rows }) => bank.write([...columns, ...rows]),
        switchOff: bank.switchOff,
        off: () => blank
      })
      yield* actuator.begin(actuator.switchOff)

      // A row that a scan has left on would light up with the next columns, so a scan's state is not built upon.
      const scanned = new WeakSet<State>()
      const setSide = (name: keyof State) => (input: unknown) =>
        Effect.flatMap(Check.argument(ref, name, dotsOrAll(blank[name].length), input), (next) =>
          Effect.asVoid(actuator.update((state) => ({ ...(scanned.has(state) ? blank : state), [name]: next })))
        )
      const lines = Check.when(
        `an array of ${height} rows`,
        (input): input is Array<unknown> => Check.array.parse(input)?.length === height
      )
      return {
        setRows: setSide("rows"),
        setColumns: setSide("columns"),
        scan: (picture, limits) =>
          Effect.gen(function* () {
            const states = yield* Effect.forEach(yield* Check.argument(ref, "picture", lines, picture), (line, row) =>
              Effect.map(Check.argument(ref, `picture[${row}]`, dots(width), line), (columns) => ({
                rows: blank.rows.with(row, true),
                columns
              }))
            )
            const until = yield* Check.options(ref, repeatRules, limits)
            for (const state of states) scanned.add(state)
            return yield* actuator.perform((put) => {
              const steps = states.map((state) => ({ length: rowTime, at: () => put(state) }))
              return Effect.zipRight(repeat(steps, until), put(blank))
            })
          }),
        clear: actuator.switchOff
      }
    })
} as const
