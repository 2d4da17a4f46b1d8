import type { CollectionConfig, CollectionSlug } from 'payload'

import type { Options } from '../options/types.js'

import { catalogAccess, staffField } from '../access/rules.js'
import { adjust } from './adjust.js'
import {
  activeField,
  choices,
  imageFields,
  nameField,
  row,
  wholeNumber,
} from './fields/basicFields.js'
import { feedFields } from './fields/feedFields.js'
import { zoneField } from './fields/timeFields.js'
import { preventDelete } from './preventDelete.js'

export function resources(
  options: Options,
  { media }: { media?: CollectionSlug },
): CollectionConfig {
  const { resourceTypes, slugs } = options
  return adjust('resources', options, {
    access: catalogAccess,
    admin: { defaultColumns: ['name', 'resourceType', 'quantity', 'active'], useAsTitle: 'name' },
    fields: [
      nameField(),
      ...imageFields(media),
      { name: 'description', type: 'textarea' },
      { name: 'services', type: 'relationship', hasMany: true, relationTo: slugs.services },
      row(
        wholeNumber('quantity', 'How many bookings, or guests, it takes at once.', {
          defaultValue: 1,
          min: 1,
          required: true,
        }),
        {
          name: 'capacityMode',
          type: 'select',
          defaultValue: 'per-reservation',
          options: choices(['per-reservation', 'per-guest']),
        },
        wholeNumber('bookingLimit', 'Active bookings per customer. Empty or 0: no limit.'),
      ),
      row(
        { name: 'location', type: 'relationship', relationTo: slugs.locations },
        { name: 'group', type: 'relationship', relationTo: slugs.groups },
        zoneField("Empty: the location's, else the site's."),
      ),
      { name: 'email', type: 'email', access: staffField },
      ...feedFields(),
      { name: 'metadata', type: 'json', access: staffField },
      activeField('An inactive resource keeps its bookings and takes no new ones.'),
      {
        name: 'resourceType',
        type: 'select',
        admin: { position: 'sidebar' },
        defaultValue: resourceTypes[0],
        options: choices(resourceTypes),
      },
    ],
    hooks: {
      beforeDelete: [
        preventDelete(
          'resource',
          {
            reservations: ['resource', 'items.resource'],
            holds: ['resource', 'items.resource'],
            schedules: ['resource'],
            blocks: ['resource'],
            calendars: ['resource'],
            services: ['requiredResources'],
          },
          'Untick "active" to retire it instead.',
        ),
      ],
    },
    labels: { plural: 'Resources', singular: 'Resource' },
  })
}
