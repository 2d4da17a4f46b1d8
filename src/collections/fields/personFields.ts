import type { EmailField, Field, PayloadRequest } from 'payload'

import { validations } from 'payload'

import { secretField } from '../../access/rules.js'
import { isBlank } from '../../booking/input/readValues.js'
import { emailKeyOf } from '../../engine/people.js'
import { say } from '../../translations/translate.js'
import { inSidebar } from './basicFields.js'

/** For a value that the plugin works out and nobody reads. */
export const internalField = (
  name: string,
  type: 'json' | 'text' = 'text',
): Field & { name: string } =>
  ({ name, type, access: secretField, hidden: true }) as Field & { name: string }

export const phoneKeyFields = (): (Field & { name: string })[] => [
  internalField('phoneKey'),
  { ...internalField('phoneTail'), index: true } as Field & { name: string },
]

/** Payload's own rule knows no international domains, and so is given the ASCII form. */
export const validateEmail: EmailField['validate'] = (value, args) =>
  validations.email(emailKeyOf(value) ?? value, args)

export function canonicalLocale(value: unknown): string | undefined {
  try {
    return typeof value === 'string' && value.length <= 35
      ? Intl.getCanonicalLocales(value.trim().replace('_', '-'))[0]
      : undefined
  } catch {
    return undefined
  }
}

export const bookerLocaleField = (): Field => ({
  name: 'bookerLocale',
  type: 'text',
  admin: { ...inSidebar, placeholder: 'de' },
  hooks: { beforeChange: [({ value }) => (isBlank(value) ? null : canonicalLocale(value))] },
  validate: (value: unknown, { req }: { req: PayloadRequest }) =>
    isBlank(value) || canonicalLocale(value) !== undefined || say(req, 'errorLocale'),
})
