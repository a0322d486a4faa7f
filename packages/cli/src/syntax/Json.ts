/** JSON as a person wrote it, who needs to be told where it goes wrong. */
import { show } from "@effect-gpio/wording/Text"
import * as Effect from "effect/Effect"

/** Whether more text could still make it JSON. */
const isUnfinished = (text: string): boolean => {
  try {
    JSON.parse(text)
    return true
  } catch (error) {
    const { message } = error as SyntaxError
    const position = / at position (\d+)( \(line \d+ column \d+\))?$/.exec(message)?.[1]
    return position === undefined ? message.startsWith("Unexpected end") : Number(position) >= text.length
  }
}

/** V8 gives no position for an unexpected token, so this halves its way to the longest start that has no fault. */
const faultIn = (text: string): number => {
  let good = 0
  for (let bad = text.length + 1; bad - good > 1;) {
    const middle = (good + bad) >>> 1
    if (isUnfinished(text.slice(0, middle))) good = middle
    else bad = middle
  }
  return good
}

const placeOf = (before: string): string => {
  const lines = before.split(/\r\n|\r|\n/)
  return `line ${lines.length}, column ${Array.from(lines.at(-1) ?? "").length + 1}`
}

const describe = (text: string): string => {
  const index = faultIn(text)
  const before = text.slice(0, index)
  const [found] = text.slice(index, index + 2)
  const filled = before.trimEnd()
  if (found === undefined) return filled === "" ? "it is empty." : `it ends too soon, at ${placeOf(filled)}.`
  if (/[\]}]/.test(found) && filled.endsWith(",")) {
    return `the comma at ${placeOf(filled.slice(0, -1))} has nothing after it. Remove it.`
  }
  const cure = /[/#]/.test(found)
    ? " JSON has no comments."
    : /['‘’“”]/.test(found)
      ? ` JSON takes only plain double quotes.`
      : /[\r\n]/.test(found)
        ? " Is a closing quote missing?"
        : /["{[]/.test(found)
          ? " Is a comma or a colon missing before it?"
          : ""
  // A space that does not break looks like any other.
  const code = /[^ -~]/.test(found) ? ` (U+${found.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})` : ""
  return `${show(found)}${code} cannot stand at ${placeOf(before)}.${cure}`
}

export const parseJson = (text: string): Effect.Effect<unknown, string> =>
  Effect.try({ try: (): unknown => JSON.parse(text), catch: () => `it is not JSON: ${describe(text)}` })
