import { invalid, tooLarge } from '../Refusal.js'
import { MAX_DEPTH, MAX_STORED_BYTES } from './statedLimits.js'

/** MongoDB's driver takes an object with the second for one of its own, and fails on it. */
const RESERVED_KEYS = new Set(['__proto__', '_bsontype'])

/** Refuses what one of the databases could not store, or not give back. */
export function assertStorable(root: unknown, at: string[] = []): void {
  const path = [...at]
  const field = (): string => path.join('.').slice(0, 200) || 'body'
  let bytes = 0

  function check(value: unknown): void {
    bytes += typeof value === 'string' ? Buffer.byteLength(value) + 8 : 8
    if (bytes > MAX_STORED_BYTES) {
      throw tooLarge(field(), `A document may hold at most ${MAX_STORED_BYTES / 2 ** 20} MB.`)
    }
    if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed())) {
      throw invalid(field(), `"${field()}" holds a character that is not text.`)
    }
    if (typeof value === 'bigint') throw invalid(field(), `"${field()}" cannot be a BigInt.`)
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return
    if (path.length > MAX_DEPTH) {
      throw invalid(path[0]!, `"${path[0]}" is nested more than ${MAX_DEPTH} levels deep.`)
    }
    for (const key of Object.keys(value)) {
      if (RESERVED_KEYS.has(key)) throw invalid(field(), `"${key}" cannot be used as a key.`)
      check(key)
      path.push(key)
      check((value as Record<string, unknown>)[key])
      path.pop()
    }
  }
  check(root)
}
