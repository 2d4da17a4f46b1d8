import ts from 'typescript'

/** `in`: a program gives such a value. `out`: a program reads one. */
type Flow = 'in' | 'out'

const { SignatureKind, SymbolFlags, TypeFlags } = ts
const GIVEN = /(Config|Hooks|Input|Options|Override|Overrides|Props)$/
const KINDS = ['StringLike', 'NumberLike', 'BooleanLike', 'Null', 'VoidLike']

const membersOf = (type) => (type.isUnion() ? type.types : [type])
const kindOf = (type) => KINDS.find((kind) => type.flags & TypeFlags[kind]) ?? 'Object'
const isOptional = (symbol) => Boolean(symbol.flags & SymbolFlags.Optional)
const isPrivate = ({ name, valueDeclaration }) =>
  name.startsWith('#') ||
  (valueDeclaration &&
    ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)

/**
 * How the exports of one module would break a program written against another's. Assignability is
 * too strict for this: two copies of a class never match, and an answer may gain codes or variants.
 */
export function typeBreaks(program: ts.Program, oldFile: string, newFile: string): string[] {
  const checker = program.getTypeChecker()
  const known = new Map<string, string[]>()
  const show = (type) => checker.typeToString(type)

  // Only the plugin can make its resolved options. A program reads them, or hands them back.
  const resolved = exportsOf(oldFile).get('type ResolvedReservationPluginConfig')

  function compare(was, is, asked: Flow, at: string): string[] {
    const flow = was === resolved ? 'out' : asked
    const target = flow === 'in' ? is : was
    if (was === is || target.flags & (TypeFlags.Any | TypeFlags.Unknown)) return []
    if (was.flags & is.flags & TypeFlags.Instantiable) return []
    const key = `${was.id} ${is.id} ${flow}`
    if (!known.has(key)) {
      known.set(key, [])
      known.set(key, compareMembers(was, is, flow, at))
    }
    return known.get(key)
  }

  function compareMembers(was, is, flow: Flow, at: string) {
    const [olds, news] = [membersOf(was), membersOf(is)]
    const added = news.filter((each) => !olds.some((old) => kindOf(old) === kindOf(each)))
    if (is.flags & TypeFlags.Unknown || (flow === 'out' && added.length > 0))
      return [`${at} was ${show(was)}, and may now be ${show(is)}`]

    return olds.flatMap((old) => {
      if (news.includes(old)) return []
      if (kindOf(old) !== 'Object' || old.flags & TypeFlags.Unknown) {
        const isKept = checker.isTypeAssignableTo(old, is) || (flow === 'out' && !old.isLiteral())
        return isKept ? [] : `${at} no longer has ${show(old)}`
      }
      const attempts = news
        .filter((each) => kindOf(each) === 'Object')
        .map((each) => compareObjects(old, each, flow, at))
      return attempts.sort((a, b) => a.length - b.length)[0] ?? `${at} no longer has ${show(old)}`
    })
  }

  function compareObjects(was, is, flow: Flow, at: string) {
    const isList = (type) => checker.isArrayType(type)
    const isSameGeneric = was.target && was.target === is.target && was.typeArguments
    if (isSameGeneric || (isList(was) && isList(is))) {
      const news = checker.getTypeArguments(is)
      return checker
        .getTypeArguments(was)
        .flatMap((old, index) => compare(old, news[index], flow, `${at}[]`))
    }
    const olds = checker.getPropertiesOfType(was).filter((each) => !isPrivate(each))
    const news = new Map(checker.getPropertiesOfType(is).map((each) => [each.name, each]))
    const properties = olds.flatMap((old) => {
      const [current, path] = [news.get(old.name), `${at}.${old.name}`]
      news.delete(old.name)
      if (!current) return `${path} has gone`
      if (flow === 'in' && isOptional(old) && !isOptional(current)) return `${path} is now required`
      return compare(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(current), flow, path)
    })
    const required = [...news.values()].filter(
      (each) => flow === 'in' && !isOptional(each) && !isPrivate(each),
    )
    const entries = checker.getIndexInfosOfType(was).flatMap(({ keyType, type }) => {
      const current = checker.getIndexInfosOfType(is).find((each) => each.keyType === keyType)
      return current
        ? compare(type, current.type, flow, `${at}[key]`)
        : `${at} no longer takes any key`
    })
    const calls = [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) =>
      checker.getSignaturesOfType(was, kind).flatMap((old, index) => {
        const current = checker.getSignaturesOfType(is, kind)[index]
        return current ? compareCalls(old, current, flow, at) : `${at} can no longer be called`
      }),
    )
    return [
      ...properties,
      ...required.map(({ name }) => `${at}.${name} is new and required`),
      ...entries,
      ...calls,
    ]
  }

  function compareCalls(was, is, flow: Flow, at: string) {
    if (flow === 'out' && is.minArgumentCount > was.minArgumentCount)
      return [`${at} needs more arguments`]
    const parameters = was.parameters.flatMap((old, index) => {
      const [current, path] = [is.parameters[index], `${at}(${index + 1})`]
      if (!current) return `${path} has gone`
      const types = [old, current].map((each) => checker.getTypeOfSymbol(each))
      return compare(...types, flow === 'in' ? 'out' : 'in', path)
    })
    return [...parameters, ...compare(was.getReturnType(), is.getReturnType(), flow, `${at}()`)]
  }

  function exportsOf(file) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file))
    const all = new Map()
    for (const symbol of checker.getExportsOfModule(module)) {
      const target = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
      const isTypeOnly = symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)
      if (target.flags & SymbolFlags.Type)
        all.set(`type ${symbol.name}`, checker.getDeclaredTypeOfSymbol(target))
      if (target.flags & SymbolFlags.Value && !isTypeOnly)
        all.set(symbol.name, checker.getTypeOfSymbol(target))
    }
    return all
  }

  const current = exportsOf(newFile)
  const breaks = [...exportsOf(oldFile)].flatMap(([name, was]) => {
    if (!current.has(name)) return `${name} is no longer exported`
    return compare(
      was,
      current.get(name),
      name.startsWith('type ') && GIVEN.test(name) ? 'in' : 'out',
      name,
    )
  })
  return [...new Set(breaks)]
}
