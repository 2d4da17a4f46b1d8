import type { PayloadRequest } from 'payload'

import type { HoldRow, ReservationFields } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { Guard } from '../checks/Guard.js'
import type { Intent } from '../Intent.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { uniqueGuard } from '../checks/uniqueGuard.js'
import { sameInstant } from '../placement/fingerprint.js'
import { conflict, invalid } from '../Refusal.js'
import { digest } from '../requests/secrets.js'

type Conversion = NonNullable<Intent['hold']>

/** A hold that has lapsed or gone protects nothing, but its slot may still be free to book. */
export async function findHold(req: PayloadRequest, given: string): Promise<Conversion> {
  const { slotHolds, slugs } = optionsOf(req)
  if (!slotHolds.enabled) throw invalid('holdToken', 'Holds are not enabled (slotHolds.enabled).')
  const token = given.trim()
  const [row] = await findRows<HoldRow>(req, slugs.holds, { where: { token: { equals: token } } })
  return { key: digest(token), row }
}

/** What the booking leaves out is what was held. */
export function withHeldDefaults<Fields extends ReservationFields>(
  fields: Fields,
  hold?: HoldRow,
): Fields {
  if (!hold) return fields
  const keepsTime = fields.startTime === undefined || sameInstant(fields.startTime, hold.startTime)
  const items = hold.items
    ?.filter(({ requiredByService }) => !requiredByService)
    .map(({ endTime, guestCount, resource, service, startTime }) => ({
      endTime,
      guestCount,
      resource,
      service,
      startTime,
    }))
  return {
    ...fields,
    endTime: fields.endTime ?? (keepsTime ? hold.endTime : undefined),
    guestCount: fields.guestCount ?? hold.guestCount,
    items: fields.items ?? (keepsTime && items?.length ? items : undefined),
    resource: fields.resource ?? hold.resource,
    service: fields.service ?? hold.service,
    startTime: fields.startTime ?? hold.startTime,
  }
}

export async function deleteHold(req: PayloadRequest, { id }: Pick<HoldRow, 'id'>): Promise<void> {
  const collection = optionsOf(req).slugs.holds
  await deleteRows(req, collection, { id: { equals: id } })
}

/** Deletes the hold, unless the scope is rolled back. */
export async function spendHold(req: PayloadRequest, scope: Scope, row: HoldRow): Promise<void> {
  const collection = optionsOf(req).slugs.holds
  await deleteHold(req, row)
  scope.noteDeletion(collection, row.id)
  const { id, ...data } = row
  await scope.onRollback(() => req.payload.db.create({ collection, data, req: detach(req) }))
}

/** The booking keeps a digest of the token, so a hold converts once, even after it has lapsed. */
export const conversionGuard = ({ isClaim, key, row }: Conversion): Guard => ({
  ...uniqueGuard('holdKey', key, () =>
    conflict('holdToken', 'This hold has already become a booking.', 'hold_used'),
  ),
  async after(req, scope) {
    if (row && !isClaim) await spendHold(req, scope, row)
  },
})
