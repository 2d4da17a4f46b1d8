import type { Field } from 'payload'

import type { PolicyRuleFields } from '../../store/rows.js'

import { label } from '../../translations/translate.js'
import {
  bufferField,
  choices,
  optionalInTypes,
  row,
  summarized,
  wholeNumber,
} from '../fields/basicFields.js'
import { dayField, hoursRow, weekdayChoices } from '../fields/timeFields.js'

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
  admin: summarized,
  fields: [
    row(
      {
        name: 'type',
        type: 'select',
        defaultValue: 'weekly',
        options: choices(['weekly', 'date', 'date_range']),
        required: true,
        ...optionalInTypes,
      },
      dayWhen('date', ({ type }) => type !== 'weekly'),
      dayWhen('endDate', ({ type }) => type === 'date_range'),
    ),
    {
      name: 'days',
      type: 'select',
      admin: { condition: when(({ type }) => type !== 'date') },
      hasMany: true,
      options: weekdayChoices(),
    },
    { name: 'closed', type: 'checkbox', defaultValue: false },
    {
      name: 'windows',
      type: 'array',
      admin: {
        ...summarized,
        condition: when(({ closed, windows }) => !closed || Boolean(windows?.length)),
      },
      fields: [hoursRow()],
    },
    {
      type: 'collapsible',
      admin: { condition: when(({ closed }) => !closed), initCollapsed: true },
      fields: [{ ...constraints('overrides'), label: false } as Field],
      label: label('fieldOverrides'),
    },
  ],
})

const group = (name: string, ...fields: Field[]): Field => ({
  name,
  type: 'group',
  fields: [row(...fields)],
})

const constraints = (name: string): Field => ({
  name,
  type: 'group',
  fields: [
    group(
      'duration',
      {
        name: 'allowed',
        type: 'number',
        hasMany: true,
        min: 1,
      },
      wholeNumber('min'),
      wholeNumber('max'),
    ),
    wholeNumber('grid', { max: 1440, min: 1 }),
    group('leadTime', wholeNumber('min'), wholeNumber('max', { max: 10_000_000 })),
    group('buffers', bufferField('before'), bufferField('after')),
  ],
})

export const policyFields = (): Field[] => [rules(), constraints('constraints')]
