import type { Field, PayloadRequest } from 'payload'

import type { MessageKind } from '../../options/eventTypes.js'

import { staffField } from '../../access/rules.js'
import { PLACEHOLDERS, TO_BOOKER, unknownPlaceholderIn } from '../../events/email/wording.js'
import { MESSAGE_KINDS } from '../../options/eventTypes.js'
import { label, say } from '../../translations/translate.js'

const KNOWN = PLACEHOLDERS.map((name) => `{{${name}}}`).join(', ')

function validate(value: unknown, { req }: { req: PayloadRequest }): string | true {
  const unknown = typeof value === 'string' && unknownPlaceholderIn(value)
  return unknown ? say(req, 'errorPlaceholder', { list: KNOWN, unknown }) : true
}

const isOn = (_: unknown, { enabled }: { enabled?: boolean }): boolean => enabled !== false

const messageField = (name: MessageKind): Field => ({
  name,
  type: 'group',
  fields: [
    { name: 'enabled', type: 'checkbox', defaultValue: true },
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
  admin: { description: label('helpMessages', { list: KNOWN }), hideGutter: true },
  fields: MESSAGE_KINDS.map(messageField),
})
