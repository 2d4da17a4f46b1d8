/** The fields that hold a secret. */
export const TOKEN_FIELDS = ['cancellationToken', 'feedToken', 'holdToken']

const MAX_KNOWN = 10_000

type Known = { newer: Set<string>; older: Set<string> }

// Next loads a module more than once in one process.
const shared = globalThis as Record<symbol, Known | undefined>
const known = (shared[Symbol.for('payload-plugin-reserve.tokens')] ??= {
  newer: new Set(),
  older: new Set(),
})

/** A token looks like any UUID. Remembering the latest lets a log hide them, and keep the host's ids. */
export function noteTokensIn(doc: unknown): void {
  for (const field of TOKEN_FIELDS) {
    const token = (doc as null | Record<string, unknown> | undefined)?.[field]
    if (typeof token !== 'string') continue
    if (known.newer.size >= MAX_KNOWN) [known.older, known.newer] = [known.newer, new Set()]
    known.newer.add(token)
  }
}

export const isKnownToken = (text: string): boolean =>
  known.newer.has(text) || known.older.has(text)
