import type { PayloadRequest } from 'payload'

import type { ClassChange } from '../../options/Extension.js'

import { sameInstant } from '../../booking/placement/fingerprint.js'
import { scopeOf } from '../../store/transactions/scopeOf.js'
import { findMoney } from '../ledger/rows.js'
import { changeMoney } from '../ledger/writeMoney.js'

/** A checkout for a class that is moved or cancelled is closed, and refunded if it is paid first. */
export async function beforeClassChange(
  req: PayloadRequest,
  { from, to }: ClassChange,
): Promise<void> {
  const scope = (await scopeOf(req))!
  const failure = `Its class has been ${to ? 'moved' : 'cancelled'}.`
  for (const payment of await findMoney(req, {
    status: { equals: 'pending' },
    type: { equals: 'payment' },
  })) {
    const { place } = payment
    const isInIt = [place, ...(place.items ?? [])].some(
      ({ resource, service, startTime }) =>
        resource === from.resource &&
        (service ?? place.service) === from.service &&
        sameInstant(startTime, new Date(from.start)),
    )
    // Under the class's locks, which its booking needs too.
    if (isInIt) await changeMoney(req, scope, payment, { failure })
  }
}
