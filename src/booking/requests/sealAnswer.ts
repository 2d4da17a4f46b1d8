import type { PayloadRequest } from 'payload'

import { conflict } from '../Refusal.js'

/** No JSON begins like this, so answers that were stored as plain JSON can be told apart. */
const MARK = 'sealed:'

/** An answer may hold a token, so it is stored encrypted under Payload's `secret`. */
export const sealAnswer = ({ payload }: PayloadRequest, body: unknown): string =>
  MARK + payload.encrypt(JSON.stringify({ body }))

export function unsealAnswer({ payload }: PayloadRequest, stored: string): unknown {
  if (!stored.startsWith(MARK)) return JSON.parse(stored)
  try {
    return (JSON.parse(payload.decrypt(stored.slice(MARK.length))) as { body: unknown }).body
  } catch {
    // The secret has changed. Running the request again could book twice.
    const message = 'This Idempotency-Key has been used, and its answer can no longer be read.'
    throw conflict('Idempotency-Key', message, 'idempotency_key_reused')
  }
}
