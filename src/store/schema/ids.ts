import type { CollectionSlug, Payload } from 'payload'

import type { Id } from '../../engine/types.js'

import { dialectOf } from '../database/dialect.js'

const MAX_SERIAL = 2 ** 31 - 1
const OBJECT_ID = /^[\da-f]{24}$/i
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** The id as the database has it, or undefined if no document of the collection could have it. */
export function toId(payload: Payload, collection: CollectionSlug, value: unknown): Id | undefined {
  const given = typeof value === 'object' && value !== null && 'id' in value ? value.id : value
  if (typeof given !== 'string' && typeof given !== 'number') return undefined
  const text = String(given).trim()
  const custom = payload.collections[collection]?.customIDType

  if ((custom ?? payload.db.defaultIDType) === 'number') {
    const most = custom ? Number.MAX_SAFE_INTEGER : MAX_SERIAL
    return /^\d+$/.test(text) && Number(text) <= most ? Number(text) : undefined
  }
  if (custom) return /^[^\\\0]+$/.test(text) ? text : undefined
  const format = dialectOf(payload.db) === 'mongodb' ? OBJECT_ID : UUID
  return format.test(text) ? text.toLowerCase() : undefined
}

export const compareIds = (a: Id, b: Id): number => (a < b ? -1 : a > b ? 1 : 0)
