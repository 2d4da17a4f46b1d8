import type { PayloadRequest } from 'payload'

/** Remembers what depends on the app's config alone, and so cannot go stale. */
export function perConfig<T>(make: (req: PayloadRequest) => T): (req: PayloadRequest) => T {
  const known = new WeakMap<object, T>()
  return (req) => {
    const { config } = req.payload
    if (!known.has(config)) known.set(config, make(req))
    return known.get(config)!
  }
}
