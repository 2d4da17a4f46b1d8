/** What `connect` returned, or what was last saved. It is stored encrypted. */
export type Credentials = string

export type ExternalCalendar = {
  /** By Google's names, such as `owner`, `writer` or `reader`. */
  accessRole: string
  id: string
  primary: boolean
  summary: string
}

export const isWritable = ({ accessRole }: ExternalCalendar): boolean =>
  ['owner', 'writer', 'writerWithoutPrivateAccess'].includes(accessRole)

/** An event that takes up time. */
export type BusyEvent = {
  /** Unique in its calendar, also between the occurrences of a series. */
  id: string
  /** The `key` that it was created with, if the provider can tell. */
  key?: string
} & (
  | { end: number; start: number }
  /** `YYYY-MM-DD`. The end date is not included. With no zone, the resource's is meant. */
  | { endDate: string; startDate: string; timeZone?: string }
)

/** A booking as it is written to a calendar. The times are ISO instants. */
export type BookingEvent = {
  description: string
  end: string
  location: string
  start: string
  summary: string
}

export type Channel = { expiresAt: number; id: string; resourceId?: string }

/** One account's calendars. Its methods throw `CalendarError`. */
export type CalendarClient = {
  /** `key` is lower-case hex, and one key makes at most one event. Undefined: the key is spent. */
  createEvent: (calendarId: string, key: string, event: BookingEvent) => Promise<string | undefined>
  /** An event that has gone already counts as deleted. */
  deleteEvent: (calendarId: string, id: string) => Promise<void>
  /** The id of the event that a `createEvent` whose answer was lost has made, if it made one. */
  findEvent: (calendarId: string, key: string, event: BookingEvent) => Promise<string | undefined>
  /** All of them, or an error. A part would free the time of the rest. `timeZone` is the resource's. */
  listBusy: (
    calendarId: string,
    range: { end: number; start: number; timeZone?: string },
  ) => Promise<BusyEvent[]>
  listCalendars: () => Promise<ExternalCalendar[]>
  /** Ends the account's grant. */
  revoke?: () => Promise<void>
  unwatch?: (channel: Channel) => Promise<void>
  /** False if the event has gone. */
  updateEvent: (calendarId: string, id: string, event: BookingEvent) => Promise<boolean>
  /** Asks for notifications that carry `secret`, in place of the `previous` channel's. */
  watch?: (
    calendarId: string,
    request: { address: string; previous?: Channel; secret: string },
  ) => Promise<Channel>
}

/** What a provider's notification says: `renew` that its channel needs it, `hello` nothing. */
export type Notice = { kind: 'change' | 'hello' | 'renew'; secret: unknown }

export type CalendarProvider = {
  /** Trades the callback's code for credentials. */
  connect: (grant: {
    code: string
    codeVerifier: string
    redirectUri: string
  }) => Promise<{ accountId: string; credentials?: Credentials; email: string }>
  /** The consent page. `codeChallenge` is PKCE's, by S256. */
  consentUrl: (request: {
    codeChallenge: string
    redirectUri: string
    state: string
  }) => Promise<string>
  label: string
  /** Called at start-up, to fail early if an SDK is missing. */
  load?: () => Promise<unknown>
  /** Names it in routes and in stored connections. */
  name: string
  open: (access: {
    credentials: Credentials
    save: (credentials: Credentials) => Promise<void>
    signal: AbortSignal
  }) => Promise<CalendarClient>
  /** `echo` is answered as plain text, for a provider that checks the address that way. */
  readNotification?: (request: { body: unknown; headers: Headers; query: URLSearchParams }) => {
    echo?: string
    notices: Notice[]
  }
}

/** What staff type to connect a provider that has no consent page. */
export type SignIn = { password?: string; url: string; username?: string }

/** A provider that is connected at once, by an address, and is polled. */
export type DirectCalendarProvider = Pick<CalendarProvider, 'label' | 'load' | 'name' | 'open'> & {
  /** Nothing is ever written to it. */
  isReadOnly?: boolean
  /** Whether it takes a name and a password besides the address. */
  needsPassword?: boolean
  /** Checks what was typed. `email` is shown to staff; the same `accountId` again renews a connection. `calendarId` is one that the address names. */
  signIn: (
    given: SignIn,
    signal: AbortSignal,
  ) => Promise<{ accountId: string; calendarId?: string; credentials: Credentials; email: string }>
}

export type AnyCalendarProvider = CalendarProvider | DirectCalendarProvider

export const isDirect = (provider: AnyCalendarProvider): provider is DirectCalendarProvider =>
  'signIn' in provider && !('consentUrl' in provider)

export const writes = (provider: AnyCalendarProvider): boolean =>
  !(isDirect(provider) && provider.isReadOnly)

export type CalendarSyncConfig = {
  /**
   * How far ahead busy time is read.
   * @default 366
   */
  days?: number
  /**
   * Minutes between scheduled syncs.
   * @default 5
   */
  intervalMinutes?: number
  providers: AnyCalendarProvider[]
  /**
   * Whether to ask for push notifications, where `serverURL` is a public https address.
   * @default true
   */
  push?: boolean
  /** Where the browser goes after consent. Unset: the resource's page in the admin panel. */
  returnUrl?: string
}

declare module '../options/types.js' {
  interface FeatureOptions {
    /** Sync with the resources' calendars at Google, Outlook and CalDAV servers, and with feeds. */
    calendarSync?: CalendarSyncConfig
  }
}

declare module '../options/collectionNames.js' {
  interface FeatureCollections {
    calendarAccounts: true
    calendarEvents: true
    calendars: true
  }
}
