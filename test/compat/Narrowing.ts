/**
 * Finds where today's type would break a program that was written for a released one.
 *
 * Assignability alone is the wrong test. It lets an optional member or a last parameter vanish, and it refuses a new
 * member on a pin, because pins are arguments too. So this takes both types apart, keeping track of who makes each
 * value, and asks the checker about what is left.
 */
import ts from "typescript"

/** Whether the user's program makes the value, or is handed it. */
export type Flow = "given" | "received"

/** Programs pass these on but never make one, so they may grow. So may an instance of one of our classes. */
const madeOnlyByUs =
  /^(MonadGpio|Circuit|PinHandle|(Typed|Input|Output|Interrupt|Pwm)Pin|(Input|Output|Interrupt)Port)$/

type Faults = ReadonlyArray<string>

const reverse = (flow: Flow): Flow => (flow === "given" ? "received" : "given")
const at = (step: string, faults: Faults): Faults => faults.map((fault) => step + fault)

const isOurs = (symbol: ts.Symbol | undefined): boolean =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes("/node_modules/")) ?? false
const has = (symbol: ts.Symbol | undefined, flag: ts.SymbolFlags): boolean => ((symbol?.flags ?? 0) & flag) !== 0
const isObject = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Object) !== 0
const targetOf = (type: ts.Type): ts.GenericType | undefined => (type as ts.TypeReference).target
const casesOf = (type: ts.Type): ReadonlyArray<ts.Type> =>
  type.isUnion() ? type.types : type.flags & ts.TypeFlags.Never ? [] : [type]
/** An object type whose members we wrote, even if through `Readonly` or `Record`. */
const isShape = (type: ts.Type): boolean =>
  type.isIntersection()
    ? type.types.every(isObject) && type.types.some(isShape)
    : isObject(type) && (isOurs(type.symbol) || ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) !== 0)

export class Narrowing {
  /** How each released type has been met so far. */
  readonly flows = new Map<ts.Symbol, Set<Flow>>()
  private readonly known = new Map<ts.Type, Map<ts.Type, Partial<Record<Flow, Faults>>>>()

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly todaysType: (name: string) => ts.Type | undefined
  ) {}

  /** Each fault is a path into the type, a colon and what is wrong there. */
  compare(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    if (old === now) return []
    const isInstance = has(old.symbol, ts.SymbolFlags.Class) && old.getConstructSignatures().length === 0
    if (flow === "given" && isOurs(old.symbol) && (isInstance || madeOnlyByUs.test(old.symbol.name))) {
      // What the program passes is the one that it got from today's package.
      this.meet(old, "received")
      return this.assignable(this.todaysType(old.symbol.name) ?? old, now, flow)
    }
    this.meet(old, flow)
    const pairs = this.known.get(old) ?? this.known.set(old, new Map()).get(old)!
    const results = pairs.get(now) ?? pairs.set(now, {}).get(now)!
    if (results[flow] === undefined) {
      // A type that contains itself is sound if the rest of it is.
      results[flow] = []
      results[flow] = this.takeApart(old, now, flow)
    }
    return results[flow]
  }

  private meet(type: ts.Type, flow: Flow): void {
    for (const symbol of [type.symbol, type.aliasSymbol]) {
      if (symbol !== undefined) this.flows.set(symbol, (this.flows.get(symbol) ?? new Set<Flow>()).add(flow))
    }
    for (const base of (targetOf(type) ?? type).getBaseTypes() ?? []) this.meet(base, flow)
  }

  private takeApart(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    const vague = ts.TypeFlags.Any | ts.TypeFlags.Unknown
    if (old.flags & vague || now.flags & vague) return this.assignable(old, now, flow)
    if (casesOf(old).length !== 1 || casesOf(now).length !== 1) return this.cases(old, now, flow)
    if (old.isTypeParameter() && now.isTypeParameter()) return this.typeParameters(old, now)
    if (isShape(old) && isShape(now)) {
      return [...this.members(old, now, flow), ...this.calls(old, now, flow), ...this.bases(old, now, flow)]
    }
    const target = isObject(old) ? targetOf(old) : undefined
    if (target !== undefined && target === targetOf(now)) return this.typeArguments(target, old, now, flow)
    return this.assignable(old, now, flow)
  }

  private show(type: ts.Type): string {
    return type.isStringLiteral()
      ? JSON.stringify(type.value)
      : type.isClass()
        ? type.symbol.name
        : this.checker.typeToString(type)
  }

  private assignable(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    const [from, to] = flow === "given" ? [old, now] : [now, old]
    const unchecked = flow === "received" && now.flags & ts.TypeFlags.Any
    // The checker does not tell `a?: T | undefined` from `a?: T` by assignability, only by which `undefined` it has.
    const onlyAbsent = flow === "given" && old === this.checker.getUndefinedType() && now.flags & ts.TypeFlags.Undefined
    if (!unchecked && !onlyAbsent && this.checker.isTypeAssignableTo(from, to)) return []
    return [flow === "given" ? `: no longer takes ${this.show(old)}` : `: may now be ${this.show(now)}`]
  }

  private cases(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    const place = (one: ts.Type, others: ts.Type, compare: (other: ts.Type) => Faults, fault: string): Faults => {
      if (casesOf(others).includes(one)) return []
      const objects = casesOf(others).filter((other) => isObject(other) || other.isIntersection())
      const namesakes = objects.filter((other) => other.symbol?.name === one.symbol?.name)
      if ((isObject(one) || one.isIntersection()) && namesakes.length === 1) {
        const faults = compare(namesakes[0]!)
        if (faults.length === 0 || objects.every((other) => compare(other).length > 0)) return faults
      }
      return casesOf(others).some((other) => compare(other).length === 0) ? [] : [`: ${fault} ${this.show(one)}`]
    }
    if (flow === "given") {
      return casesOf(old).flatMap((one) =>
        place(one, now, (other) => this.compare(one, other, flow), "no longer takes")
      )
    }
    const added = casesOf(now).flatMap((one) =>
      place(one, old, (other) => this.compare(other, one, flow), "may now be")
    )
    // A program that names a case, as `catchTag` and `switch` do, stops compiling when the case goes.
    const nameOf = (type: ts.Type) => (type.isLiteral() ? this.show(type) : type.isClass() ? type.symbol.name : [])
    const left = casesOf(now).flatMap(nameOf)
    const lost = casesOf(old)
      .flatMap(nameOf)
      .filter((name) => !left.includes(name))
    return [...added, ...lost.map((name) => `: has lost the case ${name}`)]
  }

  private typeParameters(old: ts.TypeParameter, now: ts.TypeParameter): Faults {
    const position = (type: ts.Type): number => {
      const node = type.symbol.declarations![0] as ts.TypeParameterDeclaration
      return (node.parent as ts.SignatureDeclaration).typeParameters?.indexOf(node) ?? 0
    }
    if (position(old) !== position(now)) return [`: is ${this.show(now)}, no longer ${this.show(old)}`]
    const [before, after] = [old, now].map((type) => type.getConstraint() ?? this.checker.getUnknownType())
    return this.compare(before!, after!, "given")
  }

  /** Of another's generic type, such as `Effect` or `ReadonlyArray`. Effect marks its variances with `in` and `out`. */
  private typeArguments(target: ts.GenericType, old: ts.Type, now: ts.Type, flow: Flow): Faults {
    const [before, after] = [old, now].map((type) => this.checker.getTypeArguments(type as ts.TypeReference))
    return (target.typeParameters ?? []).flatMap((parameter, index) => {
      const marks = (parameter.symbol?.declarations ?? []).reduce(
        (all, node) => all | ts.getCombinedModifierFlags(node),
        0
      )
      const flows = !(marks & ts.ModifierFlags.In)
        ? [flow]
        : marks & ts.ModifierFlags.Out
          ? [flow, reverse(flow)]
          : [reverse(flow)]
      const faults = flows.flatMap((each) => this.compare(before![index]!, after![index]!, each))
      return at(`<${parameter.symbol?.name ?? index}>`, faults)
    })
  }

  private members(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    // A member whose key is a symbol is private, and what Effect declares is the same on both sides.
    const own = (type: ts.Type) =>
      this.checker
        .getPropertiesOfType(type)
        .filter((member) => !member.name.startsWith("__@") && (member.declarations === undefined || isOurs(member)))
    const optional = (member: ts.Symbol | undefined) => member === undefined || has(member, ts.SymbolFlags.Optional)
    const changed = own(old).flatMap((member) => {
      const today = this.checker.getPropertyOfType(now, member.name)
      if (today === undefined) return [`.${member.name}: is gone`]
      if (flow === "received" && optional(today) && !optional(member)) return [`.${member.name}: may now be absent`]
      const [before, after] = [member, today].map((each) => this.checker.getTypeOfSymbol(each))
      return at(`.${member.name}`, this.compare(before!, after!, flow))
    })
    const demanded = (flow === "given" ? own(now) : [])
      .filter((member) => !optional(member) && optional(this.checker.getPropertyOfType(old, member.name)))
      .map((member) => `.${member.name}: is now required`)
    const indexed = this.checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const today = this.checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType)
      return at(`[${this.show(keyType)}]`, today === undefined ? [": is gone"] : this.compare(type, today.type, flow))
    })
    return [...changed, ...demanded, ...indexed]
  }

  /** What is inherited from Effect, as by a service's tag. */
  private bases(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    const foreign = (type: ts.Type) => (type.getBaseTypes() ?? []).filter((base) => isObject(base) && !isShape(base))
    return foreign(old).flatMap((base) => {
      const today = foreign(now).find((other) => other.symbol === base.symbol)
      return today === undefined ? [`: is no longer a ${base.symbol.name}`] : this.compare(base, today, flow)
    })
  }

  private calls(old: ts.Type, now: ts.Type, flow: Flow): Faults {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      this.checker.getSignaturesOfType(old, kind).flatMap((signature) => {
        const overloads = this.checker.getSignaturesOfType(now, kind).map((each) => this.call(signature, each, flow))
        return overloads.find((faults) => faults.length === 0) ?? overloads[0] ?? [": can no longer be called"]
      })
    )
  }

  private call(old: ts.Signature, now: ts.Signature, flow: Flow): Faults {
    const required = (parameter: ts.Symbol | undefined): boolean => {
      const node = parameter?.valueDeclaration as ts.ParameterDeclaration | undefined
      return node !== undefined && node.dotDotDotToken === undefined && !this.checker.isOptionalParameter(node)
    }
    const changed = old.parameters.flatMap((parameter, index) => {
      const today = now.parameters[index]
      if (today === undefined) return [`(${parameter.name}): is gone`]
      const [before, after] = [parameter, today].map((each) => this.checker.getTypeOfSymbol(each))
      return at(`(${parameter.name})`, this.compare(before!, after!, reverse(flow)))
    })
    const demanded = (flow === "received" ? now.parameters : [])
      .filter((parameter, index) => required(parameter) && !required(old.parameters[index]))
      .map((parameter) => `(${parameter.name}): is now required`)
    const result = old.getReturnType()
    // Nobody uses a result of void.
    const ignored = flow === "received" && result.flags & ts.TypeFlags.Void
    return [...changed, ...demanded, ...(ignored ? [] : at("()", this.compare(result, now.getReturnType(), flow)))]
  }
}
