/** Lists what a package has lost or narrowed since a release's report. */
import { join } from "node:path"
import ts from "typescript"
import { root } from "../docs/Pages.js"
import { type Flow, Narrowing } from "./Narrowing.js"
import type { Report } from "./Report.js"

export interface Package {
  /** The declaration file of each module. */
  readonly modules: ReadonlyMap<string, string>
  /** Files that are not on the disk, by path. */
  readonly texts?: ReadonlyMap<string, string>
}

const options: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true
}

const fromDisk = ts.createCompilerHost(options)
const parsed = new Map<string, ts.SourceFile | undefined>()
const resolutions = ts.createModuleResolutionCache(root, (name) => name, options)

const compile = (paths: ReadonlyArray<string>, texts: ReadonlyMap<string, string>): ts.Program =>
  ts.createProgram([...paths, ...texts.keys()], options, {
    ...fromDisk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    getModuleResolutionCache: () => resolutions,
    resolveModuleNameLiterals: (names, from) =>
      names.map(({ text }) => {
        const resolvedFileName = text.replace(/\.js$/, ".d.ts")
        return texts.has(resolvedFileName)
          ? { resolvedModule: { resolvedFileName, extension: ts.Extension.Dts } }
          : ts.resolveModuleName(text, from, options, fromDisk, resolutions, undefined, ts.ModuleKind.ESNext)
      }),
    getSourceFile: (path, version) => {
      if (texts.has(path)) return ts.createSourceFile(path, texts.get(path)!, version)
      if (!parsed.has(path)) parsed.set(path, fromDisk.getSourceFile(path, version))
      return parsed.get(path)
    }
  })

export const imaginary = (name: string): string => join(root, "test/compat", `${name}.d.ts`)
export const specifier = (path: string): string => JSON.stringify(path.replace(/\.d\.ts$/, ".js"))

/** `PinName` is computed from its argument, so it can be compared only board by board. */
const pinNames = (boards: string): string =>
  `import { BoardId, PinName } from ${specifier(boards)}\nexport type Names = { [Id in BoardId]: PinName<Id> }`

const understood = new WeakSet<Report>()

interface Pair {
  readonly path: string
  readonly old: ts.Symbol
  readonly now: ts.Symbol | undefined
}

/** One line for each break: where it is, and what is wrong. */
export const breaks = (report: Report, today: Package): ReadonlyArray<string> => {
  const [released, oldNames, newNames] = [imaginary("released"), imaginary("old-names"), imaginary("new-names")]
  const texts = new Map([
    ...(today.texts ?? []),
    [released, report.declarations],
    [oldNames, pinNames(released)],
    [newNames, pinNames(today.modules.get("effect-gpio/boards") ?? released)]
  ])
  const program = compile([...today.modules.values()], texts)
  const checker = program.getTypeChecker()
  // A name that is not understood would become `any`, and fit everything.
  const errors = understood.has(report) ? [] : program.getSemanticDiagnostics(program.getSourceFile(released))
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, fromDisk))
  understood.add(report)

  const exported = (owner: ts.Symbol, name: string): ts.Symbol | undefined => {
    const symbol = checker.getExportsOfModule(owner).find((each) => each.name === name)
    return symbol !== undefined && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  }
  const moduleAt = (path: string): ts.Symbol => checker.getSymbolAtLocation(program.getSourceFile(path)!)!
  const withMembers = (pair: Pair): ReadonlyArray<Pair> =>
    pair.now === undefined || !(pair.old.flags & ts.SymbolFlags.Module)
      ? [pair]
      : checker.getExportsOfModule(pair.old).map(({ name }) => ({
          path: `${pair.path}.${name}`,
          old: exported(pair.old, name)!,
          now: exported(pair.now!, name)
        }))
  const pairs = [...report.modules].flatMap(([module, names]) =>
    [...names].flatMap(([name, declared]) => {
      const file = today.modules.get(module)
      const now = file === undefined ? undefined : exported(moduleAt(file), name)
      return withMembers({ path: `${module} ${name}`, old: exported(moduleAt(released), declared)!, now })
    })
  )

  const narrowing = new Narrowing(checker, (name) => {
    const now = pairs.find(({ old }) => old.name === name)?.now
    return now && checker.getDeclaredTypeOfSymbol(now)
  })
  const each = (meaning: ts.SymbolFlags, compare: (old: ts.Symbol, now: ts.Symbol) => ReadonlyArray<string>) =>
    pairs
      .filter(({ old }) => old.flags & meaning)
      .flatMap(({ now, old, path }) =>
        (now === undefined || !(now.flags & meaning) ? [": is gone"] : compare(old, now)).map((fault) => path + fault)
      )
  // Values go first: they show which way each named type flows.
  const ofValues = each(ts.SymbolFlags.Value, (old, now) =>
    narrowing.compare(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now), "received")
  )
  const ofTypes = each(ts.SymbolFlags.Type, (old, now) => {
    const [before, after] =
      old.name === "PinName"
        ? [oldNames, newNames].map((path) => checker.getDeclaredTypeOfSymbol(exported(moduleAt(path), "Names")!))
        : [old, now].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol))
    if (old.name === "PinName") {
      // A new board is no new duty.
      return narrowing.compare(before!, after!, "given").filter((fault) => !fault.endsWith("is now required"))
    }
    const flows: Iterable<Flow> = old.name.endsWith("Error") ? ["received"] : (narrowing.flows.get(old) ?? ["given"])
    return [...flows].flatMap((flow) => narrowing.compare(before!, after!, flow))
  })
  return [...new Set([...ofValues, ...ofTypes])]
}
