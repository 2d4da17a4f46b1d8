import type { CollectionBeforeOperationHook } from 'payload'

import { NotFound } from 'payload'

import { assertStorable } from '../../booking/input/assertStorable.js'
import { isBlank } from '../../booking/input/readValues.js'
import { toId } from '../../store/ids.js'
import { checkFields, isData } from './checkFields.js'
import { mustBe } from './checkValue.js'

/** What signing in takes beside the collection's fields. */
const CREDENTIALS = ['password', 'token']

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
  return {
    ...args,
    data: checkFields(req.payload, collection.flattenedFields, data),
  } as typeof args
}
