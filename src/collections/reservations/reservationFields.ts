import type { Field } from 'payload'

import type { Options } from '../../options/types.js'
import type { ReservationFields } from '../../store/rows.js'

import { nobody, secretField, staffField, systemField } from '../../access/rules.js'
import { isBlank } from '../../booking/input/readValues.js'
import { unlessOff } from '../../options/componentPaths.js'
import { NAME_KEYS } from '../../store/people/searchKeys.js'
import { added } from '../../store/schema/addedFields.js'
import { choices, inSidebar, row } from '../fields/basicFields.js'
import {
  bookerLocaleField,
  internalField,
  phoneKeyFields,
  validateEmail,
} from '../fields/personFields.js'
import { guestCountField, itemsField, stampFields } from '../fields/placementFields.js'
import { quoteFields } from '../fields/priceFields.js'
import { answersField } from '../fields/questionFields.js'
import { dateTimeField, zoneField } from '../fields/timeFields.js'
import { titleFields } from './titleFields.js'

function startTimeField({ components }: Options): Field {
  const field = dateTimeField('startTime', true)
  const picker = unlessOff('Field', components.availabilityTimeField)
  return {
    ...field,
    admin: { ...field.admin, components: { Cell: field.admin?.components?.Cell, ...picker } },
  }
}

const bookerFields = ({ components, slugs }: Options): Field[] => [
  {
    name: 'customer',
    type: 'relationship',
    admin: { components: unlessOff('Field', components.customerField) },
    relationTo: slugs.customers,
  },
  {
    name: 'guest',
    type: 'group',
    admin: {
      condition: ({ customer, guest }: ReservationFields) =>
        !customer || Object.values(guest ?? {}).some(Boolean),
      hideGutter: true,
    },
    fields: [
      row(
        { name: 'name', type: 'text', maxLength: 200 },
        { name: 'email', type: 'email', index: true, validate: validateEmail },
        { name: 'phone', type: 'text', maxLength: 50 },
      ),
    ],
  },
]

const overrideFields = (): Field[] => {
  const recorded = {
    access: { ...staffField, ...systemField },
    admin: {
      ...inSidebar,
      condition: ({ overriddenBy }: { overriddenBy?: string }) => Boolean(overriddenBy),
      readOnly: true,
    },
  }
  return [
    {
      name: 'overrideRules',
      type: 'checkbox',
      access: { create: staffField.create, update: staffField.update },
      admin: {
        ...inSidebar,
      },
    },
    { name: 'overriddenBy', type: 'text', ...recorded },
    { name: 'overriddenAt', type: 'date', ...recorded },
  ]
}

const keyFields = (): Field[] => [
  {
    name: 'idempotencyKey',
    type: 'text',
    admin: { hidden: true },
    hooks: {
      // To MongoDB's unique index, two empty values are a repeat.
      beforeChange: [
        ({ siblingData, value }) => void (isBlank(value) && delete siblingData.idempotencyKey),
      ],
    },
    maxLength: 255,
    unique: true,
  },
  {
    name: 'cancellationToken',
    type: 'text',
    access: secretField,
    admin: { hidden: true },
    index: true,
  },
  { name: 'guestKey', type: 'text', access: secretField, hidden: true, index: true },
  { name: 'holdKey', type: 'text', access: secretField, hidden: true, unique: true },
  ...phoneKeyFields(),
  internalField('acceptedViolations', 'json'),
  internalField('statusBefore'),
  { name: 'lastChange', type: 'json', access: secretField, hidden: true },
  internalField('reserveHistory', 'json'),
  ...[...NAME_KEYS, 'reserveSearch'].map((name) => internalField(name)),
  added({
    name: 'seriesId',
    type: 'text',
    access: systemField,
    admin: { hidden: true },
    index: true,
  }),
]

/** Payload copies the whole document twice for each field that it validates. What only the plugin writes needs none of that. */
const unvalidated = (field: Field): Field =>
  'access' in field && field.access?.create === nobody
    ? ({ ...field, validate: null } as unknown as Field)
    : field

export const reservationFields = (options: Options): Field[] => allFields(options).map(unvalidated)

function allFields(options: Options): Field[] {
  const { slugs, statusMachine } = options
  const timezone = zoneField()
  return [
    { name: 'service', type: 'relationship', relationTo: slugs.services, required: true },
    { name: 'resource', type: 'relationship', relationTo: slugs.resources, required: true },
    startTimeField(options),
    dateTimeField('endTime'),
    guestCountField(),
    ...bookerFields(options),
    { name: 'notes', type: 'textarea' },
    added({ name: 'staffNotes', type: 'textarea', access: staffField }),
    answersField(),
    itemsField(options),
    { name: 'metadata', type: 'json' },
    ...quoteFields(options),
    added({
      name: 'bookingCode',
      type: 'text',
      access: systemField,
      admin: { ...inSidebar, condition: ({ bookingCode }) => Boolean(bookingCode), readOnly: true },
      unique: true,
    }),
    {
      name: 'status',
      type: 'select',
      admin: inSidebar,
      defaultValue: statusMachine.defaultStatus,
      options: choices(statusMachine.statuses, 'status'),
    },
    {
      name: 'cancellationReason',
      type: 'textarea',
      admin: { ...inSidebar, condition: ({ status }) => status === statusMachine.cancelStatus },
    },
    { ...timezone, admin: { ...timezone.admin, ...inSidebar } },
    added(bookerLocaleField()),
    ...overrideFields(),
    added({
      name: 'erasedAt',
      type: 'date',
      access: systemField,
      admin: { ...inSidebar, condition: ({ erasedAt }) => Boolean(erasedAt), readOnly: true },
    }),
    {
      name: 'policyVersion',
      type: 'text',
      access: systemField,
      admin: {
        ...inSidebar,
        condition: ({ policyVersion }) => Boolean(policyVersion),
        readOnly: true,
      },
    },
    ...titleFields(options),
    ...stampFields(),
    ...keyFields(),
  ]
}
