import type { PayloadRequest } from 'payload'

import type { ReservationFields } from '../../store/rows.js'

import { derive } from '../../booking/requests/sealing.js'

// These are worked out from Payload's secret, so that no row holds a token or says who has paid.

export const keyFor = (req: PayloadRequest, ...facts: unknown[]): string =>
  derive(req, `checkout ${JSON.stringify(facts)}`)
    .toString('hex')
    .slice(0, 48)

/** It names its payment. */
export const tokenOf = (req: PayloadRequest, id: string): string =>
  `${id}.${keyFor(req, 'token', id)}`

/** Nobody is told it, so only its checkout can release or convert the hold. */
export const holdTokenOf = (req: PayloadRequest, id: string): string => keyFor(req, 'hold', id)

export const bookerKeyOf = (
  req: PayloadRequest,
  { customer, guestKey }: ReservationFields,
): string => keyFor(req, 'booker', String(customer ?? guestKey))
