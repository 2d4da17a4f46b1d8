import type { CollectionConfig, Field, PayloadRequest } from 'payload'

import { flattenAllFields, Forbidden } from 'payload'

import type { Options } from '../options/types.js'

import { isStaff } from '../access/isStaff.js'
import { staffField, staffOrOwn } from '../access/rules.js'
import { guardRestore, readVersions } from '../access/versions.js'
import { optionsOf } from '../options/optionsOf.js'
import { customerKeysOf } from '../store/people/fillKeys.js'
import { adjust, mergeHooks } from './adjust.js'
import { panelFields } from './fields/panelFields.js'
import { internalField, phoneKeyFields } from './fields/personFields.js'
import { withLabels } from './fields/withLabels.js'
import { preventDelete } from './preventDelete.js'
import { resetByWidget } from './resetByWidget.js'

const access: CollectionConfig['access'] = {
  create: isStaff,
  delete: isStaff,
  read: staffOrOwn('id'),
  unlock: isStaff,
  update: staffOrOwn('id'),
}

/** Customers stay out of the admin panel, even as its `admin.user`, unless `isStaff` picks some. */
const admin = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  Boolean(optionsOf(req).isStaff) &&
  req.user?.collection === req.payload.config.admin.user &&
  isStaff({ req })

const hooks = (): CollectionConfig['hooks'] => ({
  beforeChange: [({ data }) => ({ ...data, ...customerKeysOf(data) })],
  beforeDelete: [preventDelete({ reservations: ['customer'] })],
  beforeOperation: [resetByWidget],
})

const bookingFields = (options: Options): (Field & { name: string })[] => [
  { name: 'phone', type: 'text', maxLength: 50 },
  {
    name: 'notes',
    type: 'textarea',
    access: staffField,
  },
  {
    name: 'bookings',
    type: 'join',
    admin: { defaultColumns: ['startTime', 'service', 'resource', 'status'] },
    collection: options.slugs.reservations,
    on: 'customer',
  },
  ...panelFields(options, 'personalData', 'PersonField'),
  ...phoneKeyFields(),
  internalField('searchKey'),
]

export const customers = (options: Options): CollectionConfig =>
  adjust('customers', options, {
    access: { ...access, admin },
    admin: {
      defaultColumns: ['email', 'firstName', 'lastName', 'phone'],
      listSearchableFields: ['email', 'firstName', 'lastName', 'phone'],
      useAsTitle: 'email',
    },
    // Or every signed-in request would load the customer's bookings.
    auth: { depth: 0 },
    // Payload lets anyone register while an auth collection is empty, whatever its access rules.
    endpoints: [
      {
        handler: (req) => Promise.reject(new Forbidden(req.t)),
        method: 'post',
        path: '/first-register',
      },
    ],
    fields: [
      { name: 'firstName', type: 'text', maxLength: 200, required: true },
      { name: 'lastName', type: 'text', maxLength: 200, required: true },
      ...bookingFields(options),
    ],
    layout: { tabDetails: ['firstName lastName', 'phone', 'notes', 'bookings', 'personalData'] },
    hooks: hooks(),
  })

/** Makes the host's own auth collection hold the customers. Its own fields and rules stand. */
export function asCustomers(collection: CollectionConfig, options: Options): CollectionConfig {
  const taken = flattenAllFields({ fields: collection.fields }).map(({ name }) => name)
  const wanted = [
    { name: 'name', type: 'text', maxLength: 200 } as const,
    ...bookingFields(options),
  ]
  const rules = { ...access, ...collection.access, ...options.access.customers }
  return {
    ...collection,
    access: { readVersions: readVersions(isStaff, rules.read), ...rules },
    fields: [
      ...collection.fields,
      ...withLabels(
        wanted.filter(({ name }) => !taken.includes(name)),
        'customers',
      ),
    ],
    hooks: mergeHooks(mergeHooks({ beforeOperation: [guardRestore] }, hooks()), collection.hooks),
  }
}
