import type { CollectionBeforeOperationHook, CollectionSlug, PayloadRequest } from 'payload'

import { NotFound } from 'payload'

import { assertStorable } from '../../booking/input/assertStorable.js'
import { isBlank } from '../../booking/input/readValues.js'
import { dialectOf } from '../../store/database/dialect.js'
import { toId } from '../../store/schema/ids.js'
import { checkFields, isData } from './checkFields.js'
import { mustBe } from './checkValue.js'

/** What signing in takes beside the collection's fields. */
const CREDENTIALS = ['password', 'token']

/** As a text, or as the driver's own `ObjectId`. */
const isIdOf = ({ payload }: PayloadRequest, slug: CollectionSlug, value: unknown): boolean =>
  isData(value) ? typeof value.toHexString === 'function' : toId(payload, slug, value) !== undefined

/** Refuses what would make Payload or a database fail, before anything is read or written. */
export const checkInput: CollectionBeforeOperationHook = ({ args, collection, operation, req }) => {
  const { data, disableErrors, id, where } = args as Record<string, unknown>
  const isAboutOne =
    ['delete', 'read', 'update'].includes(operation) && !isBlank(id) && !disableErrors
  if (isAboutOne && toId(req.payload, collection.slug, id) === undefined) throw new NotFound(req.t)
  if (where) assertStorable(where, ['where'])
  if (data === undefined) return args

  if (!isData(data)) throw mustBe('body', 'an object')
  assertStorable(data)
  for (const name of collection.auth ? CREDENTIALS : []) {
    if (typeof (data[name] ?? '') !== 'string') throw mustBe(name, 'a text')
  }
  const checked = checkFields(req.payload, collection.flattenedFields, data)
  // The adapters fill these in only if they are left out.
  if (checked.createdAt === null) delete checked.createdAt
  if (checked.updatedAt === null && data.updatedAt !== null) delete checked.updatedAt
  // MongoDB takes `_id` as a new document's id, and fails on any other use of it.
  if (operation !== 'create' || isBlank(checked._id)) delete checked._id
  else if (dialectOf(req.payload.db) === 'mongodb' && !isIdOf(req, collection.slug, checked._id)) {
    throw mustBe('_id', 'an id')
  }
  return { ...args, data: checked }
}
