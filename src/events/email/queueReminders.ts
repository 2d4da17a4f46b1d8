import type { PayloadRequest } from 'payload'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { Id } from '../../engine/types.js'
import type { ReservationRow } from '../../store/rows.js'
import type { OutboxEvent } from '../types.js'

import { digest } from '../../booking/requests/secrets.js'
import { confirmationOf } from '../../engine/confirmationOf.js'
import { awaitsConfirmation } from '../../engine/status.js'
import { HOUR, MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadServices } from '../../store/catalog/loadServices.js'
import { findRows } from '../../store/reading/findRows.js'
import { storeMissing } from '../changes/storeEvents.js'
import { snapshotOf } from '../changes/toEvent.js'

/** For servers whose clocks differ. */
const OVERLAP = 5 * MINUTE

export const isUpcoming = (row: ReservationRow, machine: StatusMachineConfig): boolean =>
  machine.blockingStatuses.includes(row.status ?? '') &&
  !machine.terminalStatuses.includes(row.status ?? '') &&
  new Date(row.startTime!).getTime() > Date.now()

/** Of the reminders whose time has come, the latest, unless the booking was placed after it. */
function reminderFor(
  req: PayloadRequest,
  row: ReservationRow,
  leads: number[],
  now: number,
): OutboxEvent[] {
  const start = new Date(row.startTime!).getTime()
  const dueAt = Math.max(...leads.map((lead) => start - lead).filter((time) => time <= now))
  if (dueAt < Date.parse(row.lastChange?.movedAt ?? row.createdAt!)) return []
  return [
    {
      booking: snapshotOf(req, row),
      id: `reminder-${digest([row.id, row.createdAt, start, dueAt].join())}`,
      occurredAt: new Date(now).toISOString(),
      revision: row.lastChange?.revision ?? 0,
      topics: ['reminder'],
    },
  ]
}

/** Reminders are found from the bookings as they stand, so there are no stale ones to withdraw. */
export async function queueReminders(req: PayloadRequest, since: number): Promise<void> {
  const { notifications, slugs, statusMachine } = optionsOf(req)
  const leads = notifications ? (notifications.reminders ?? [24]).map((hours) => hours * HOUR) : []
  if (leads.length === 0) return

  const now = Date.now()
  const iso = (instant: number): string => new Date(instant).toISOString()
  const rows = await findRows<ReservationRow>(req, slugs.reservations, {
    where: {
      endTime: { greater_than: iso(now) },
      or: leads.map((lead) => ({
        and: [
          { startTime: { greater_than: iso(Math.max(since - OVERLAP + lead, now)) } },
          { startTime: { less_than_equal: iso(now + lead) } },
        ],
      })),
    },
  })
  const requests = rows.filter(({ status }) => awaitsConfirmation(status, statusMachine))
  const entriesOf = (row: ReservationRow): { service: Id }[] =>
    [row, ...(row.items ?? [])].map(({ service }) => ({ service: service ?? row.service! }))
  const services = await loadServices(req, [
    ...new Set(requests.flatMap(entriesOf).map(({ service }) => service)),
  ])
  const unapproved = new Set(
    requests.filter((row) => confirmationOf(entriesOf(row), { services }) === 'approval'),
  )
  const upcoming = rows.filter((row) => isUpcoming(row, statusMachine) && !unapproved.has(row))
  await storeMissing(
    req,
    upcoming.flatMap((row) => reminderFor(req, row, leads, now)),
  )
}
