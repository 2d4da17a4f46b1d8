import type { PayloadRequest } from 'payload'

import type { Id, Service } from '../../engine/types.js'
import type { SettingsQuery } from '../reading/SettingsQuery.js'
import type { PolicyRow, ServiceRow } from '../rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { perConfig } from '../../options/perConfig.js'
import { findRows } from '../reading/findRows.js'
import { fieldsNamed, findSettings } from '../reading/findSettings.js'
import { published } from '../reading/inForce.js'
import { addedFields } from '../schema/addedFields.js'
import { loadPricing, pricingFields } from './loadPricing.js'
import { ADDED_SERVICE_FIELDS, SERVICE_FIELDS, toService } from './toService.js'

const selectionOf = perConfig((req) => {
  const extras = optionsOf(req).extensions.flatMap(({ serviceFields = [] }) => serviceFields)
  return {
    ...SERVICE_FIELDS,
    ...pricingFields(req),
    ...fieldsNamed(...addedFields(req, 'services', ...ADDED_SERVICE_FIELDS, ...extras)),
  }
})

export const servicesQuery = (req: PayloadRequest, ids: Id[]): SettingsQuery => ({
  collection: optionsOf(req).slugs.services,
  select: selectionOf(req),
  where: { id: { in: ids } },
})

/** Policies and price rules each take a query, for services that have any. */
export async function toServices(
  req: PayloadRequest,
  rows: ServiceRow[],
): Promise<Map<Id, Service>> {
  const options = optionsOf(req)
  const { slugs } = options
  const policyIds = rows.flatMap(({ policy }) => policy ?? [])
  const policies =
    policyIds.length === 0
      ? []
      : await findRows<PolicyRow>(req, slugs.policies, {
          where: published(req, slugs.policies, { id: { in: policyIds } }),
        })
  const pricing = await loadPricing(req, rows)
  return new Map(
    rows.map((row) => [
      row.id,
      toService(
        row,
        policies.find(({ id }) => id === row.policy),
        options,
        pricing.get(row.id),
      ),
    ]),
  )
}

/** One that does not exist is left out. */
export async function loadServices(req: PayloadRequest, ids: Id[]): Promise<Map<Id, Service>> {
  if (ids.length === 0) return new Map()
  const { collection, ...query } = servicesQuery(req, ids)
  return toServices(req, await findSettings<ServiceRow>(req, collection, query))
}
