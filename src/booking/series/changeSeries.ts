import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Actor } from '../../access/actorOf.js'
import type { Catalog } from '../../engine/types.js'
import type { BookingFields, ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Work } from '../../store/transactions/transact.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Session } from '../Session.js'
import type { Step } from './writeTogether.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { findRows } from '../../store/reading/findRows.js'
import { addedValue } from '../../store/schema/addedFields.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { readId } from '../input/readValues.js'
import { expected, optional } from '../input/schemas.js'
import { resourcesFor } from '../placement/resourcesFor.js'
import { authorize } from '../reservations/authorize.js'
import { readAs, updateAs } from '../reservations/changeReservation.js'
import { writeTogether } from './writeTogether.js'

/** Which bookings of its series a change is for. */
export const seriesScope = optional(
  z.enum(['this', 'following', 'all'], { error: expected('"this", "following" or "all"') }),
)

export type SeriesScope = NonNullable<z.output<typeof seriesScope>>

type Fields = Record<string, unknown>

/** Given the booking that was named, the fields to write to each. Undefined where it is as wanted already. */
export type SeriesChange = (
  named: ReservationRow,
  catalog: Catalog,
) => (row: ReservationRow) => Fields | undefined

export const startOf = ({ startTime }: ReservationFields): number => new Date(startTime!).getTime()

/** The bookings of the row's series that are the caller's as well, by start. Staff have them all. */
export async function findSeries(
  req: PayloadRequest,
  row: ReservationRow,
  actor: Actor,
): Promise<ReservationRow[]> {
  const id = addedValue(req, row, 'seriesId')
  if (!id) return [row]
  const rows = await findRows<ReservationRow>(req, optionsOf(req).slugs.reservations, {
    sort: ['startTime'],
    where: { seriesId: { equals: id } },
  })
  const key = actor.kind === 'customer' ? 'customer' : 'cancellationToken'
  return isPublic(actor) ? rows.filter((each) => each[key] === row[key]) : rows
}

/** Changes all of them or none. It answers with the one that was named, and with `reservations`, those that were changed. */
export function changeSeries(
  session: Session,
  { reservationId, scope, token }: { reservationId: unknown; scope: SeriesScope; token?: string },
  change: SeriesChange,
  wanted: BookingFields = {},
): Promise<Reservation> {
  const { terminalStatuses } = optionsOf(session.req).statusMachine
  const externalBusy = new ExternalBusy()

  const work: Work<Reservation> = async (req) => {
    const { actor, row: named } = await authorize(session, req, {
      field: 'reservationId',
      id: reservationId,
      token,
    })
    // Of those that are under way, only the one that was named is not over.
    const isOver = (row: ReservationRow): boolean =>
      terminalStatuses.includes(row.status ?? '') ||
      new Date((row.id === named.id && row.endTime) || row.startTime!).getTime() <= Date.now()
    const rows = (await findSeries(req, named, actor)).filter(
      (row) => !isOver(row) && (scope === 'all' || startOf(row) >= startOf(named)),
    )
    const resources = [named, ...rows].map((row) => row.resource!)
    const catalog = await loadCatalog(req, {
      resources: wanted.resource
        ? [...resources, readId(req, 'resource', wanted.resource)]
        : resources,
      services: [named.service!],
    })
    const fieldsFor = change(named, catalog)

    const steps = rows.flatMap((row): Step[] => {
      const data = fieldsFor(row)
      if (!data) return []
      const run: Step['run'] = (together) =>
        updateAs(session, req, row, data, { actor, externalBusy, together })
      return [
        {
          run,
          start: startOf(row),
          to: data.startTime instanceof Date ? data.startTime.getTime() : undefined,
          zone: catalog.resources.get(row.resource!)?.zone ?? optionsOf(req).zone,
        },
      ]
    })
    const reservations = await writeTogether(steps)
    return {
      ...(reservations.find(({ id }) => id === named.id) ??
        (await readAs(session, req, actor, named))),
      reservations,
    }
  }
  return session.write(work, () => resourcesFor(session.req, {}, reservationId))
}
