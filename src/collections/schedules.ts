import type { CollectionConfig } from 'payload'

import type { Options } from '../options/types.js'

import { ownersField } from '../access/owners.js'
import { catalogAccess } from '../access/rules.js'
import { client } from '../options/componentPaths.js'
import { adjust } from './adjust.js'
import {
  activeField,
  choices,
  nameField,
  row,
  selectField,
  summarized,
} from './fields/basicFields.js'
import { OWNER_ROW, ownerFields, validateOwner } from './fields/ownerFields.js'
import { requireOwn } from './fields/ownership.js'
import { dayField, hoursRow, weekdayChoices } from './fields/timeFields.js'

export const schedules = (options: Options): CollectionConfig =>
  adjust('schedules', options, {
    access: catalogAccess,
    admin: {
      defaultColumns: ['name', 'resource', 'location', 'service', 'scheduleType', 'active'],
      useAsTitle: 'name',
    },
    fields: [
      nameField(),
      ...ownerFields(options),
      selectField('scheduleType', ['recurring', 'manual']),
      {
        name: 'recurringSlots',
        type: 'array',
        admin: {
          components: { Field: client('WeeklyHoursField') },
          condition: ({ scheduleType }) => scheduleType !== 'manual',
        },
        fields: [
          hoursRow({ name: 'day', type: 'select', options: weekdayChoices(), required: true }),
        ],
      },
      {
        name: 'manualSlots',
        type: 'array',
        admin: { ...summarized, condition: ({ scheduleType }) => scheduleType === 'manual' },
        fields: [hoursRow(dayField('date', true))],
      },
      {
        name: 'dateOverrides',
        type: 'array',
        admin: summarized,
        fields: [hoursRow(dayField('date', true))],
      },
      {
        name: 'exceptions',
        type: 'array',
        admin: summarized,
        fields: [
          row(
            dayField('date', true),
            dayField('endDate', false),
            {
              name: 'type',
              type: 'select',
              access: ownersField,
              options: choices(options.leaveTypes),
            },
            { name: 'reason', type: 'text', access: ownersField },
          ),
        ],
      },
      activeField(),
    ],
    layout: {
      tabHours: ['name scheduleType', OWNER_ROW, 'recurringSlots', 'manualSlots'],
      tabExceptions: ['exceptions', 'dateOverrides'],
    },
    hooks: {
      beforeChange: [
        requireOwn('resource', 'resources', { required: true }),
        validateOwner({ required: true }),
      ],
    },
  })
