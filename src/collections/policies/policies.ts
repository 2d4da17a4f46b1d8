import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionConfig,
} from 'payload'

import { randomBytes } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { Options } from '../../options/types.js'
import type { PolicyRow, PolicyRuleFields } from '../../store/rows.js'

import { staffOnly, systemField } from '../../access/rules.js'
import { invalid } from '../../booking/Refusal.js'
import { optionsOf } from '../../options/optionsOf.js'
import { overridden } from '../../store/catalog/toPolicy.js'
import { asTenant, tenantsOf } from '../../store/schema/tenants.js'
import { say } from '../../translations/translate.js'
import { adjust } from '../adjust.js'
import { nameField } from '../fields/basicFields.js'
import { preventDelete } from '../preventDelete.js'
import { policyFields } from './policyFields.js'

const validateBounds: CollectionBeforeChangeHook<PolicyRow> = ({ data, req }) => {
  const sets = [
    ['constraints', data.constraints] as const,
    ...(data.rules ?? []).map(
      (rule, index) => [`rules.${index}.overrides`, overridden(data.constraints, rule)] as const,
    ),
  ]
  for (const [path, constraints] of sets) {
    for (const name of ['duration', 'leadTime'] as const) {
      const { max, min } = constraints?.[name] ?? {}
      if (max && min && max < min)
        throw invalid(`${path}.${name}.max`, say(req, 'errorMaxBelowMin'))
    }
  }
}

/** Such a rule closes the whole day, which is seldom what its windows were meant to say. */
const validateClosedRules: CollectionBeforeChangeHook<PolicyRow> = ({ data, originalDoc, req }) => {
  const contradicts = ({ closed, windows }: PolicyRuleFields): boolean =>
    Boolean(closed && windows?.length)
  const wasSo = (rule: PolicyRuleFields): boolean =>
    (originalDoc?.rules ?? []).some(
      (old) => isDeepStrictEqual(old.windows, rule.windows) && contradicts(old),
    )
  const index = (data.rules ?? []).findIndex((rule) => contradicts(rule) && !wasSo(rule))
  if (index >= 0) throw invalid(`rules.${index}.closed`, say(req, 'errorClosedWithWindows'))
}

const nameVersion: CollectionBeforeChangeHook<PolicyRow> = ({ data }) => ({
  ...data,
  version: `pvr_${randomBytes(8).toString('hex')}`,
})

const storeVersion: CollectionAfterChangeHook<PolicyRow> = async ({
  collection,
  data,
  doc,
  req,
}) => {
  const { policyVersions } = optionsOf(req).slugs
  const { constraints, name, rules, version, ...rest } = { ...data, ...doc }
  const tenant = asTenant(req, policyVersions, tenantsOf(req, collection.slug, rest))
  await req.payload.create({
    collection: policyVersions,
    data: { ...tenant, constraints, name, policy: doc.id, rules, version },
    depth: 0,
    req,
  })
}

export const policies = (options: Options): CollectionConfig =>
  adjust('policies', options, {
    access: staffOnly,
    admin: { defaultColumns: ['name', 'version', 'updatedAt'], useAsTitle: 'name' },
    fields: [
      nameField(),
      ...policyFields(),
      {
        name: 'version',
        type: 'text',
        access: systemField,
        admin: { position: 'sidebar', readOnly: true },
      },
      {
        name: 'history',
        type: 'join',
        admin: { allowCreate: false, defaultColumns: ['version', 'createdAt'] },
        collection: options.slugs.policyVersions,
        on: 'policy',
      },
    ],
    layout: {
      fieldRules: ['name', 'rules'],
      fieldConstraints: ['constraints'],
      fieldHistory: ['history'],
    },
    hooks: {
      afterChange: [storeVersion],
      beforeChange: [validateBounds, validateClosedRules, nameVersion],
      beforeDelete: [preventDelete({ services: ['policy'] })],
    },
  })
