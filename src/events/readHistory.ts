import { z } from 'zod'

import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { HistoryEntry, ReservationRow } from '../store/rows.js'
import type { Delivery } from './types.js'

import { isPublic } from '../access/actorOf.js'
import { mayAccess } from '../access/mayAccess.js'
import { ownsAll } from '../access/owners.js'
import { readable } from '../access/readable.js'
import { findByIds } from '../booking/desk/findByIds.js'
import { parse } from '../booking/input/schemas.js'
import { id } from '../booking/input/schemas.js'
import { sameInstant } from '../booking/placement/fingerprint.js'
import { notFound } from '../booking/Refusal.js'
import { findSeries } from '../booking/series/changeSeries.js'
import { requireStaffOrOwner } from '../booking/Session.js'
import { optionsOf } from '../options/optionsOf.js'
import { resourcesOf } from '../store/bookings/findOnResource.js'
import { findReservation } from '../store/bookings/findReservation.js'
import { textOf } from '../store/details/nameOf.js'
import { findRows } from '../store/reading/findRows.js'
import { TOPIC_PREFIX } from './email/planEmails.js'

export const historySchema = z.object({ reservationId: id })
export type HistoryInput = z.input<typeof historySchema>

/** Both lists have the oldest first. In `changes`, resources and services are given by name. */
export type BookingHistory = {
  changes: Omit<HistoryEntry, 'action'>[]
  messages: { at: string; kind: string; recipient?: null | string; state: Delivery['state'] }[]
}

/** The emails about a booking, also those that went out with another of its series. */
async function findMessages(
  session: Session,
  row: ReservationRow,
): Promise<BookingHistory['messages']> {
  const { req } = session
  const { hasOutbox, slugs } = optionsOf(req)
  const ids = hasOutbox
    ? (await findSeries(req, row, { kind: 'server' })).map((each) => String(each.id))
    : []
  const where =
    hasOutbox &&
    (await readable(session, slugs.deliveries, {
      consumer: { equals: 'email' },
      reservation: { in: ids },
    }))
  if (!where) return []
  const actions = new Set(row.reserveHistory?.flatMap(({ action }) => action ?? []))
  const rows = await findRows<Delivery & { attemptedAt?: string; createdAt: string }>(
    req,
    slugs.deliveries,
    { sort: ['createdAt'], where },
  )
  return (
    rows
      // SQLite gives a deleted row's id to the next.
      .filter(({ event: { booking, series } }) =>
        booking.id === row.id
          ? sameInstant(booking.createdAt, row.createdAt)
          : actions.has(series?.action ?? ''),
      )
      .map(({ attemptedAt, createdAt, recipient, state, topic }) => ({
        at: attemptedAt ?? createdAt,
        kind: topic.slice(TOPIC_PREFIX.length),
        recipient,
        state,
      }))
  )
}

/** Who has changed what and when, and which messages have gone out. */
export async function readHistory(session: Session, input: unknown): Promise<BookingHistory> {
  requireStaffOrOwner(session)
  const { actor, overrideAccess, req } = session
  const { slugs } = optionsOf(req)
  const row = await findReservation(req, parse(historySchema, input).reservationId)
  // An owner may read what they have booked elsewhere, but is no staff there.
  const isAtTheirs = async (found: ReservationRow): Promise<boolean> => {
    for (const resource of resourcesOf(found))
      if (await ownsAll(req, 'resources', [resource])) return true
    return false
  }
  if (
    !row ||
    (!overrideAccess && !(await mayAccess(req, 'read', slugs.reservations, row.id))) ||
    (isPublic(actor) && !(await isAtTheirs(row)))
  ) {
    throw notFound('reservationId', 'reservation')
  }

  const entries = row.reserveHistory ?? []
  const named = (field: 'resource' | 'service'): Id[] =>
    entries
      .flatMap(({ changes }) => changes.filter((each) => each.field === field))
      .flatMap(({ from, to }) => [from ?? [], to ?? []].flat())
  const names = {
    resource: await findByIds(
      req,
      slugs.resources,
      named('resource'),
      { name: true },
      overrideAccess,
    ),
    service: await findByIds(req, slugs.services, named('service'), { name: true }, overrideAccess),
  }
  const changes = entries.map(({ action, ...entry }) => ({
    ...entry,
    changes: entry.changes.map((change) => {
      const { field, from, to } = change
      if (field !== 'resource' && field !== 'service') return change
      const nameFor = (value?: Id | null): null | string =>
        textOf(names[field].get(value ?? '')?.name) ?? null
      return { field, from: nameFor(from), to: nameFor(to) }
    }),
  }))
  return { changes, messages: await findMessages(session, row) }
}
