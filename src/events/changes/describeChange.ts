import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { EntryFields, LastChange, ReservationFields } from '../../store/rows.js'
import type { Topic } from '../types.js'

import { placeFingerprint } from '../../booking/placement/fingerprint.js'
import { readdressing } from './readdressing.js'
import { placeOf } from './toEvent.js'

/** A change in the size of the party is no move. */
function whereAndWhen(booking: ReservationFields): string {
  const items = booking.items?.map((item): EntryFields => ({ ...item, guestCount: null }))
  return placeFingerprint({ ...booking, items })
}

const partyOf = (booking: ReservationFields): string =>
  [booking, ...(booking.items ?? [])]
    .map(({ guestCount }) => guestCount ?? booking.guestCount ?? 1)
    .join()

const bookerFieldsOf = ({ customer, guest }: ReservationFields): string =>
  JSON.stringify(
    [customer, guest?.name, guest?.email, guest?.phone].map((each) => String(each ?? '')),
  )

const isUpdated = (before: ReservationFields, after: ReservationFields): boolean =>
  (before.guestCount ?? 1) !== (after.guestCount ?? 1) ||
  (whereAndWhen(before) === whereAndWhen(after) && partyOf(before) !== partyOf(after)) ||
  bookerFieldsOf(before) !== bookerFieldsOf(after) ||
  !isDeepStrictEqual(before.answers ?? null, after.answers ?? null)

function topicsOf(
  before: ReservationFields | undefined,
  after: ReservationFields,
  { cancelStatus, confirmStatus, defaultStatus }: StatusMachineConfig,
): Topic[] {
  const [from, to] = [before?.status ?? defaultStatus, after.status ?? defaultStatus]
  const isNewStatus = !before || from !== to
  const happened: [Topic, boolean][] = [
    ['booking.created', !before],
    ['booking.rescheduled', Boolean(before && whereAndWhen(before) !== whereAndWhen(after))],
    ['booking.updated', Boolean(before && isUpdated(before, after))],
    ['booking.confirmed', isNewStatus && to === confirmStatus],
    ['booking.canceled', isNewStatus && to === cancelStatus],
    ['booking.status_changed', Boolean(before) && isNewStatus],
  ]
  return happened.filter(([, is]) => is).map(([topic]) => topic)
}

function nextChange(before: ReservationFields | undefined, topics: Topic[]): LastChange {
  const occurredAt = new Date().toISOString()
  return {
    id: randomUUID(),
    movedAt: topics.includes('booking.rescheduled') ? occurredAt : before?.lastChange?.movedAt,
    occurredAt,
    previous: before && { ...placeOf(before), status: before.status },
    revision: before ? (before.lastChange?.revision ?? 0) + 1 : 0,
    topics,
  }
}

/** What a write amounts to. Undefined for an edit that makes no event. */
export function describeChange(
  before: ReservationFields | undefined,
  after: ReservationFields,
  machine: StatusMachineConfig,
): LastChange | undefined {
  if (after.deletedAt)
    return before && !before.deletedAt ? describeDeletion(before, machine) : undefined
  // To those who were told that it had gone, one that is back from the trash is new.
  const topics = topicsOf(before?.deletedAt ? undefined : before, after, machine)
  if (topics.length === 0) return undefined
  const change = nextChange(before, topics)
  return before?.deletedAt
    ? { ...change, previous: undefined }
    : { ...change, readdressed: before && readdressing(before, after) }
}

/** To those who were told of it, deleting a booking that is still to come cancels it. */
export function describeDeletion(
  row: ReservationFields,
  { terminalStatuses }: StatusMachineConfig,
): LastChange {
  const isToCome =
    !terminalStatuses.includes(row.status ?? '') &&
    new Date(row.endTime ?? row.startTime!).getTime() > Date.now()
  return nextChange(row, isToCome ? ['deletion', 'booking.canceled'] : ['deletion'])
}
