import type { CollectionConfig, Field } from 'payload'

import { flattenAllFields } from 'payload'

import type { PublicCollection } from '../options/collectionNames.js'
import type { Options } from '../options/types.js'
import type { Layout } from './fields/arrange.js'

import { isStaff } from '../access/isStaff.js'
import { ownerAccess } from '../access/owners.js'
import { withinTenant } from '../access/tenants.js'
import { guardRestore, readVersions, withoutDrafts } from '../access/versions.js'
import { isAdded } from '../store/schema/addedFields.js'
import { inEveryLanguage } from '../translations/languages.js'
import { isKey, label } from '../translations/translate.js'
import { arrange } from './fields/arrange.js'
import { panelFields } from './fields/panelFields.js'
import { withLabels } from './fields/withLabels.js'
import { tokenHooks } from './tokenHooks.js'

type Hooks = NonNullable<CollectionConfig['hooks']>

export function mergeHooks(first: Hooks = {}, second: Hooks = {}): Hooks {
  const merged: Record<string, undefined | unknown[]> = { ...first }
  for (const [name, hooks = []] of Object.entries<undefined | unknown[]>(second)) {
    merged[name] = [...(merged[name] ?? []), ...hooks]
  }
  return merged
}

/** Their pages say which bookings they stand against. */
const MAY_CLASH: PublicCollection[] = [
  'blocks',
  'locations',
  'policies',
  'reservations',
  'resources',
  'schedules',
]

/** An app's field keeps a name that the plugin has taken since. */
function withoutTaken(fields: Field[]): Field[] {
  const taken = flattenAllFields({ fields }).flatMap((field) => (isAdded(field) ? [] : field.name))
  return fields.filter(
    (field) => !(isAdded(field) && 'name' in field && taken.includes(field.name)),
  )
}

/** Labels one of the plugin's collections, applies the host's options to it, and lays it out. */
export function adjust(
  name: PublicCollection,
  options: Options,
  { layout, ...collection }: { layout: Layout } & Omit<CollectionConfig, 'slug'>,
): CollectionConfig {
  const {
    access,
    admin,
    fields,
    hooks,
    indexes = [],
    ...rest
  } = options.collectionOverrides[name] ?? {}
  const additions = options.extensions.flatMap((each) => each.additions?.[name] ?? [])
  const defaultFields = [
    ...withLabels([...collection.fields, ...additions.flatMap((each) => each.fields ?? [])], name),
    ...(name === 'reservations' ? options.extraReservationFields : []),
  ]
  const help = `${name}Help`
  const owners = ownerAccess(name, options)
  const usual = { ...withinTenant(name, { ...collection.access, ...owners }) }
  // Where there are owners, nobody else reads, and their drafts are their own.
  if (typeof rest.versions === 'object' && rest.versions.drafts && !owners?.read)
    usual.read = withoutDrafts(usual.read)
  const rules = { ...usual, ...options.access[name], ...access }
  const ours = [collection, ...additions].reduce<Hooks>(
    (all, each) => mergeHooks(all, each.hooks),
    {
      beforeOperation: [guardRestore],
    },
  )
  return {
    labels: { plural: label(name), singular: label(`${name}Singular`) },
    ...collection,
    ...rest,
    access: { readVersions: readVersions(owners?.update ?? isStaff, rules.read), ...rules },
    admin: {
      description: isKey(help) ? label(help) : undefined,
      group: options.adminGroup ?? inEveryLanguage('group'),
      ...collection.admin,
      ...admin,
      components: { ...collection.admin?.components, ...admin?.components },
    },
    fields: [
      ...(MAY_CLASH.includes(name)
        ? panelFields(options, 'bookingConflicts', 'ConflictsField')
        : []),
      ...(name === 'services' ? panelFields(options, 'whyUnbookable', 'UnbookableField') : []),
      ...arrange(withoutTaken(fields ? fields({ defaultFields }) : defaultFields), layout),
    ],
    hooks: mergeHooks(mergeHooks(ours, tokenHooks(name)), hooks),
    indexes: [...(collection.indexes ?? []), ...indexes],
    slug: options.slugs[name],
  }
}
