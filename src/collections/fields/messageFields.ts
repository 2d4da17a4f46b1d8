import type { Field } from 'payload'

import type { MessageKind } from '../../options/eventTypes.js'

import { staffField } from '../../access/rules.js'
import { PLACEHOLDERS, TO_BOOKER, unknownPlaceholderIn } from '../../events/email/wording.js'
import { MESSAGE_KINDS } from '../../options/eventTypes.js'

const KNOWN = PLACEHOLDERS.map((name) => `{{${name}}}`).join(', ')

function validate(value: unknown): string | true {
  const unknown = typeof value === 'string' && unknownPlaceholderIn(value)
  return unknown ? `${unknown} is not a placeholder. Use one of: ${KNOWN}.` : true
}

const isOn = (_: unknown, { enabled }: { enabled?: boolean }): boolean => enabled !== false

const messageField = (name: MessageKind): Field => ({
  name,
  type: 'group',
  fields: [
    { name: 'enabled', type: 'checkbox', defaultValue: true, label: 'Send this message' },
    {
      name: 'subject',
      type: 'text',
      admin: { condition: isOn, placeholder: TO_BOOKER[name].subject },
      validate,
    },
    {
      name: 'text',
      type: 'textarea',
      admin: { condition: isOn, placeholder: TO_BOOKER[name].text },
      validate,
    },
  ],
})

/** A service's own wording for the emails, and a switch for each. */
export const messagesField = (): Field => ({
  name: 'messages',
  type: 'group',
  access: staffField,
  admin: {
    description: `Empty: the usual wording. The booking's details follow the text. You can use ${KNOWN}.`,
  },
  fields: MESSAGE_KINDS.map(messageField),
})
