import type { PayloadRequest } from 'payload'

import { invalid, tooLarge } from '../booking/Refusal.js'
import { MAX_BODY_BYTES } from '../booking/statedLimits.js'

const MAX_DEPTH = 32

async function readBytes(req: PayloadRequest): Promise<Buffer> {
  const overLimit = (): Error =>
    tooLarge('body', `The body may be at most ${MAX_BODY_BYTES / 1024} KB.`)
  if (Number(req.headers.get('content-length')) > MAX_BODY_BYTES) throw overLimit()

  const reader = req.body?.getReader()
  const chunks: Uint8Array[] = []
  let size = 0
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length
    if (size > MAX_BODY_BYTES) throw overLimit()
    chunks.push(next.value)
  }
  return Buffer.concat(chunks)
}

/** UTF-8, or UTF-16 with its byte-order mark, as Windows tools save it. */
function decode(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString('hex')
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw invalid('body', 'The body is not valid UTF-8.')
  }
}

/** Refuses what one of the databases could not store. */
export function assertStorable(value: unknown, path: string[] = []): void {
  const field = path.join('.') || 'body'
  if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed())) {
    throw invalid(field, `"${field}" holds a character that is not text.`)
  }
  if (typeof value !== 'object' || value === null) return
  if (path.length > MAX_DEPTH) throw invalid(path[0]!, `"${path[0]}" is nested too deeply.`)
  for (const [key, inner] of Object.entries(value)) {
    if (key === '__proto__') throw invalid(field, '"__proto__" cannot be used as a key.')
    assertStorable(key, path)
    assertStorable(inner, [...path, key])
  }
}

export async function readBody(req: PayloadRequest): Promise<unknown> {
  const text = decode(await readBytes(req))
  let body: unknown
  try {
    body = text.trim() === '' ? {} : JSON.parse(text)
  } catch {
    // The parser's own message quotes the body, which may hold a token.
    throw invalid('body', 'The body is not valid JSON.')
  }
  assertStorable(body)
  return body
}
