import type { CollectionSlug, FlattenedField, PayloadRequest, RelationshipField } from 'payload'

import { isPublic } from '../../access/actorOf.js'
import { tenantFieldOf } from '../../store/schema/tenants.js'
import { callOf } from './Call.js'

const relationshipsIn = (fields: FlattenedField[]): RelationshipField[] =>
  fields.flatMap((field) =>
    field.type === 'relationship'
      ? field
      : field.type === 'array'
        ? relationshipsIn(field.flattenedFields)
        : [],
  )

const OWN_RELATIONSHIPS = ['customer', 'resource', 'service']
const opened = new WeakSet<RelationshipField>()

/**
 * The multi-tenant plugin validates a booking by its writer's memberships, and customers and guests
 * have none. For them its checks stand aside, and `assignTenant` makes its own.
 */
export function openTenantFields(req: PayloadRequest, collection: CollectionSlug): void {
  const tenant = tenantFieldOf(req, collection)
  if (!tenant || opened.has(tenant)) return
  opened.add(tenant)
  const isOurs = ({ req: its }: { req: PayloadRequest }): boolean => {
    const call = callOf(its)
    return call !== undefined && isPublic(call.actor) && !call.skipReservationHooks
  }

  for (const field of relationshipsIn(
    req.payload.collections[collection]!.config.flattenedFields,
  )) {
    const validate = field.validate as
      ((value: unknown, args: { req: PayloadRequest }) => unknown) | undefined
    if (field !== tenant && !OWN_RELATIONSHIPS.includes(field.name)) continue
    field.validate = ((value: unknown, args: { req: PayloadRequest }) =>
      isOurs(args) || (validate?.(value, args) ?? true)) as never
  }
  const usual = tenant.defaultValue as (args: { req: PayloadRequest }) => unknown
  if (typeof usual === 'function')
    tenant.defaultValue = (args: { req: PayloadRequest }) => (isOurs(args) ? null : usual(args))
}
