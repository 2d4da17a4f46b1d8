import type { CollectionConfig, CollectionSlug, Field } from 'payload'

import type { Options } from '../options/types.js'

import { catalogAccess } from '../access/rules.js'
import { MAX_RANGE_DAYS } from '../booking/statedLimits.js'
import { adjust } from './adjust.js'
import {
  activeField,
  bufferField,
  choices,
  imageFields,
  nameField,
  row,
  wholeNumber,
} from './fields/basicFields.js'
import { bookingWindowFields } from './fields/bookingWindowFields.js'
import { messagesField } from './fields/messageFields.js'
import { preventDelete } from './preventDelete.js'

const lengthFields = (): Field[] => [
  row(
    wholeNumber('duration', 'In minutes. For a flexible service, the least.', {
      min: 1,
      required: true,
    }),
    {
      name: 'durationType',
      type: 'select',
      defaultValue: 'fixed',
      options: choices(['fixed', 'flexible', 'full-day']),
      required: true,
    },
    { name: 'price', type: 'number', min: 0 },
  ),
  wholeNumber('maxDays', 'The most days that one booking of a full-day service may cover.', {
    defaultValue: 1,
    max: MAX_RANGE_DAYS,
    min: 1,
  }),
  row(
    bufferField('bufferTimeBefore', 'Minutes kept free before each booking.'),
    bufferField('bufferTimeAfter', 'Minutes kept free after each booking.'),
  ),
]

const slotFields = ({ slugs }: Options): Field[] => [
  row(
    wholeNumber(
      'slotInterval',
      "Minutes between starts. Empty: the site's default, else the length.",
    ),
    {
      name: 'slotStrategy',
      type: 'select',
      admin: { description: 'Packed starts afresh after each booking, and leaves no gaps.' },
      defaultValue: 'grid',
      options: choices(['grid', 'packed']),
    },
    {
      name: 'assignment',
      type: 'select',
      admin: { description: 'Who gets a booking that names no resource.' },
      defaultValue: 'round-robin',
      options: choices(['round-robin', 'least-booked', 'random']),
    },
  ),
  { name: 'policy', type: 'relationship', relationTo: slugs.policies },
  bookingWindowFields(),
]

const limitFields = (): Field[] => [
  row(
    wholeNumber('bookingLimit', 'Active bookings per customer. Empty or 0: no limit.'),
    wholeNumber('dailyBookingLimitCount', 'Active bookings per customer on one day.'),
    wholeNumber('dailyBookingLimitMinutes', 'Booked minutes per customer on one day.'),
  ),
  row(
    wholeNumber('maxBookingLimit', 'Bookings per customer ever, cancelled ones too.'),
    wholeNumber('maxResourceBookingLimit', 'Bookings per customer ever with any one resource.'),
  ),
]

type Host = { hasResourcesJoin: boolean; media?: CollectionSlug }

export function services(options: Options, { hasResourcesJoin, media }: Host): CollectionConfig {
  const { slugs } = options
  const resourcesJoin: Field = {
    name: 'resources',
    type: 'join',
    admin: { allowCreate: false, defaultColumns: ['name', 'resourceType', 'active'] },
    collection: slugs.resources,
    defaultLimit: 100,
    on: 'services',
  }

  return adjust('services', options, {
    access: catalogAccess,
    admin: {
      defaultColumns: ['name', 'duration', 'durationType', 'price', 'active'],
      useAsTitle: 'name',
    },
    fields: [
      nameField(),
      ...imageFields(media),
      { name: 'description', type: 'textarea' },
      ...lengthFields(),
      {
        name: 'requiredResources',
        type: 'relationship',
        admin: { description: 'Taken as well by every booking, such as a chair or a room.' },
        hasMany: true,
        relationTo: slugs.resources,
      },
      ...(hasResourcesJoin ? [resourcesJoin] : []),
      ...slotFields(options),
      ...limitFields(),
      ...(options.notifications ? [messagesField()] : []),
      activeField('An inactive service keeps its bookings and takes no new ones.'),
      {
        name: 'allowGuestBooking',
        type: 'select',
        admin: { position: 'sidebar' },
        defaultValue: 'inherit',
        options: choices(['inherit', 'enabled', 'disabled']),
      },
    ],
    hooks: {
      beforeDelete: [
        preventDelete(
          'service',
          {
            reservations: ['service', 'items.service'],
            holds: ['service'],
            schedules: ['service'],
            blocks: ['service'],
          },
          'Untick "active" to retire it instead.',
        ),
      ],
    },
    labels: { plural: 'Services', singular: 'Service' },
  })
}
