const MAX_DEPTH = 20

/** What an error has without listing it. */
const ERROR_PARTS = ['cause', 'errors', 'message', 'name', 'stack']

type Change = (text: string, key: string) => string

const hasToJson = (value: object): value is { toJSON: () => unknown } =>
  !(value instanceof Error) && 'toJSON' in value && typeof value.toJSON === 'function'

/** A getter may throw, and logging must not. */
function attempt(read: () => unknown): unknown {
  try {
    return read()
  } catch {
    return '[unreadable]'
  }
}

/** An error stays one of its class, so that a logger prints it as such. */
const emptyLike = (value: object): object =>
  Array.isArray(value)
    ? []
    : value instanceof Error
      ? (Object.create(Object.getPrototypeOf(value) as object) as object)
      : {}

/** A copy of all that a logger would print of a value, with each text changed. */
export function mapTexts(root: unknown, change: Change): unknown {
  const copies = new Map<object, object>()

  function copyOf(value: unknown, key: string, depth: number): unknown {
    if (typeof value === 'string') return change(value, key)
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
    if (depth > MAX_DEPTH) return '[too deep]'
    if (hasToJson(value))
      return copyOf(
        attempt(() => value.toJSON()),
        key,
        depth + 1,
      )
    if (copies.has(value)) return copies.get(value)

    const copy = emptyLike(value)
    copies.set(value, copy)
    const listed = new Set<string>()
    for (const name in value) listed.add(name)
    const unlisted = value instanceof Error ? ERROR_PARTS.filter((name) => name in value) : []
    for (const name of new Set([...listed, ...unlisted])) {
      const part = attempt(() => Reflect.get(value, name))
      Object.defineProperty(copy, name, {
        configurable: true,
        enumerable: listed.has(name),
        value: copyOf(part, Array.isArray(value) ? key : name, depth + 1),
        writable: true,
      })
    }
    return copy
  }
  return copyOf(root, '', 0)
}
