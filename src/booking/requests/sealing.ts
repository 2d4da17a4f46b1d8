import type { PayloadRequest } from 'payload'

import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto'

const CIPHER = 'aes-256-gcm'
const VERSION = 'v1'

/** A value that only this site can work out, and a different one for each purpose. */
export const derive = ({ payload }: PayloadRequest, purpose: string): Buffer =>
  createHmac('sha256', payload.secret).update(`payload-plugin-reserve ${purpose}`).digest()

/** Encrypts under Payload's `secret`. Unlike `payload.encrypt`, it notices a wrong key. */
export function seal(req: PayloadRequest, text: string): string {
  const iv = randomBytes(12)
  const cipher = createCipheriv(CIPHER, derive(req, 'sealing'), iv)
  const body = Buffer.concat([cipher.update(text), cipher.final()])
  return [VERSION, ...[iv, cipher.getAuthTag(), body].map((part) => part.toString('base64'))].join(
    '.',
  )
}

/** Undefined if there is nothing, or the secret has changed since. */
export function unseal(req: PayloadRequest, sealed?: null | string): string | undefined {
  const [, iv, tag, body] = (sealed ?? '').split('.').map((part) => Buffer.from(part, 'base64'))
  try {
    const decipher = createDecipheriv(CIPHER, derive(req, 'sealing'), iv!).setAuthTag(tag!)
    return Buffer.concat([decipher.update(body!), decipher.final()]).toString()
  } catch {
    return undefined
  }
}
