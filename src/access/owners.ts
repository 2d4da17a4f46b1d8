import type { CollectionConfig, Field, FieldAccess, PayloadRequest, TypedUser } from 'payload'

import type { Id } from '../engine/types.js'
import type { PublicCollection } from '../options/collectionNames.js'
import type { Options } from '../options/types.js'

import { optionsOf } from '../options/optionsOf.js'
import { findRows } from '../store/reading/findRows.js'
import { toId } from '../store/schema/ids.js'
import { customerIdOf } from './actorOf.js'
import { isStaff, roleMatches } from './isStaff.js'
import { staffOrWhere } from './rules.js'

type Owned = 'resources' | 'services'

function hasOwnerRole(user: TypedUser, { resourceOwnerMode, staffProvisioning }: Options): boolean {
  const { adminRoles, ownerRoles, roleField } = resourceOwnerMode!
  if (roleMatches(user[roleField], [...adminRoles, ...(ownerRoles ?? [])])) return true
  if (ownerRoles) return false
  return (
    !staffProvisioning ||
    roleMatches(user[staffProvisioning.roleField], staffProvisioning.staffRoles)
  )
}

/** Set for a user of the owners' collection, whatever their role. */
export const ownerAccountOf = (req: PayloadRequest): Id | undefined =>
  req.user && req.user.collection === optionsOf(req).resourceOwnerMode?.ownerCollection
    ? req.user.id
    : undefined

/** Set for a user who can own resources, whether or not they have any. */
export function ownerIdOf(req: PayloadRequest): Id | undefined {
  const id = ownerAccountOf(req)
  return id !== undefined && hasOwnerRole(req.user!, optionsOf(req)) ? id : undefined
}

export const isStaffOrOwner = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  ownerIdOf(req) !== undefined || isStaff({ req })

export async function ownsAll(
  req: PayloadRequest,
  name: Owned,
  given: unknown[],
): Promise<boolean> {
  const { resourceOwnerMode, slugs } = optionsOf(req)
  const [owner, ids] = [
    ownerIdOf(req),
    [...new Set(given.map((each) => toId(req.payload, slugs[name], each)))],
  ]
  if (owner === undefined || ids.includes(undefined)) return false
  if (ids.length === 0) return true
  const where = { id: { in: ids }, [resourceOwnerMode!.ownerField]: { equals: owner } }
  return (await findRows(req, slugs[name], { select: {}, where })).length === ids.length
}

/** What replaces a collection's default access in `resourceOwnerMode`. */
export function ownerAccess(
  name: PublicCollection,
  { resourceOwnerMode }: Options,
): CollectionConfig['access'] {
  if (!resourceOwnerMode) return {}
  const { ownedServices, ownerField } = resourceOwnerMode
  const viaResource = `resource.${ownerField}`
  if (name === 'reservations') {
    const read = staffOrWhere((req) => ({
      customer: customerIdOf(req),
      [`items.${viaResource}`]: ownerIdOf(req),
      [viaResource]: ownerIdOf(req),
    }))
    return { read, update: isStaff }
  }

  const paths = {
    blocks: viaResource,
    resources: ownerField,
    schedules: viaResource,
    services: ownedServices && ownerField,
  }
  const path = (paths as Partial<Record<PublicCollection, false | string>>)[name]
  if (!path) return {}
  const own = staffOrWhere((req) => ({ [path]: ownerIdOf(req) }))
  return {
    create: isStaffOrOwner,
    delete: own,
    read: own,
    update: own,
  }
}

/** The document itself is checked, since the host may have opened its collection to all. */
const staffOrOwner: FieldAccess = async ({ doc, req }) => {
  if (await isStaff({ req })) return true
  const [owner, mode] = [ownerIdOf(req), optionsOf(req).resourceOwnerMode]
  if (owner === undefined || !doc) return false
  const { resource, [mode!.ownerField]: its } = doc as Record<string, unknown>
  return its
    ? toId(req.payload, mode!.ownerCollection, its) === owner
    : Boolean(resource) && ownsAll(req, 'resources', [resource])
}

/** For fields that customers may not see, but the owner of their resource or service may. */
export const ownersField: NonNullable<Extract<Field, { type: 'text' }>['access']> = {
  create: isStaffOrOwner,
  read: staffOrOwner,
  update: staffOrOwner,
}
