import type { PayloadRequest } from 'payload'

import type { ReservationRow } from '../../store/rows.js'

import { sameValue } from '../../booking/placement/fingerprint.js'
import { classKeyOf, partsOf, timeOf } from '../../engine/parts.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { findAccounts, findLinks } from '../accounts/rows.js'
import { classesAt } from './pushBookings.js'

/** The id of a booking's event at this provider, on its own resource's calendar if it is there. */
export async function eventIdOf(
  req: PayloadRequest,
  row: ReservationRow,
  provider: string,
): Promise<null | string> {
  const [main] = partsOf(toDraft(row), { resources: new Map(), services: new Map() })
  const links = await findLinks(req, {
    externalId: { exists: true },
    ...(main.classLead
      ? {
          part: { equals: `class ${classKeyOf(main)}` },
          reservation: { equals: classesAt(timeOf(main).start) },
        }
      : { reservation: { equals: String(row.id) } }),
  })
  if (links.length === 0) return null
  const accounts = await findAccounts(req, {
    id: { in: links.map(({ account }) => account) },
    provider: { equals: provider },
  })
  const account = accounts.find(({ resource }) => sameValue(resource, row.resource)) ?? accounts[0]
  return links.find((link) => link.account === account?.id)?.externalId ?? null
}
