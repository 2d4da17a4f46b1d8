import type { SharingOptions } from './sharingTypes.js'
import type { ReservationPluginConfig } from './types.js'

import { DEFAULT_RESOURCE_TYPES } from './defaults.js'
import { OptionError } from './OptionError.js'
import { withDefaults } from './withDefaults.js'

type Provisioning = NonNullable<SharingOptions['staffProvisioning']>

function resolveProvisioning(given: ReservationPluginConfig): Provisioning | undefined {
  const {
    resourceOwnerMode,
    resourceTypes = DEFAULT_RESOURCE_TYPES,
    staffProvisioning,
    userCollection = '',
  } = given
  if (!staffProvisioning) return undefined
  const usual = {
    nameFrom: 'name',
    resourceType: 'staff',
    roleField: 'role',
    staffRoles: [],
    userCollection,
  }
  const resolved = withDefaults<Provisioning>(usual, staffProvisioning)

  if (!resourceOwnerMode)
    throw new OptionError('staffProvisioning', 'needs "resourceOwnerMode" as well')
  if (!resolved.userCollection) {
    throw new OptionError(
      'staffProvisioning.userCollection',
      'is missing. Set it, or the top-level "userCollection"',
    )
  }
  if (!resourceTypes.includes(resolved.resourceType)) {
    throw new OptionError(
      'staffProvisioning.resourceType',
      `must be one of: ${resourceTypes.join(', ')}`,
    )
  }
  return resolved
}

/** The options for sites that several owners or tenants share. */
export function resolveSharing(given: ReservationPluginConfig, customers: string): SharingOptions {
  const staffProvisioning = resolveProvisioning(given)
  const owners = {
    adminRoles: [],
    ownedServices: false,
    ownerCollection: staffProvisioning?.userCollection ?? customers,
    ownerField: 'owner',
    roleField: staffProvisioning?.roleField ?? 'role',
  }
  const tenants = { cookieName: 'payload-tenant', tenantField: 'tenant', timezoneField: 'timezone' }
  return {
    multiTenant: withDefaults(tenants, given.multiTenant),
    resourceOwnerMode:
      given.resourceOwnerMode &&
      withDefaults<NonNullable<SharingOptions['resourceOwnerMode']>>(
        owners,
        given.resourceOwnerMode,
      ),
    staffProvisioning,
  }
}
