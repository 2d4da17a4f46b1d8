import type { Config } from 'payload'

/** Wherever the host allows other origins, they may send `Idempotency-Key` too. */
export function withCors(cors: Config['cors']): Config['cors'] {
  if (!cors) return cors
  const { headers = [], origins } = cors === '*' || Array.isArray(cors) ? { origins: cors } : cors
  return { headers: [...headers, 'Idempotency-Key'], origins }
}
