import type { Where } from 'payload'

import { z } from 'zod'

import type { Id } from '../../engine/types.js'
import type { Session } from '../Session.js'

import { folded, phoneKeyOf, phoneTailOf, samePhone } from '../../engine/people.js'
import { optionsOf } from '../../options/optionsOf.js'
import { fillCustomerKeys, SEARCHED } from '../../store/people/fillKeys.js'
import { findRows } from '../../store/reading/findRows.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { findVisible } from '../../store/reading/findVisible.js'
import { parse, text } from '../input/schemas.js'
import { MAX_SEARCH_LENGTH } from '../input/statedLimits.js'
import { tooLarge } from '../Refusal.js'
import { requireStaff } from '../Session.js'

export const searchSchema = z.object({ q: text })

const MAX_WORDS = 10
const CANDIDATES = 200
const RESULTS = 20

/** The first customers who have every word of `q` in their name, email or phone number. */
export async function findCustomers(
  { overrideAccess, req }: Pick<Session, 'overrideAccess' | 'req'>,
  q: string,
): Promise<Record<string, unknown>[]> {
  if (q.length > MAX_SEARCH_LENGTH) {
    throw tooLarge('q', `"q" may have at most ${MAX_SEARCH_LENGTH} characters.`)
  }
  const collection = optionsOf(req).slugs.customers
  const { access, flattenedFields } = req.payload.collections[collection]!.config
  const fields = flattenedFields
    .filter(({ name, type }) => SEARCHED.includes(name) && (type === 'text' || type === 'email'))
    .map(({ name }) => name)
  const readable = overrideAccess || (await access.read({ req }))
  if (!readable) return []
  await fillCustomerKeys(req)

  const words = folded(q).split(/\s+/).filter(Boolean)
  const phone = /^[\d\s+()./-]+$/.test(folded(q)) ? phoneKeyOf(q) : undefined
  // SQL takes % and _ for wildcards. The database narrows the search down; the words decide.
  const pieces = words.flatMap((word) => word.split(/[%\\]/).filter(Boolean)).slice(0, MAX_WORDS)
  const or: Where[] = [
    {
      and: [
        { searchKey: { exists: true } },
        ...pieces.map((contains) => ({ searchKey: { contains } })),
      ],
    },
    ...(phone ? [{ searchKey: { contains: phoneTailOf(phone) } }] : []),
  ]
  const rows = await findRows<{ id: Id; phoneKey?: string; searchKey: string }>(req, collection, {
    limit: CANDIDATES,
    select: fieldsNamed('phoneKey', 'searchKey'),
    sort: fields.slice(0, 1),
    where: { and: [{ or }, ...(readable === true ? [] : [readable])] },
  })
  const ids = rows
    .filter(
      ({ phoneKey, searchKey }) =>
        words.every((word) => searchKey.includes(word)) ||
        (phone && (searchKey.includes(phone.replace('+', '')) || samePhone(phone, phoneKey))),
    )
    .map(({ id }) => id)
  if (ids.length === 0) return []
  return findVisible(req, collection, {
    overrideAccess,
    select: fieldsNamed(...fields),
    sort: fields[0],
    where: { id: { in: ids } },
  })
}

export async function searchCustomers(
  session: Session,
  input: unknown,
): Promise<Record<string, unknown>[]> {
  requireStaff(session)
  return (await findCustomers(session, parse(searchSchema, input).q)).slice(0, RESULTS)
}
