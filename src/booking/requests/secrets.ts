import { createHash, timingSafeEqual } from 'node:crypto'

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex')

export const secretsMatch = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(digest(a)), Buffer.from(digest(b)))
