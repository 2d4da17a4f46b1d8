import type { PayloadRequest, Where } from 'payload'
import type { z } from 'zod'

import type { Id } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Session } from '../Session.js'
import type { Names } from './loadNames.js'

import { readable } from '../../access/readable.js'
import { emailKeyOf, folded, phoneKeyOf, phoneTailOf, samePhone } from '../../engine/people.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { hasRowsWithoutKeys } from '../../store/people/fillInBackground.js'
import { spellingsOf } from '../../store/people/findCustomerRows.js'
import {
  beginsWith,
  isNamed,
  NAME_KEYS,
  WITHOUT_KEYS,
  wordsOf,
} from '../../store/people/searchKeys.js'
import { findRows } from '../../store/reading/findRows.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { addedFields, addedValue } from '../../store/schema/addedFields.js'
import { parse } from '../input/schemas.js'
import { readBookingCode } from '../reservations/bookingCode.js'
import { startOf } from '../series/changeSeries.js'
import { requireStaffOrOwner } from '../Session.js'
import { findByIds } from './findByIds.js'
import { loadNames } from './loadNames.js'
import { findCustomers, searchSchema } from './searchCustomers.js'

export type SearchInput = z.input<typeof searchSchema>

export type FoundBooking = Names & {
  bookingCode?: string
  endTime: string
  fullDayZone?: string
  id: Id
  startTime: string
  status: string
}

/** Those to come, the nearest first, and then the latest of the others. */
export type FoundBookings = { bookings: FoundBooking[]; hasMore: boolean }

const RESULTS = 30
const CANDIDATES = 200
const MAX_WORDS = 6

/** For so long after it, a booking is found by any piece of its guest's details. */
const RECENT = 30 * DAY

/** The database narrows the search down, and `keeps` decides. */
type Lookup = { keeps?: (row: Candidate) => boolean; sort: string[]; where: Where }
type Candidate = ReservationRow & { phoneKey?: null | string; reserveSearch?: null | string }

/** Each reads the newest few entries of an index, and so costs the same however many there are. */
function byName(words: string[]): Lookup[] {
  const [first, last] = [words[0]!, words.at(-1)!]
  const whole = words.length > 1 ? [isNamed(first, last), isNamed(last, first)] : []
  const longest = words.toSorted((a, b) => b.length - a.length).slice(0, 2)
  return [
    ...whole.map((where) => ({ sort: [`-${NAME_KEYS[1]}`, '-createdAt'], where })),
    ...NAME_KEYS.flatMap((key) =>
      longest.map((word) => ({ sort: [`-${key}`, '-createdAt'], where: beginsWith(key, word) })),
    ),
  ]
}

/** Each is answered from an index, but for the first, which lasts only until all rows have their keys. */
function lookupsFor(req: PayloadRequest, q: string, customers: Id[], isFilling: boolean): Lookup[] {
  const phone = /^[\d\s+()./-]+$/.test(folded(q)) ? phoneKeyOf(q) : undefined
  const words = (phone ? [phone.replace('+', '')] : wordsOf(q)).slice(0, MAX_WORDS)
  // SQL takes % and _ for wildcards.
  const keeps = ({ reserveSearch }: Candidate): boolean =>
    words.every((word) => reserveSearch?.includes(word))
  const hasAll = words
    .flatMap((word) => word.split(/[%\\]/).filter(Boolean))
    .map((contains) => ({ reserveSearch: { contains } }))
  const [email, code, now] = [emailKeyOf(q), readBookingCode(q), Date.now()]
  const iso = (instant: number): string => new Date(instant).toISOString()

  const person: Where[] = [
    ...(customers.length > 0 ? [{ customer: { in: customers } }] : []),
    ...(email ? [{ 'guest.email': { in: spellingsOf(email) } }] : []),
    ...(code
      ? addedFields(req, 'reservations', 'bookingCode').map((name) => ({
          [name]: { equals: code },
        }))
      : []),
  ]
  const toCome = { endTime: { greater_than: iso(now) } }
  const latest = ['-startTime']
  return [
    // First, so that a row which gets its keys during the search is found by one of the others.
    ...(isFilling
      ? [
          {
            sort: latest,
            where: {
              and: [
                WITHOUT_KEYS,
                {
                  or: ['name', 'email', 'phone'].map((name) => ({
                    [`guest.${name}`]: { like: q },
                  })),
                },
              ],
            },
          },
        ]
      : []),
    ...(person.length > 0 ? [{ sort: latest, where: { or: person } }] : []),
    ...(phone
      ? [
          {
            keeps: ({ phoneKey }: Candidate) =>
              samePhone(phone, phoneKey) || Boolean(phoneKey?.endsWith(phone)),
            sort: latest,
            where: { phoneTail: { equals: phoneTailOf(phone) } },
          },
        ]
      : []),
    ...(hasAll.length === 0
      ? []
      : [
          { sort: ['startTime'], where: { and: [toCome, ...hasAll] } },
          {
            sort: latest,
            where: {
              and: [
                { endTime: { greater_than: iso(now - RECENT) } },
                { endTime: { less_than_equal: iso(now) } },
                ...hasAll,
              ],
            },
          },
          ...(phone || email ? [] : byName(words)),
        ].map((lookup) => ({ ...lookup, keeps }))),
  ]
}

/** Bookings by their booker's name, phone number or email, or by their code. */
export async function searchBookings(session: Session, input: unknown): Promise<FoundBookings> {
  requireStaffOrOwner(session)
  const { overrideAccess, req } = session
  const { slugs } = optionsOf(req)
  const q = parse(searchSchema, input).q.trim()
  if (wordsOf(q).length === 0) return { bookings: [], hasMore: false }
  const customers = (await findCustomers(session, q)).map(({ id }) => id as Id)

  const candidates = new Map<Id, ReservationRow>()
  for (const { keeps, sort, where: given } of lookupsFor(
    req,
    q,
    customers,
    await hasRowsWithoutKeys(req),
  )) {
    const where = await readable(session, slugs.reservations, given)
    const rows = where
      ? await findRows<Candidate>(req, slugs.reservations, {
          limit: CANDIDATES,
          select: fieldsNamed('endTime', 'phoneKey', 'reserveSearch', 'startTime'),
          sort,
          where,
        })
      : []
    for (const row of rows) if (keeps?.(row) ?? true) candidates.set(row.id, row)
  }
  const now = Date.now()
  const isPast = (row: ReservationRow): number =>
    Number(new Date(row.endTime ?? row.startTime!).getTime() <= now)
  const ids = [...candidates.values()]
    .sort((a, b) => isPast(a) - isPast(b) || (startOf(a) - startOf(b)) * (isPast(a) ? -1 : 1))
    .map(({ id }) => id)

  const select = fieldsNamed(
    'bookingCode',
    'customer',
    'endTime',
    'fullDayZone',
    'guest',
    'resource',
    'service',
    'startTime',
    'status',
  )
  const docs = await findByIds<ReservationRow>(
    req,
    slugs.reservations,
    ids.slice(0, RESULTS),
    select,
    overrideAccess,
  )
  const names = await loadNames(session, [...docs.values()])
  const bookings = ids.flatMap((id): FoundBooking[] => {
    const doc = docs.get(id)
    if (!doc) return []
    const { endTime, fullDayZone, startTime, status } = doc as Record<
      string,
      unknown
    > as FoundBooking
    return [
      {
        id,
        ...names(doc),
        bookingCode: addedValue(req, doc, 'bookingCode'),
        endTime,
        fullDayZone: fullDayZone ?? undefined,
        startTime,
        status,
      },
    ]
  })
  return { bookings, hasMore: ids.length > RESULTS }
}
