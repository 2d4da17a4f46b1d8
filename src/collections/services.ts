import type { CollectionConfig, CollectionSlug, Field } from 'payload'

import type { Options } from '../options/types.js'
import type { ServiceRow } from '../store/rows.js'

import { catalogAccess } from '../access/rules.js'
import { isBlank } from '../booking/input/readValues.js'
import { MAX_RANGE_DAYS, MAX_SERIES_DATES } from '../booking/input/statedLimits.js'
import { added } from '../store/schema/addedFields.js'
import { adjust } from './adjust.js'
import {
  activeField,
  bufferField,
  choices,
  imageFields,
  inSidebar,
  nameField,
  optionalInTypes,
  selectField,
  wholeNumber,
} from './fields/basicFields.js'
import { BOOKING_WINDOW_ROW, bookingWindowFields } from './fields/bookingWindowFields.js'
import { messagesField } from './fields/messageFields.js'
import { ownedByFields, requireOwn } from './fields/ownership.js'
import { priceFields } from './fields/priceFields.js'
import { questionsField } from './fields/questionFields.js'
import { stayFields } from './fields/stayFields.js'
import { preventDelete } from './preventDelete.js'

const notForStays = {
  condition: ({ durationType }: Partial<ServiceRow>): boolean => durationType !== 'nightly',
}

const lengthFields = (): Field[] => [
  {
    ...wholeNumber('duration', { min: 1, required: true }),
    custom: { shownIf: notForStays.condition },
    // A stay has no use for one, and its column may not be empty.
    hooks: {
      beforeValidate: [
        ({ siblingData, value }) =>
          isBlank(value) && siblingData.durationType === 'nightly' ? 1440 : undefined,
      ],
    },
  },
  {
    ...selectField('durationType', ['fixed', 'flexible', 'full-day', 'nightly']),
    ...optionalInTypes,
    required: true,
  },
  { name: 'price', type: 'number', min: 0 },
  wholeNumber('maxDays', {
    admin: { condition: ({ durationType }) => durationType === 'full-day' },
    defaultValue: 1,
    max: MAX_RANGE_DAYS,
    min: 1,
  }),
  added(wholeNumber('classSize', { admin: notForStays })),
  ...stayFields(),
  bufferField('bufferTimeBefore'),
  bufferField('bufferTimeAfter'),
]

const slotFields = ({ slugs }: Options): Field[] => [
  wholeNumber('slotInterval'),
  selectField('slotStrategy', ['grid', 'packed']),
  selectField('assignment', ['round-robin', 'least-booked', 'random']),
  { name: 'policy', type: 'relationship', relationTo: slugs.policies },
  ...bookingWindowFields(),
  added({ name: 'onlyListedStarts', type: 'checkbox' }),
  added({
    name: 'confirmation',
    type: 'select',
    defaultValue: 'manual',
    options: choices(['manual', 'automatic', 'approval'], 'confirmation'),
  }),
  added({ name: 'cancellationNoticePeriod', type: 'number', max: 100_000, min: 0 }),
]

const limitFields = (): Field[] => [
  wholeNumber('bookingLimit'),
  wholeNumber('dailyBookingLimitCount'),
  wholeNumber('dailyBookingLimitMinutes'),
  added(wholeNumber('weeklyBookingLimitCount')),
  added(wholeNumber('monthlyBookingLimitCount')),
  added({ name: 'oneAtATime', type: 'checkbox' }),
  wholeNumber('maxBookingLimit'),
  wholeNumber('maxResourceBookingLimit'),
  added(wholeNumber('maxOccurrences', { max: MAX_SERIES_DATES })),
]

type Host = { hasResourcesJoin: boolean; localized: boolean; media?: CollectionSlug }

export function services(
  options: Options,
  { hasResourcesJoin, localized, media }: Host,
): CollectionConfig {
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
      { ...nameField(), localized },
      ...imageFields(media),
      { name: 'description', type: 'textarea', localized },
      ...lengthFields(),
      ...priceFields(options),
      {
        name: 'requiredResources',
        type: 'relationship',
        hasMany: true,
        relationTo: slugs.resources,
      },
      ...(hasResourcesJoin ? [resourcesJoin] : []),
      ...slotFields(options),
      ...limitFields(),
      questionsField(localized),
      ...(options.notifications ? [messagesField(options.notifications.locale)] : []),
      activeField(),
      added({ name: 'staffOnly', type: 'checkbox', admin: inSidebar }),
      ...(options.resourceOwnerMode?.ownedServices ? ownedByFields(options) : []),
      {
        name: 'allowGuestBooking',
        type: 'select',
        admin: { position: 'sidebar' },
        defaultValue: 'inherit',
        options: choices(['inherit', 'enabled', 'disabled']),
      },
    ],
    layout: {
      tabDetails: [
        options.currency ? 'name' : 'name price',
        'durationType duration',
        'maxDays classSize',
        'checkIn checkOut minNights maxNights',
        'arrivalDays',
        'bufferTimeBefore bufferTimeAfter',
        'confirmation cancellationNoticePeriod',
        'description',
        'image',
      ],
      fieldPrice: [
        'price priceUnit',
        'pricePerGuest',
        'payment depositPercent refundPercent',
        'priceRules',
      ],
      resources: ['requiredResources assignment', 'resources'],
      tabSlots: ['slotInterval slotStrategy', 'onlyListedStarts', BOOKING_WINDOW_ROW, 'policy'],
      tabLimits: [
        'bookingLimit',
        'dailyBookingLimitCount dailyBookingLimitMinutes',
        'weeklyBookingLimitCount monthlyBookingLimitCount',
        'maxBookingLimit maxResourceBookingLimit',
        'maxOccurrences',
        'oneAtATime',
      ],
      fieldQuestions: ['questions'],
      fieldMessages: ['messages'],
      embed: ['embedSnippet'],
    },
    hooks: {
      beforeChange: [requireOwn('requiredResources', 'resources')],
      beforeDelete: [
        preventDelete(
          {
            reservations: ['service', 'items.service'],
            holds: ['service'],
            schedules: ['service'],
            blocks: ['service'],
          },
          { canRetire: true },
        ),
      ],
    },
  })
}
