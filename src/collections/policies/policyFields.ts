import type { Field } from 'payload'

import type { PolicyRuleFields } from '../../store/rows.js'

import { WEEKDAYS } from '../../engine/time/day.js'
import { bufferField, choices, row, wholeNumber } from '../fields/basicFields.js'
import { dayField, hoursRow } from '../fields/timeFields.js'

const when =
  (test: (rule: PolicyRuleFields) => boolean) =>
  (_: unknown, rule: PolicyRuleFields): boolean =>
    test(rule)

function dayWhen(name: 'date' | 'endDate', test: (rule: PolicyRuleFields) => boolean): Field {
  const field = dayField(name, true)
  return { ...field, admin: { ...field.admin, condition: when(test) } }
}

const rules = (): Field => ({
  name: 'rules',
  type: 'array',
  admin: { description: 'A rule for a date beats one for a range, which beats a weekly one.' },
  fields: [
    row(
      {
        name: 'type',
        type: 'select',
        defaultValue: 'weekly',
        options: choices(['weekly', 'date', 'date_range']),
        required: true,
      },
      dayWhen('date', ({ type }) => type !== 'weekly'),
      dayWhen('endDate', ({ type }) => type === 'date_range'),
    ),
    {
      name: 'days',
      type: 'select',
      admin: { condition: when(({ type }) => type !== 'date'), description: 'Empty: every day.' },
      hasMany: true,
      options: choices(WEEKDAYS),
    },
    { name: 'closed', type: 'checkbox', defaultValue: false },
    {
      name: 'windows',
      type: 'array',
      admin: { condition: when(({ closed }) => !closed), description: 'Empty: all day.' },
      fields: [hoursRow()],
    },
  ],
})

const group = (name: string, ...fields: Field[]): Field => ({
  name,
  type: 'group',
  fields: [row(...fields)],
})

const constraints = (): Field => ({
  name: 'constraints',
  type: 'group',
  admin: { description: 'All in minutes. Empty: no constraint.' },
  fields: [
    group(
      'duration',
      {
        name: 'allowed',
        type: 'number',
        admin: { description: 'The only lengths.' },
        hasMany: true,
        min: 1,
      },
      wholeNumber('min', 'The shortest booking.'),
      wholeNumber('max', 'The longest booking.'),
    ),
    wholeNumber('grid', 'Starts must be a multiple of this from midnight.', { max: 1440, min: 1 }),
    group(
      'leadTime',
      wholeNumber('min', 'The least notice.'),
      wholeNumber('max', 'How far ahead bookings open.', { max: 10_000_000 }),
    ),
    group(
      'buffers',
      bufferField('before', 'Kept free before.'),
      bufferField('after', 'Kept free after.'),
    ),
  ],
})

export const policyFields = (): Field[] => [rules(), constraints()]
