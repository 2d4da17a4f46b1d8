import type { PayloadRequest, Where } from 'payload'

import type { Interval } from '../engine/intervals.js'
import type { Id } from '../engine/types.js'
import type { WaitlistStatus } from '../sdk/waitlistTypes.js'
import type { BookingFields, ReservationFields } from '../store/rows.js'
import type { Scope } from '../store/transactions/Scope.js'

import { derive } from '../booking/requests/sealing.js'
import { digest } from '../booking/requests/secrets.js'
import { MAX_BUFFER, MINUTE } from '../engine/time/units.js'
import { optionsOf } from '../options/optionsOf.js'
import { lockKey } from '../store/locks/lock.js'
import { findLatest } from '../store/reading/findLatest.js'
import { changeRow } from '../store/writing/changeRow.js'

/** `startTime` and `endTime` are the time that is wanted or, with a `date`, that whole day. */
export type EntryRow = Pick<
  ReservationFields,
  'answers' | 'bookerLocale' | 'customer' | 'guest' | 'guestKey' | 'notes' | 'phoneKey' | 'timezone'
> & {
  createdAt: string
  date?: null | string
  endTime: string
  guestCount: number
  /** Until then a checkout's hold keeps the offer's place, in its stead. */
  heldUntil?: null | string
  id: string
  location?: Id | null
  /** The booking that the latest offer is for. */
  offer?: BookingFields | null
  offeredAt?: null | string
  offerExpiresAt?: null | string
  /** The resources that its service required when it joined. */
  requires?: Id[] | null
  resource?: Id | null
  service?: Id | null
  startTime: string
  status: WaitlistStatus
  /** Orders the queue. */
  turn: number
}

/** In milliseconds. */
export function waitingTimes(req: PayloadRequest): { cutoff: number; offer: number } {
  const { waitlist } = optionsOf(req)
  const { cutoffMinutes = 60, offerMinutes = 60 } = typeof waitlist === 'object' ? waitlist : {}
  return { cutoff: cutoffMinutes * MINUTE, offer: offerMinutes * MINUTE }
}

export const wantedTime = ({ endTime, startTime }: EntryRow): Interval => ({
  end: Date.parse(endTime),
  start: Date.parse(startTime),
})

/**
 * Who gets the offer. It is narrower than a person is to the limits: anyone can type another's
 * phone number, or a customer's address, and must not take their turn by that.
 */
export const waiterOf = ({ customer, guest, guestKey }: ReservationFields): string =>
  customer ? `customer ${customer}` : `guest ${guestKey} ${guest?.email ? '' : guest?.name}`

export const isHeld = ({ heldUntil }: EntryRow): boolean => Date.parse(heldUntil ?? '') > Date.now()

/** As it is by the clock, whether or not that has been stored yet. */
export function statusNow(req: PayloadRequest, entry: EntryRow): WaitlistStatus {
  const { date, offerExpiresAt, status } = entry
  const lastStart = wantedTime(entry)[date ? 'end' : 'start']
  const endsAt =
    status === 'offered'
      ? Date.parse(offerExpiresAt!)
      : status === 'waiting'
        ? lastStart - waitingTimes(req).cutoff
        : Infinity
  return endsAt <= Date.now() && !isHeld(entry) ? 'lapsed' : status
}

/** Two bookings' buffers can lie between an entry and a time that it bears on. */
export const around = ({ end, start }: Interval): Interval => ({
  end: end + 2 * MAX_BUFFER,
  start: start - 2 * MAX_BUFFER,
})

/** Those that are stored as waiting or offered, the longest-waiting first. */
export async function findOpenEntries(
  req: PayloadRequest,
  range?: Interval,
  where: Where = {},
): Promise<EntryRow[]> {
  const rows = await findLatest<EntryRow>(req, optionsOf(req).slugs.waitlist, {
    ...where,
    ...(range && {
      endTime: { greater_than: new Date(range.start).toISOString() },
      startTime: { less_than: new Date(range.end).toISOString() },
    }),
    status: { in: ['offered', 'waiting'] },
  })
  return rows.sort((a, b) => a.turn - b.turn || a.id.localeCompare(b.id))
}

export const findEntry = async (req: PayloadRequest, id: string): Promise<EntryRow | undefined> =>
  (await findLatest<EntryRow>(req, optionsOf(req).slugs.waitlist, { id: { equals: id } }))[0]

/** Every change of an entry's status is made under this. */
export const entryLock = ({ id }: Pick<EntryRow, 'id'>): string => lockKey('key', digest(id))

export const changeEntry = (
  req: PayloadRequest,
  scope: Scope,
  entry: EntryRow,
  data: Partial<EntryRow>,
): Promise<void> => changeRow(req, scope, optionsOf(req).slugs.waitlist, entry, data)

/** It is worked out, and never stored. It names its entry. */
export const tokenOf = (req: PayloadRequest, id: string): string =>
  `${id}.${derive(req, `offer ${id}`).toString('hex').slice(0, 48)}`
