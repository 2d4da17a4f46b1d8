import type { PayloadRequest } from 'payload'

type Doc = Record<string, unknown>

export type ResourceOwnerModeConfig = {
  /** The roles that count as staff. With none, nobody does. */
  adminRoles?: string[]
  /** Whether services have owners too. */
  ownedServices?: boolean
  /** Unset: `staffProvisioning.userCollection`, else the customers'. */
  ownerCollection?: string
  /** @default 'owner' */
  ownerField?: string
  /** The roles that may own resources. Unset: `staffProvisioning.staffRoles`, else any user may. */
  ownerRoles?: string[]
  /** Unset: `staffProvisioning.roleField`, else `role`. */
  roleField?: string
}

export type StaffProvisioningConfig = {
  /** Returns the resource's data, for adding a tenant or fields of your own. */
  beforeCreate?: (args: { data: Doc; req: PayloadRequest; user: Doc }) => Doc | Promise<Doc>
  /**
   * The user's field that names the resource. If it is empty, the email does.
   * @default 'name'
   */
  nameFrom?: string
  /** @default 'staff' */
  resourceType?: string
  /** @default 'role' */
  roleField?: string
  staffRoles: string[]
  /** Unset: the top-level `userCollection`. */
  userCollection?: string
}

export type MultiTenantConfig = {
  /** @default 'payload-tenant' */
  cookieName?: string
  /** @default 'tenant' */
  tenantField?: string
  /**
   * The tenant's field that holds its IANA zone.
   * @default 'timezone'
   */
  timezoneField?: string
}

export type SharingOptions = {
  multiTenant: Required<MultiTenantConfig>
  resourceOwnerMode?: Pick<ResourceOwnerModeConfig, 'ownerRoles'> &
    Required<Omit<ResourceOwnerModeConfig, 'ownerRoles'>>
  staffProvisioning?: Pick<StaffProvisioningConfig, 'beforeCreate'> &
    Required<Omit<StaffProvisioningConfig, 'beforeCreate'>>
}
