import type { PayloadRequest } from 'payload'

import { assertStorable } from '../../booking/input/assertStorable.js'
import { MAX_BODY_BYTES } from '../../booking/input/statedLimits.js'
import { invalid, tooLarge } from '../../booking/Refusal.js'
import { parseMultipart, parseUrlEncoded } from './parseForm.js'
import { parseJson } from './parseJson.js'

export async function readBytes(req: PayloadRequest): Promise<Buffer> {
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

async function parse(bytes: Buffer, type: string): Promise<unknown> {
  if (/^multipart\/form-data/i.test(type) && /^\s*--/.test(bytes.toString('latin1'))) {
    const form = await parseMultipart(bytes, type)
    // The parser puts a stand-in for each letter of another encoding.
    decode(bytes)
    return form
  }
  const text = decode(bytes)
  if (text.trim() === '') return {}
  // `curl -d` sends JSON under a form's type.
  const isForm =
    /^application\/x-www-form-urlencoded/i.test(type) && /^\s*[^\s{["'][^{]*?=/.test(text)
  return isForm ? parseUrlEncoded(text) : parseJson(text)
}

/** JSON, or an HTML form in either of its encodings. */
export async function readBody(req: PayloadRequest): Promise<unknown> {
  const body = await parse(await readBytes(req), req.headers.get('content-type') ?? '')
  assertStorable(body)
  return body
}
