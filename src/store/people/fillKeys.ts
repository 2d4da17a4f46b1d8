import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Id } from '../../engine/types.js'
import type { ReservationRow } from '../rows.js'
import type { CustomerRow } from './findCustomerRows.js'

import { emailKeyOf, folded, withPlainDigits } from '../../engine/people.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay } from '../../pacing/pace.js'
import { textOf } from '../details/nameOf.js'
import { findRows } from '../reading/findRows.js'
import { updateRow } from '../writing/writeRows.js'
import { phoneFieldsOf } from './Booker.js'
import { spellingsOf } from './findCustomerRows.js'

const BATCH = 200

export const SEARCHED = ['firstName', 'lastName', 'name', 'email', 'phone']

/** What a customer is found by, however it is typed. */
export function customerKeysOf(doc: Record<string, unknown>): Record<string, null | string> {
  const keys = phoneFieldsOf(doc)
  const email = emailKeyOf(textOf(doc.email))
  const digits = withPlainDigits(textOf(doc.phone) ?? '').replace(/\D/g, '')
  const texts = [
    ...SEARCHED.map((name) => textOf(doc[name])),
    ...(email ? spellingsOf(email) : []),
    digits,
  ]
  return { ...keys, searchKey: ` ${folded([...new Set(texts)].filter(Boolean).join(' '))}` }
}

async function fill<Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  where: Where,
  keysOf: (row: Row) => object,
): Promise<void> {
  for (let isFull = true; isFull;) {
    const rows = await findRows<Row>(req, collection, { limit: BATCH, trash: true, where })
    for (const row of rows) {
      await updateRow(req, collection, row.id, { ...keysOf(row), updatedAt: null })
      await giveWay()
    }
    isFull = rows.length === BATCH
  }
}

// Staff who look for a person must miss none of the rows that have yet to get their keys.

export const fillCustomerKeys = (req: PayloadRequest): Promise<void> =>
  fill<CustomerRow>(
    req,
    optionsOf(req).slugs.customers,
    { searchKey: { exists: false } },
    customerKeysOf,
  )

export const fillGuestKeys = (req: PayloadRequest): Promise<void> =>
  fill<ReservationRow>(
    req,
    optionsOf(req).slugs.reservations,
    { 'guest.phone': { exists: true, not_equals: '' }, phoneTail: { exists: false } },
    ({ guest }) => {
      const keys = phoneFieldsOf(guest ?? {})
      return { ...keys, phoneTail: keys.phoneTail ?? '-' }
    },
  )
