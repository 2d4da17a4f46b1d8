import type { Id } from '../../engine/types.js'

/** A reservation at depth 0, with whatever fields the host has added, and with prices on its `quote`, and never with its token. */
export type Reservation = {
  [field: string]: unknown
  customer?: Id | null
  endTime: string
  guestCount: number
  id: Id
  resource: Id
  service: Id
  startTime: string
  status: string
}

export function toReservation(doc: object): Reservation {
  const { cancellationToken, ...visible } = doc as Reservation
  return visible
}
