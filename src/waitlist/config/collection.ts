import type { CollectionAfterReadHook, CollectionConfig, CollectionSlug, Field } from 'payload'

import type { Options } from '../../options/types.js'
import type { EntryRow } from '../entries.js'

import { customerIdOf } from '../../access/actorOf.js'
import { isStaff } from '../../access/isStaff.js'
import { ownerIdOf } from '../../access/owners.js'
import { closed, staffOrWhere } from '../../access/rules.js'
import { withinTenant } from '../../access/tenants.js'
import { choices, inSidebar, row } from '../../collections/fields/basicFields.js'
import { internalField, phoneKeyFields } from '../../collections/fields/personFields.js'
import { dateTimeField } from '../../collections/fields/timeFields.js'
import { withLabels } from '../../collections/fields/withLabels.js'
import { inEveryLanguage } from '../../translations/languages.js'
import { label } from '../../translations/translate.js'
import { statusNow } from '../entries.js'
import { settleAfterCommit } from '../offers/settle.js'

const STATUSES = ['waiting', 'offered', 'booked', 'lapsed', 'left']

const byTheClock: CollectionAfterReadHook<EntryRow> = ({ doc, req }) =>
  doc.status && doc.startTime && (doc.status !== 'offered' || doc.offerExpiresAt)
    ? { ...doc, status: statusNow(req, doc) }
    : doc

/** Its routes write it. Staff read it, and may delete an entry. */
export function waitlistCollection(options: Options): CollectionConfig {
  const { adminGroup, resourceOwnerMode, slugs } = options
  const relation = (name: string, relationTo: CollectionSlug): Field => ({
    name,
    type: 'relationship',
    relationTo,
  })
  const read = staffOrWhere((req) => ({
    customer: customerIdOf(req),
    ...(resourceOwnerMode && { [`resource.${resourceOwnerMode.ownerField}`]: ownerIdOf(req) }),
  }))
  const fields: Field[] = [
    { name: 'id', type: 'text', admin: { hidden: true } },
    row(
      relation('service', slugs.services),
      relation('resource', slugs.resources),
      relation('location', slugs.locations),
    ),
    row(dateTimeField('startTime'), dateTimeField('endTime'), { name: 'date', type: 'text' }),
    row(relation('customer', slugs.customers), { name: 'guestCount', type: 'number' }),
    {
      name: 'guest',
      type: 'group',
      fields: [
        row(
          { name: 'name', type: 'text' },
          { name: 'email', type: 'text' },
          { name: 'phone', type: 'text' },
        ),
      ],
    },
    { name: 'notes', type: 'textarea' },
    {
      name: 'status',
      type: 'select',
      admin: inSidebar,
      options: choices(STATUSES, 'waitlistStatus'),
    },
    {
      ...dateTimeField('offerExpiresAt'),
      admin: { ...dateTimeField('offerExpiresAt').admin, ...inSidebar },
    },
    { name: 'answers', type: 'json', admin: { hidden: true } },
    { name: 'offeredAt', type: 'date', admin: { hidden: true } },
    { name: 'heldUntil', type: 'date', admin: { hidden: true } },
    { name: 'turn', type: 'number', admin: { hidden: true } },
    ...['bookerLocale', 'guestKey', 'timezone'].map((name) => internalField(name)),
    ...['offer', 'requires'].map((name) => internalField(name, 'json')),
    ...phoneKeyFields(),
  ]
  return {
    slug: slugs.waitlist,
    access: withinTenant('waitlist', { ...closed, delete: isStaff, read }),
    admin: {
      defaultColumns: [
        'service',
        'startTime',
        'guest.name',
        'customer',
        'status',
        'offerExpiresAt',
      ],
      description: label('waitlistHelp'),
      group: adminGroup ?? inEveryLanguage('group'),
      listSearchableFields: ['guest.name', 'guest.email', 'customer.email'],
    },
    defaultSort: ['startTime', 'turn'],
    disableDuplicate: true,
    fields: withLabels(fields, 'waitlist'),
    hooks: { afterDelete: [({ req }) => settleAfterCommit(req)], afterRead: [byTheClock] },
    indexes: [{ fields: ['status', 'endTime'] }],
    labels: { plural: label('waitlist'), singular: label('waitlistSingular') },
    lockDocuments: false,
  }
}
