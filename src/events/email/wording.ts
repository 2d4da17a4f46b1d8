import type { MessageKind } from '../../options/eventTypes.js'

export type Wording = { subject: string; text: string }

export const PLACEHOLDERS = [
  'name',
  'service',
  'resource',
  'when',
  'previousWhen',
  'location',
  'guests',
  'notes',
  'reason',
  'manageUrl',
] as const

export type Values = Record<(typeof PLACEHOLDERS)[number], string>

const PLACEHOLDER = /\{\{\s*([^{}\s]*)\s*\}\}/g

const placeholderOf = (typed: string): keyof Values | undefined =>
  PLACEHOLDERS.find((name) => name.toLowerCase() === typed.toLowerCase())

export const unknownPlaceholderIn = (text: string): string | undefined =>
  [...text.matchAll(PLACEHOLDER)].find(([, name]) => !placeholderOf(name!))?.[0]

/** In one pass, so that a value which looks like a placeholder stays as it is. */
export const fill = (text: string, values: Values): string =>
  text.replace(PLACEHOLDER, (whole, typed: string) => {
    const name = placeholderOf(typed)
    return name ? values[name] : whole
  })

export const TO_BOOKER: Record<MessageKind, Wording> = {
  requested: {
    subject: 'We have your request: {{service}}, {{when}}',
    text: 'Hello {{name}},\n\nThank you for your request. We will write again once it is confirmed.',
  },
  confirmed: {
    subject: 'Confirmed: {{service}}, {{when}}',
    text: 'Hello {{name}},\n\nYour booking is confirmed.',
  },
  moved: {
    subject: 'Changed: {{service}}, {{when}}',
    text: 'Hello {{name}},\n\nYour booking for {{previousWhen}} has changed. These are the new details.',
  },
  cancelled: {
    subject: 'Cancelled: {{service}}, {{when}}',
    text: 'Hello {{name}},\n\nYour booking has been cancelled.',
  },
  reminder: {
    subject: 'Reminder: {{service}}, {{when}}',
    text: 'Hello {{name}},\n\nThis is a reminder of your booking.',
  },
}

const TO_RESOURCE: Record<MessageKind, string> = {
  requested: '{{name}} has asked for a booking.',
  confirmed: 'A booking for {{name}} is confirmed.',
  moved: 'The booking for {{name}} on {{previousWhen}} has changed. These are the new details.',
  cancelled: 'You no longer have this booking for {{name}}.',
  reminder: 'This is a reminder of the booking for {{name}}.',
}

export const toResource = (kind: MessageKind): Wording => ({
  subject: kind === 'requested' ? 'Requested: {{service}}, {{when}}' : TO_BOOKER[kind].subject,
  text: TO_RESOURCE[kind],
})
