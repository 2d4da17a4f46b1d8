import { z } from 'zod'

import type { Desk } from '../booking/desk/loadDesk.js'
import type { Named } from '../booking/desk/types.js'
import type { Session } from '../booking/Session.js'
import type { Booking, Id, Part } from '../engine/types.js'
import type { ReservationRow } from '../store/rows.js'
import type { Figures, Report } from './types.js'

import { isPublic } from '../access/actorOf.js'
import { readable } from '../access/readable.js'
import { loadRuleContext } from '../booking/checks/loadRuleContext.js'
import { deskSchema, loadDesk } from '../booking/desk/loadDesk.js'
import { expected, optional, parse } from '../booking/input/schemas.js'
import { MAX_RANGE_DAYS } from '../booking/input/statedLimits.js'
import { notFound } from '../booking/Refusal.js'
import { requireStaffOrOwner } from '../booking/Session.js'
import { occupyingStatuses } from '../engine/status.js'
import { formatDay } from '../engine/time/day.js'
import { asQuery } from '../engine/time/periods.js'
import { optionsOf } from '../options/optionsOf.js'
import { mapPaced, pace } from '../pacing/pace.js'
import { loadBookings } from '../store/bookings/loadOccupancy.js'
import { batchesOf } from '../store/reading/batchesOf.js'
import { findRows } from '../store/reading/findRows.js'
import { fieldsNamed } from '../store/reading/findSettings.js'
import { addedFields, quoteIn } from '../store/schema/addedFields.js'
import { countTime } from './countTime.js'
import { finished, Tally } from './Tally.js'

export const reportSchema = deskSchema
  .omit({ status: true })
  .extend({ format: optional(z.enum(['json', 'csv'], { error: expected('"json" or "csv"') })) })

const BATCH = 500

/** Counts a booking, and its money, on the day on which it starts. */
function countBooking(
  tally: Tally,
  desk: Desk,
  { parts }: Booking,
  row: ReservationRow,
  kept: { amount: number; currency: string }[],
): void {
  const [main] = parts as [Part]
  const day = desk.zone.dayOf(main.start)
  if (!tally.days.has(day)) return
  const isAsked = ({ resource, service }: Pick<Part, 'resource' | 'service'>): boolean =>
    tally.resources.has(resource) && (!desk.service || service === desk.service.id)
  const asked = parts.filter(isAsked)
  if (asked.length === 0) return

  const isCancelled = row.status === optionsOf(desk.req).statusMachine.cancelStatus
  const isNoShow = row.status === 'no-show'
  const place = {
    day,
    resources: [...new Set(asked.map(({ resource }) => resource))],
    services: [...new Set(asked.map(({ service }) => service))],
  }
  for (const figures of tally.at(place)) {
    figures[isCancelled ? 'cancellations' : 'bookings']++
    if (isNoShow) figures.noShows++
  }

  const quote = isCancelled || isNoShow ? undefined : quoteIn(desk.req, row)
  for (const { amount, resource = main.resource, service = main.service } of quote?.lines ?? []) {
    if (isAsked({ resource, service }))
      tally.addMoney(
        { day, resources: [resource], services: [service] },
        'takings',
        quote!.currency,
        amount,
      )
  }
  for (const { amount, currency } of isAsked(main) ? kept : []) {
    tally.addMoney(
      { day, resources: [main.resource], services: [main.service] },
      'paid',
      currency,
      amount,
    )
  }
}

/** Bookings, utilisation, cancellations, no-shows and takings, by day, service and resource. */
export async function report(session: Session, input: unknown): Promise<Report> {
  requireStaffOrOwner(session)
  const { format, ...query } = parse(reportSchema, input)
  const desk = await loadDesk(
    session,
    { ...query, ...asQuery({ from: query.startDate, to: query.endDate }) },
    MAX_RANGE_DAYS,
  )
  const { catalog, choices, range, req } = desk
  for (const name of ['location', 'resource', 'service'] as const) {
    const given = query[name]?.toString()
    if (
      given &&
      given.toLowerCase() !== 'primary' &&
      !choices[`${name}s`].some(({ id }) => String(id) === given)
    )
      throw notFound(name, name)
  }

  const { currency, extensions, slugs, statusMachine } = optionsOf(req)
  const keptFor = isPublic(session.actor)
    ? undefined
    : extensions.find((each) => each.keptFor)?.keptFor
  const tally = new Tally(desk, { paid: Boolean(keptFor), takings: Boolean(currency) })
  const found =
    catalog.resources.size === 0
      ? []
      : await loadBookings(req, catalog, range, { statuses: statusMachine.statuses })
  const [taking, occupying] = [[] as Booking[], occupyingStatuses(statusMachine)]

  for (const batch of batchesOf(
    found.filter(({ kind }) => kind === 'reservation'),
    BATCH,
  )) {
    const where = await readable(session, slugs.reservations, {
      id: { in: batch.map(({ id }) => id) },
    })
    const select = fieldsNamed('status', ...addedFields(req, 'reservations', 'quote'))
    const rows = new Map(
      (where ? await findRows<ReservationRow>(req, slugs.reservations, { select, where }) : []).map(
        (row) => [row.id, row],
      ),
    )
    const money = rows.size > 0 ? ((await keptFor?.(req, [...rows.keys()])) ?? []) : []
    await mapPaced(batch, (booking) => {
      const row = rows.get(booking.id)
      if (!row) return
      countBooking(
        tally,
        desk,
        booking,
        row,
        money.filter((each) => each.booking === row.id),
      )
      if (occupying.includes(row.status!)) taking.push(booking)
    })
  }
  if (catalog.resources.size > 0)
    await pace(
      countTime(tally, desk, (await loadRuleContext(req, catalog, range)).availability, taking),
    )

  const rowsOf = (list: Named[], figures: Map<Id, Figures>): (Figures & Named)[] =>
    list
      .map(({ id, name }) => ({ id, name, ...finished(figures.get(id)!) }))
      .filter(
        ({ bookings, cancellations, openMinutes }) => bookings + cancellations + openMinutes > 0,
      )
  return {
    ...asQuery(desk.days),
    timezone: desk.zone.name,
    totals: finished(tally.totals),
    days: [...tally.days].map(([day, figures]) => ({ date: formatDay(day), ...finished(figures) })),
    services: rowsOf(choices.services, tally.services),
    resources: rowsOf(desk.resources, tally.resources),
    choices,
  }
}
