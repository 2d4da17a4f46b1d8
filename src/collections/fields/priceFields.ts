import type { Field, PayloadRequest } from 'payload'

import type { Options } from '../../options/types.js'

import { staffField } from '../../access/rules.js'
import { isBlank } from '../../booking/input/readValues.js'
import { findCurrency } from '../../engine/money.js'
import { added } from '../../store/schema/addedFields.js'
import { say } from '../../translations/translate.js'
import { choices, row } from './basicFields.js'
import { clockField, dayField, weekdayChoices } from './timeFields.js'

// Each of these is there only while prices are on.

export function priceFields({ currency, slugs }: Options): Field[] {
  const fields: Field[] = [
    {
      name: 'priceUnit',
      type: 'select',
      defaultValue: 'booking',
      options: choices(['booking', 'hour', 'day'], 'priceUnit'),
    },
    { name: 'pricePerGuest', type: 'checkbox' },
    {
      name: 'priceRules',
      type: 'array',
      fields: [
        row(
          { name: 'price', type: 'number', min: 0, required: true },
          { name: 'resource', type: 'relationship', relationTo: slugs.resources },
          { name: 'days', type: 'select', hasMany: true, options: weekdayChoices() },
        ),
        row(
          dayField('fromDate', false),
          dayField('toDate', false, 'fromDate'),
          clockField('fromTime', '00:00', false),
          clockField('toTime', '24:00', false),
        ),
      ],
    },
  ]
  return currency ? fields.map(added) : []
}

export function currencyFields({ currency }: Options): Field[] {
  const field: Field = {
    name: 'currency',
    type: 'text',
    admin: { placeholder: currency },
    hooks: { beforeChange: [({ value }) => (isBlank(value) ? null : findCurrency(value))] },
    validate: (value: unknown, { req }: { req: PayloadRequest }) =>
      isBlank(value) || findCurrency(value) !== undefined || say(req, 'errorCurrency'),
  }
  return currency ? [added(field)] : []
}

/** It is in no form, so that saving a stale one cannot bring an old price back. */
export function quoteFields({ currency }: Options): Field[] {
  const access = { create: staffField.create, update: staffField.update }
  return currency
    ? [added<Field>({ name: 'quote', type: 'json', access, admin: { disabled: true } })]
    : []
}
