import type { ArrayField, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { systemField } from '../../access/rules.js'
import { row, summarized, wholeNumber } from './basicFields.js'
import { inTurns } from './inTurns.js'
import { dateTimeField } from './timeFields.js'

// What reservations and holds have in common.

export const STAMPS = ['bufferTimeAfter', 'bufferTimeBefore', 'classLead', 'fullDayZone'] as const

const stamp = { access: systemField, admin: { hidden: true } }

/** What was in force when the booking was placed, and stays so until it is moved. */
export const stampFields = (): Field[] => [
  { name: 'bufferTimeBefore', type: 'number', ...stamp },
  { name: 'bufferTimeAfter', type: 'number', ...stamp },
  { name: 'fullDayZone', type: 'text', ...stamp },
  { name: 'classLead', type: 'text', ...stamp },
]

export const guestCountField = (): Field => wholeNumber('guestCount', { defaultValue: 1, min: 1 })

export const itemsField = ({ slugs }: Options): ArrayField => ({
  name: 'items',
  type: 'array',
  admin: {
    ...summarized,
    initCollapsed: true,
  },
  fields: inTurns([
    row(
      { name: 'resource', type: 'relationship', relationTo: slugs.resources, required: true },
      { name: 'service', type: 'relationship', relationTo: slugs.services },
    ),
    row(
      dateTimeField('startTime'),
      dateTimeField('endTime'),
      wholeNumber('guestCount', { min: 1 }),
    ),
    ...stampFields(),
    { name: 'requiredByService', type: 'checkbox', ...stamp },
  ]),
})
