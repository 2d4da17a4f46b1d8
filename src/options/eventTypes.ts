/** What a webhook gets unless it names its `events`. */
export const USUAL_EVENT_TYPES = [
  'booking.created',
  'booking.confirmed',
  'booking.rescheduled',
  'booking.canceled',
  'booking.status_changed',
  'booking.expired',
  'payment.succeeded',
  'payment.refunded',
  'payment.failed',
  'waitlist.offered',
] as const

export const EVENT_TYPES = [...USUAL_EVENT_TYPES, 'booking.updated'] as const

export type EventType = (typeof EVENT_TYPES)[number]

export const MESSAGE_KINDS = [
  'requested',
  'confirmed',
  'moved',
  'changed',
  'cancelled',
  'declined',
  'reminder',
] as const

export type MessageKind = (typeof MESSAGE_KINDS)[number]

export type WebhookConfig = {
  /** Unset: all but `booking.updated`. */
  events?: EventType[]
  /** `whsec_` and then base64. */
  secret: string
  /** @default 10 */
  timeoutSeconds?: number
  url: string
}

export type Message = { html: string; subject: string; text: string }

export type MessageContext = {
  /** The resource gets a copy if `notifyResources` is set. */
  audience: 'booker' | 'resource'
  /** What would be sent without your template, with the staff's wording for the service. */
  defaultMessage: Message
  /** At depth 0, as it was when the event happened. */
  reservation: Record<string, unknown>
  /** What the placeholders stand for. They are plain text, so escape them for HTML. */
  values: Record<string, string>
}

export type NotificationsConfig = {
  /** The sender's address. Unset: the email adapter's. */
  from?: string
  /**
   * The language of the usual wording and of dates, unless a booking has a `bookerLocale`.
   * @default 'en-GB'
   */
  locale?: string
  /** Your page for seeing, moving or cancelling a booking. A customer, who signs in, has no token. A waitlist offer links there too. */
  manageUrl?: (args: {
    reservationId: number | string
    token?: string
  }) => Promise<string | undefined> | string | undefined
  /** Sends a copy to each of the booking's resources that has an `email`. */
  notifyResources?: boolean
  /**
   * Hours before the start at which to send a reminder.
   * @default [24]
   */
  reminders?: number[]
  /** Where answers to the mail go. Unset: to the sender. */
  replyTo?: string
  templates?: Partial<Record<MessageKind, (context: MessageContext) => Message | Promise<Message>>>
}
