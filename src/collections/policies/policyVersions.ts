import type { CollectionConfig } from 'payload'

import { APIError } from 'payload'

import type { Options } from '../../options/types.js'

import { isStaff } from '../../access/isStaff.js'
import { closed } from '../../access/rules.js'
import { withinTenant } from '../../access/tenants.js'
import { tenantFieldOf } from '../../store/schema/tenants.js'
import { label } from '../../translations/translate.js'
import { withLabels } from '../fields/withLabels.js'

export const policyVersions = ({ slugs }: Options): CollectionConfig => ({
  slug: slugs.policyVersions,
  access: withinTenant('policyVersions', { ...closed, read: isStaff }),
  admin: { group: false, useAsTitle: 'version' },
  fields: withLabels(
    [
      { name: 'version', type: 'text', required: true, unique: true },
      { name: 'policy', type: 'relationship', relationTo: slugs.policies },
      { name: 'name', type: 'text' },
      { name: 'rules', type: 'json' },
      { name: 'constraints', type: 'json' },
    ],
    'policyVersions',
  ),
  hooks: {
    beforeOperation: [
      ({ args, operation, req }) => {
        if (operation !== 'update' && operation !== 'delete') return
        // The multi-tenant plugin clears away all that a deleted tenant had.
        const tenant = tenantFieldOf(req, slugs.policyVersions)?.name
        if (operation === 'delete' && tenant && 'where' in args && args.where?.[tenant]) return
        throw new APIError(
          'A policy version never changes. Save the policy to make a new one.',
          400,
        )
      },
    ],
  },
  labels: { plural: label('policyVersions'), singular: label('policyVersionsSingular') },
  lockDocuments: false,
})
