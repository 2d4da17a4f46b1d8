import type { Field } from 'payload'

import type { Extension } from '../../options/Extension.js'
import type { Options } from '../../options/types.js'

import { choices, wholeNumber } from '../../collections/fields/basicFields.js'
import { added } from '../../store/schema/addedFields.js'
import { DEFAULT_DEPOSIT } from '../checkout/dueNow.js'
import { followMoney, keepPaidBookings, requirePayment } from './reservationHooks.js'

export const SERVICE_FIELDS = ['payment', 'depositPercent', 'refundPercent']

const shownFor = (...kinds: string[]): { condition: (data: { payment?: string }) => boolean } => ({
  condition: ({ payment = '' }) => kinds.includes(payment),
})

export function additionsFor({ disabled }: Options): Extension['additions'] {
  const fields: Field[] = [
    {
      name: 'payment',
      type: 'select',
      defaultValue: 'none',
      options: choices(['none', 'deposit', 'full'], 'paymentKind'),
    },
    wholeNumber('depositPercent', {
      admin: shownFor('deposit'),
      defaultValue: DEFAULT_DEPOSIT,
      max: 100,
      min: 1,
    }),
    wholeNumber('refundPercent', {
      admin: shownFor('deposit', 'full'),
      defaultValue: 100,
      max: 100,
    }),
  ]
  const hooks = { beforeChange: [requirePayment, followMoney], beforeDelete: [keepPaidBookings] }
  return { reservations: disabled ? {} : { hooks }, services: { fields: fields.map(added) } }
}
