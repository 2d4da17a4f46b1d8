import type { CollectionConfig } from 'payload'

import type { Options } from '../options/types.js'

import { catalogAccess, staffField } from '../access/rules.js'
import { WEEKDAYS } from '../engine/time/day.js'
import { adjust } from './adjust.js'
import { activeField, choices, nameField, row } from './fields/basicFields.js'
import { ownerFields, validateOwner } from './fields/ownerFields.js'
import { dayField, hoursRow } from './fields/timeFields.js'

export const schedules = (options: Options): CollectionConfig =>
  adjust('schedules', options, {
    access: catalogAccess,
    admin: { defaultColumns: ['name', 'resource', 'scheduleType', 'active'], useAsTitle: 'name' },
    fields: [
      nameField(),
      ownerFields(options),
      {
        name: 'scheduleType',
        type: 'select',
        defaultValue: 'recurring',
        options: choices(['recurring', 'manual']),
      },
      {
        name: 'recurringSlots',
        type: 'array',
        admin: { condition: ({ scheduleType }) => scheduleType !== 'manual' },
        fields: [
          hoursRow({ name: 'day', type: 'select', options: choices(WEEKDAYS), required: true }),
        ],
        label: 'Weekly hours',
      },
      {
        name: 'manualSlots',
        type: 'array',
        admin: { condition: ({ scheduleType }) => scheduleType === 'manual' },
        fields: [hoursRow(dayField('date', true))],
        label: 'Hours by date',
      },
      {
        name: 'dateOverrides',
        type: 'array',
        admin: { description: "These replace that day's usual hours." },
        fields: [hoursRow(dayField('date', true))],
      },
      {
        name: 'exceptions',
        type: 'array',
        admin: { description: 'Closed days. The end date is included.' },
        fields: [
          row(
            dayField('date', true),
            dayField('endDate', false),
            {
              name: 'type',
              type: 'select',
              access: staffField,
              options: choices(options.leaveTypes),
            },
            { name: 'reason', type: 'text', access: staffField },
          ),
        ],
      },
      activeField('An inactive schedule is ignored.'),
    ],
    hooks: { beforeChange: [validateOwner({ required: true })] },
    labels: { plural: 'Schedules', singular: 'Schedule' },
  })
