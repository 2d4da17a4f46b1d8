import type { Field, PayloadRequest } from 'payload'

import type { MessageKind } from '../../options/eventTypes.js'

import { ownersField } from '../../access/owners.js'
import { PLACEHOLDERS, unknownPlaceholderIn, usualWording } from '../../events/email/wording.js'
import { MESSAGE_KINDS } from '../../options/eventTypes.js'
import { label, say } from '../../translations/translate.js'

const KNOWN = PLACEHOLDERS.map((name) => `{{${name}}}`).join(', ')

function validate(value: unknown, { req }: { req: PayloadRequest }): string | true {
  const unknown = typeof value === 'string' && unknownPlaceholderIn(value)
  return unknown ? say(req, 'errorPlaceholder', { list: KNOWN, unknown }) : true
}

const isOn = (_: unknown, { enabled }: { enabled?: boolean }): boolean => enabled !== false

const messageField = (name: MessageKind, locale?: string): Field => ({
  name,
  type: 'group',
  fields: [
    { name: 'enabled', type: 'checkbox', defaultValue: true },
    {
      name: 'subject',
      type: 'text',
      admin: { condition: isOn, placeholder: usualWording(name, 'booker', locale).subject },
      validate,
    },
    {
      name: 'text',
      type: 'textarea',
      admin: { condition: isOn, placeholder: usualWording(name, 'booker', locale).text },
      validate,
    },
  ],
})

/** A service's own wording for the emails, and a switch for each. */
export const messagesField = (locale?: string): Field => ({
  name: 'messages',
  type: 'group',
  access: ownersField,
  admin: { description: label('helpMessages', { list: KNOWN }), hideGutter: true },
  fields: MESSAGE_KINDS.map((kind) => messageField(kind, locale)),
})
