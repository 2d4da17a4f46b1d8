/** The same object, but for some of its parts. */
export const withParts = <T extends object>(whole: T, parts: Record<string, unknown>): T =>
  new Proxy(whole, {
    get: (target, key, self): unknown =>
      Object.hasOwn(parts, key) ? parts[key as string] : Reflect.get(target, key, self),
  })
