import type { PayloadRequest } from 'payload'

import type { Id, Service } from '../../engine/types.js'
import type { PolicyRow, ServiceRow } from '../rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'
import { fieldsNamed, findSettings } from '../reading/findSettings.js'
import { published } from '../reading/inForce.js'
import { addedFields } from '../schema/addedFields.js'
import { loadPricing, pricingFields } from './loadPricing.js'
import { ADDED_SERVICE_FIELDS, SERVICE_FIELDS, toService } from './toService.js'

/** The services with their policies. One that does not exist is left out. */
export async function loadServices(req: PayloadRequest, ids: Id[]): Promise<Map<Id, Service>> {
  if (ids.length === 0) return new Map()
  const options = optionsOf(req)
  const { extensions, slugs } = options
  const extras = extensions.flatMap(({ serviceFields = [] }) => serviceFields)

  const rows = await findSettings<ServiceRow>(req, slugs.services, {
    select: {
      ...SERVICE_FIELDS,
      ...pricingFields(req),
      ...fieldsNamed(...addedFields(req, 'services', ...ADDED_SERVICE_FIELDS, ...extras)),
    },
    where: { id: { in: ids } },
  })
  const policyIds = rows.flatMap(({ policy }) => policy ?? [])
  const policies =
    policyIds.length === 0
      ? []
      : await findRows<PolicyRow>(req, slugs.policies, {
          where: published(req, slugs.policies, { id: { in: policyIds } }),
        })

  const pricing = await loadPricing(req, rows)
  return new Map(
    rows.map((row) => {
      const policy = policies.find(({ id }) => id === row.policy)
      return [row.id, toService(row, policy, options, pricing.get(row.id))]
    }),
  )
}
