import type { PayloadRequest } from 'payload'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { Details } from '../../store/details/loadDetails.js'
import type { ReservationRow } from '../../store/rows.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Booking, OwnBooking } from './types.js'

import { awaitsConfirmation } from '../../engine/status.js'
import { optionsOf } from '../../options/optionsOf.js'
import { placeNameOf } from '../../store/details/loadDetails.js'
import { balanceOf } from '../prices/balanceOf.js'

function stateOf(status: string, machine: StatusMachineConfig): Booking['state'] {
  if (status === machine.cancelStatus) return 'cancelled'
  if (machine.terminalStatuses.includes(status)) return 'over'
  return awaitsConfirmation(status, machine) ? 'awaiting' : 'booked'
}

/** A booking with the names that its booker knows it by. */
export async function toSummary(
  req: PayloadRequest,
  row: ReservationRow,
  reservation: Reservation,
  details: Details,
): Promise<OwnBooking> {
  const machine = optionsOf(req).statusMachine
  const [resource, service] = [details.resource(row.resource!), details.service(row.service!)]
  const [main, ...others] = details.partsOf(row)
  const items = others
    .filter(
      (part) => !part.required && (part.start !== main!.start || part.service !== main!.service),
    )
    .map((part) => ({
      service: details.service(part.service).name,
      resource: details.resource(part.resource).name,
      start: new Date(part.start).toISOString(),
      end: new Date(part.end).toISOString(),
    }))
  return {
    balance: await balanceOf(req, row),
    items: items.length > 0 ? items : undefined,
    location: placeNameOf(resource) || undefined,
    reservation,
    resource: { id: row.resource!, name: resource.name, timezone: resource.zone.name },
    service: { id: row.service!, name: service.name, durationType: service.durationType },
    state: stateOf(row.status ?? machine.defaultStatus, machine),
  }
}
