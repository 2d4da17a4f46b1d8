import type { CollectionConfig, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { isStaff } from '../../access/isStaff.js'
import { closed } from '../../access/rules.js'
import { withinTenant } from '../../access/tenants.js'
import { choices, row } from '../../collections/fields/basicFields.js'
import { internalField } from '../../collections/fields/personFields.js'
import { withLabels } from '../../collections/fields/withLabels.js'
import { client } from '../../options/componentPaths.js'
import { inEveryLanguage } from '../../translations/languages.js'
import { label } from '../../translations/translate.js'

/** Staff read it. Only the plugin writes it, and nothing that has moved money is ever deleted. */
export function paymentsCollection({ adminGroup, slugs }: Options): CollectionConfig {
  const hidden = { admin: { hidden: true } }
  const fields: Field[] = [
    { name: 'id', type: 'text', ...hidden },
    row(
      { name: 'type', type: 'select', options: choices(['payment', 'refund'], 'payment') },
      {
        name: 'status',
        type: 'select',
        options: choices(['pending', 'succeeded', 'failed', 'expired']),
      },
      { name: 'reservation', type: 'relationship', relationTo: slugs.reservations },
    ),
    row(
      { name: 'amount', type: 'number', admin: { components: { Cell: client('AmountCell') } } },
      { name: 'currency', type: 'text' },
    ),
    row({ name: 'provider', type: 'text' }, { name: 'providerId', type: 'text', index: true }),
    { name: 'failure', type: 'textarea' },
    { name: 'needsAttention', type: 'checkbox', index: true, ...hidden },
    { name: 'cause', type: 'text', ...hidden },
    ...['charge', 'payment'].map((name): Field => ({ name, type: 'text', index: true, ...hidden })),
    ...['attempts', 'refundPercent'].map((name): Field => ({ name, type: 'number', ...hidden })),
    ...['dueAt', 'settledAt'].map((name): Field => ({
      name,
      type: 'date',
      index: true,
      ...hidden,
    })),
    ...['bookerKey', 'url'].map((name) => internalField(name)),
    { ...internalField('twinKey'), index: true } as Field,
    ...['order', 'place'].map((name) => internalField(name, 'json')),
  ]
  return {
    slug: slugs.payments,
    access: withinTenant('payments', { ...closed, read: isStaff }),
    admin: {
      defaultColumns: [
        'createdAt',
        'type',
        'amount',
        'status',
        'reservation',
        'provider',
        'failure',
      ],
      group: adminGroup ?? inEveryLanguage('group'),
      listSearchableFields: ['providerId', 'charge'],
    },
    defaultSort: '-createdAt',
    disableDuplicate: true,
    fields: withLabels(fields, 'payments'),
    labels: { plural: label('payments'), singular: label('paymentPayment') },
    lockDocuments: false,
  }
}
