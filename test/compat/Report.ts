/** Reads an API report back: as a module that the compiler takes, and as lists of names and flags. */
import { existsSync } from "node:fs"
import { join } from "node:path"
import { root } from "../docs/Pages.js"

export interface Report {
  /** Every declaration, exported from one module. */
  readonly declarations: string
  /** For each module, the names that it exports, each with its name in `declarations`. */
  readonly modules: ReadonlyMap<string, ReadonlyMap<string, string>>
  readonly commands: ReadonlyMap<string, ReadonlyArray<string>>
}

const declaration = /^(class|const|function|interface|namespace|type) (\w+)(<?)/gm

const declared = (text: string) =>
  [...text.matchAll(declaration)].map(([, kind, name, generic]) => ({ kind, name: name!, generic: generic === "<" }))

/** The report drops what told two types of one name apart, and the compiler would merge them in silence. */
const separate = (text: string): string => {
  const types = declared(text).filter(({ kind }) => kind === "interface" || kind === "type")
  return types.reduce((result, type) => {
    const twins = types.filter((other) => other !== type && other.name === type.name)
    if (twins.some((twin) => twin.generic === type.generic)) throw new Error(`two types are named ${type.name}`)
    return twins.length > 0 && type.generic
      ? result.replace(new RegExp(`\\b${type.name}<`, "g"), `${type.name}Of<`)
      : result
  }, text)
}

/** The report has no imports. It writes Effect's types as `Option.Option<A>`, `Option<A>` or `_$effect_Option0.…`. */
const withImports = (text: string): string => {
  const own = new Set(declared(text).map(({ name }) => name))
  const isEffects = (name: string) => !own.has(name) && existsSync(join(root, `node_modules/effect/src/${name}.ts`))
  const qualified = text
    .replace(/_\$effect_([A-Za-z]+)\d+\./g, "$1.")
    .replace(/(?<![.\w])(\w+)</g, (whole, name) =>
      isEffects(name) && !/^(Array|Iterable|Record)$/.test(name) ? `${name}.${whole}` : whole
    )
  const used = new Set([...qualified.matchAll(/(?<![.\w"])([A-Z]\w+)\.[A-Z]/g)].map(([, name]) => name!))
  return [...[...used].filter(isEffects).map((name) => `import * as ${name} from "effect/${name}"`), qualified].join(
    "\n"
  )
}

export const readReport = (text: string): Report => {
  const sections = new Map(
    text
      .split(/^\/\/\/\/ /m)
      .slice(1)
      .map((section) => [section.slice(0, section.indexOf("\n")), section.slice(section.indexOf("\n") + 1)])
  )
  const commands = sections.get("The command")!.trim().split("\n")
  sections.delete("The command")
  return {
    declarations: withImports(separate([...sections.values()].join("\n"))).replace(declaration, "export declare $&"),
    modules: new Map(
      [...sections]
        .filter(([title]) => title.startsWith("effect-gpio"))
        .map(([title, body]) => [
          title,
          new Map(declared(body).map(({ name }) => [name.replace(/_d_exports$/, ""), name]))
        ])
    ),
    commands: new Map(commands.map((line) => line.split(" ")).map(([name, ...flags]) => [name!, flags]))
  }
}
