type Layers = { owners: Map<PropertyKey, object>; target: object }

const layersOf = new WeakMap<object, Layers>()

/**
 * The same object, with its own copies of some properties. It is Payload's `isolateObjectProperty`,
 * except that one made from another stays one proxy deep: a write reads its request thousands of times.
 */
export function isolate<T extends object>(object: T, ...keys: (keyof T)[]): T {
  const { owners: inherited, target } = layersOf.get(object) ?? { target: object }
  const [own, owners] = [{} as T, new Map(inherited)]
  for (const key of keys) {
    if (key in object) own[key] = object[key]
    owners.set(key, own)
  }
  const ownerOf = (key: PropertyKey): object => owners.get(key) ?? target
  const proxy = new Proxy(target as T, {
    deleteProperty: (_, key) => Reflect.deleteProperty(ownerOf(key), key),
    get: (_, key) => (ownerOf(key) as Record<PropertyKey, unknown>)[key],
    has: (_, key) => key in ownerOf(key),
    set: (_, key, value) => Reflect.set(ownerOf(key), key, value),
  })
  layersOf.set(proxy, { owners, target })
  return proxy
}
