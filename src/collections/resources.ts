import type { CollectionConfig, CollectionSlug } from 'payload'

import type { Options } from '../options/types.js'

import { ownersField } from '../access/owners.js'
import { catalogAccess, secretField } from '../access/rules.js'
import { added } from '../store/schema/addedFields.js'
import { adjust } from './adjust.js'
import {
  activeField,
  choices,
  imageFields,
  nameField,
  selectField,
  wholeNumber,
} from './fields/basicFields.js'
import { feedFields } from './fields/feedFields.js'
import { ownedByFields, requireOwn } from './fields/ownership.js'
import { panelFields } from './fields/panelFields.js'
import { validateEmail } from './fields/personFields.js'
import { zoneField } from './fields/timeFields.js'
import { preventDelete } from './preventDelete.js'

export function resources(
  options: Options,
  { localized, media }: { localized: boolean; media?: CollectionSlug },
): CollectionConfig {
  const { resourceTypes, slugs } = options
  return adjust('resources', options, {
    access: catalogAccess,
    admin: {
      defaultColumns: ['name', 'resourceType', 'services', 'location', 'quantity', 'active'],
      useAsTitle: 'name',
    },
    fields: [
      { ...nameField(), localized },
      ...imageFields(media),
      { name: 'description', type: 'textarea', localized },
      { name: 'services', type: 'relationship', hasMany: true, relationTo: slugs.services },
      wholeNumber('quantity', {
        defaultValue: 1,
        min: 1,
        required: true,
      }),
      selectField('capacityMode', ['per-reservation', 'per-guest']),
      wholeNumber('bookingLimit'),
      added(wholeNumber('maxBookingsPerDay')),
      { name: 'location', type: 'relationship', relationTo: slugs.locations },
      { name: 'group', type: 'relationship', relationTo: slugs.groups },
      zoneField(),
      { name: 'email', type: 'email', access: ownersField, validate: validateEmail },
      ...panelFields(options, 'ownHours', 'ResourceHoursField'),
      ...feedFields(),
      { name: 'metadata', type: 'json', access: ownersField },
      activeField(),
      ...ownedByFields(options),
      // payload-reserve's own. Dropping its column would make a migration ask about renames.
      { name: 'bookingLock', type: 'text', access: secretField, hidden: true },
      {
        name: 'resourceType',
        type: 'select',
        admin: { position: 'sidebar' },
        defaultValue: resourceTypes[0],
        options: choices(resourceTypes),
      },
    ],
    layout: {
      tabDetails: ['name email', 'image', 'description', 'location group timezone'],
      tabBooking: ['services', 'quantity capacityMode', 'bookingLimit maxBookingsPerDay'],
      tabHours: ['ownHours'],
      tabCalendars: ['calendarSync', 'calendarFeed', 'feedUrl', 'busyFeedUrl'],
      tabMore: ['metadata'],
    },
    hooks: {
      beforeChange: [requireOwn('services', 'services')],
      beforeDelete: [
        preventDelete(
          {
            reservations: ['resource', 'items.resource'],
            holds: ['resource', 'items.resource'],
            schedules: ['resource'],
            blocks: ['resource'],
            services: ['requiredResources', ...(options.currency ? ['priceRules.resource'] : [])],
          },
          { canRetire: true },
        ),
      ],
    },
  })
}
