import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionConfig,
  Field,
} from 'payload'

import type { Options } from '../options/types.js'

import { isStaff } from '../access/isStaff.js'
import { nobody, systemField } from '../access/rules.js'
import { flushOutbox } from '../events/flushOutbox.js'
import { inBackground } from '../events/inBackground.js'
import { afterCommit } from '../store/transactions/afterCommit.js'
import { adjust } from './adjust.js'
import { choices } from './fields/basicFields.js'
import { dateTimeField } from './fields/timeFields.js'

const shown = <T extends Field & { name: string }>(field: T): T => ({
  ...field,
  access: systemField,
  admin: { ...field.admin, readOnly: true },
})
const kept = (field: Field & { name: string }): Field =>
  ({ ...field, access: systemField, hidden: true }) as Field

const queueAgain: CollectionBeforeChangeHook = ({ data }) =>
  data.resend
    ? { ...data, dueAt: new Date().toISOString(), failures: 0, resend: false, state: 'pending' }
    : data

const sendSoon: CollectionAfterChangeHook = ({ req }) =>
  afterCommit(req, () => inBackground(flushOutbox(req.payload)))

/** Each webhook, email and calendar update, and how it went. */
export const deliveries = (options: Options): CollectionConfig =>
  adjust('deliveries', options, {
    access: { create: nobody, delete: nobody, read: isStaff, update: isStaff },
    admin: {
      defaultColumns: ['topic', 'recipient', 'reservation', 'state', 'detail', 'createdAt'],
      listSearchableFields: ['recipient', 'reservation', 'topic'],
      useAsTitle: 'topic',
    },
    defaultSort: '-createdAt',
    disableDuplicate: true,
    fields: [
      { name: 'id', type: 'text', access: systemField, admin: { hidden: true } },
      shown({ name: 'topic', type: 'text' }),
      shown({ name: 'recipient', type: 'text' }),
      shown({ name: 'reservation', type: 'text', index: true }),
      shown({
        name: 'state',
        type: 'select',
        options: choices(['pending', 'delivered', 'skipped', 'failed']),
      }),
      shown({ name: 'attempts', type: 'number' }),
      shown(dateTimeField('attemptedAt')),
      shown({ name: 'detail', type: 'text' }),
      shown({
        ...dateTimeField('dueAt'),
        admin: { ...dateTimeField('dueAt').admin, condition: ({ state }) => state === 'pending' },
      }),
      {
        name: 'resend',
        type: 'checkbox',
        admin: { position: 'sidebar' },
      },
      kept({ name: 'consumer', type: 'text' }),
      kept({ name: 'event', type: 'json' }),
      kept({ name: 'failures', type: 'number' }),
      kept({ name: 'lane', type: 'text', index: true }),
      kept({ name: 'position', type: 'number' }),
      kept({ name: 'resource', type: 'text' }),
    ],
    layout: {
      tabDetails: ['topic recipient reservation', 'state attempts', 'attemptedAt dueAt', 'detail'],
    },
    hooks: { afterChange: [sendSoon], beforeChange: [queueAgain] },
    indexes: [{ fields: ['state', 'consumer', 'dueAt'] }],
    lockDocuments: false,
  })
