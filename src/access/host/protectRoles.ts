import type { FieldAccess, Payload } from 'payload'

import { optionsOf } from '../../options/optionsOf.js'
import { isStaff, roleMatches } from '../isStaff.js'

/**
 * Customers may edit their own account, and so could give themselves an owner's or an admin's role.
 * Unless the host has a rule for the field, such a role is for staff to give.
 */
export function protectRoles(payload: Payload): void {
  const { resourceOwnerMode: mode, slugs, staffProvisioning } = optionsOf({ payload })
  if (!mode) return
  const powerful = [
    mode.adminRoles,
    mode.ownerRoles ?? [],
    staffProvisioning?.staffRoles ?? [],
  ].flat()

  for (const field of payload.collections[slugs.customers]!.config.flattenedFields) {
    if (field.name !== mode.roleField && field.name !== staffProvisioning?.roleField) continue
    const rule: FieldAccess = ({ req, siblingData }) =>
      !roleMatches(siblingData?.[field.name], powerful) || isStaff({ req })
    field.access = { create: rule, update: rule, ...field.access }
  }
}
