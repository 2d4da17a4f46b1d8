import type { CollectionConfig, CollectionSlug, Field, PayloadRequest } from 'payload'

import type { StatusMachineConfig } from '../engine/status.js'
import type { Zone } from '../engine/time/Zone.js'
import type { ReservationCalendarConfig, ReservationComponentOverrides } from './adminTypes.js'
import type { CollectionName, PublicCollection } from './collectionNames.js'
import type { NotificationsConfig, WebhookConfig } from './eventTypes.js'
import type { Extension } from './Extension.js'
import type {
  MultiTenantConfig,
  ResourceOwnerModeConfig,
  SharingOptions,
  StaffProvisioningConfig,
} from './sharingTypes.js'

type Doc = Record<string, unknown>
type Hook<Args, Result = void> = (args: { req: PayloadRequest } & Args) => Promise<Result> | Result

/** They run inside the write's transaction, so before it is committed. */
export type ReservationPluginHooks = {
  afterBookingCancel?: Hook<{ doc: Doc }>[]
  afterBookingConfirm?: Hook<{ doc: Doc }>[]
  /** `doc` holds a guest's `cancellationToken`. Throwing takes the booking back. */
  afterBookingCreate?: Hook<{ doc: Doc }>[]
  afterStatusChange?: Hook<{ doc: Doc; newStatus: string; previousStatus: string }>[]
  beforeBookingCancel?: Hook<{ doc: Doc; reason?: string }>[]
  beforeBookingConfirm?: Hook<{ doc: Doc; newStatus: string }>[]
  /** Returns the data to book, which is then checked like any other. */
  beforeBookingCreate?: Hook<{ data: Doc }, Doc>[]
}

/** Hooks run after the plugin's own, and `access` replaces the rules that it names. */
export type CollectionOverride = Omit<
  Partial<CollectionConfig>,
  'fields' | 'slug' | 'timestamps'
> & {
  fields?: (args: { defaultFields: Field[] }) => Field[]
}

/** `start` and `end` are ISO date-times. */
export type ExternalBusyInterval = { end: string; label?: string; start: string }

export type GetExternalBusy = (args: {
  end: Date
  req: PayloadRequest
  resourceId: number | string
  start: Date
}) => Promise<ExternalBusyInterval[]>

export type RateLimitConfig = {
  /** The caller's address, from a header that your own proxy sets. */
  getClientAddress?: Hook<unknown, null | string | undefined>
  /** The most items in a customer's or guest's booking, besides those that its service requires. */
  maxItems?: number
  /** Writes per window from one address. Needs `getClientAddress`. */
  perAddress?: number
  /** Writes per window by one signed-in customer. */
  perCustomer?: number
  /** Writes per window for one guest email or phone number. */
  perGuest?: number
  /** @default 60 */
  windowMinutes?: number
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Each feature's folder adds its own.
export interface FeatureOptions {}

export type ReservationPluginConfig = FeatureOptions & {
  /** Replaces the default rule for each operation that it names. */
  access?: Partial<Record<PublicCollection, CollectionConfig['access']>>
  /** @default 'Reservations' */
  adminGroup?: string
  /**
   * Whether people may book without an account. Each service can decide otherwise.
   * @default false
   */
  allowGuestBooking?: boolean
  /** How the admin panel's calendar opens and looks. */
  calendar?: ReservationCalendarConfig
  /**
   * Hours before the start after which customers can no longer cancel or move.
   * @default 24
   */
  cancellationNoticePeriod?: number
  collectionOverrides?: Partial<Record<PublicCollection, CollectionOverride>>
  /** Replaces or turns off admin components. Run `payload generate:importmap` after a change. */
  components?: ReservationComponentOverrides
  /** Logs `reserve_debug` traces of slot searches and booking checks. */
  debug?: boolean
  /** An ISO 4217 code, such as `EUR`. It turns prices on. A location can have its own. */
  currency?: string
  /**
   * Minutes kept free after a booking whose service leaves both buffers empty.
   * @default 0
   */
  defaultBufferTime?: number
  /** Keeps the collections, so that the schema stays, and drops the routes and the rules. */
  disabled?: boolean
  /**
   * Whether an inactive service or resource is refused.
   * @default true
   */
  enforceActive?: boolean
  /**
   * Whether customers and guests must book within opening hours and in the future.
   * @default true
   */
  enforceSchedule?: boolean
  /** @deprecated Use `collectionOverrides.reservations.fields`. */
  extraReservationFields?: Field[]
  /** Busy time kept elsewhere. Called once per resource and request; a failure counts as none. */
  getExternalBusy?: GetExternalBusy
  hooks?: ReservationPluginHooks
  /** Who runs the business. By default, whoever may enter the admin panel. */
  isStaff?: Hook<unknown, boolean>
  /** The plugin's tasks are in the Payload queue `reserve`. */
  jobs?: {
    /**
     * Whether that queue runs by itself, every minute. Turn it off on serverless hosts.
     * @default true
     */
    autoRun?: boolean
  }
  /** The choices for a schedule exception's type. */
  leaveTypes?: string[]
  /**
   * The longest flexible booking, in minutes.
   * @default 1440
   */
  maxFlexibleDuration?: number
  /** The names that `@payloadcms/plugin-multi-tenant` uses, if you have changed them. */
  multiTenant?: MultiTenantConfig
  /** Emails and reminders, through the config's email adapter. `true` takes the defaults. */
  notifications?: boolean | NotificationsConfig
  /** Caps on writes by customers and guests. */
  rateLimit?: RateLimitConfig
  /** Gives each resource an owner, who sees only their own. */
  resourceOwnerMode?: ResourceOwnerModeConfig
  /** The choices for a resource's type. The first is the default. */
  resourceTypes?: string[]
  /** Short claims on a slot, for the time that a checkout takes. */
  slotHolds?: {
    /** @default false */
    enabled?: boolean
    /** @default 5 */
    maxActivePerCustomer?: false | number
    /** @default false */
    requireAuth?: boolean
    /** @default 10 */
    ttlMinutes?: number
  }
  /** Minutes between listed starts. Unset: the booking's length. */
  slotInterval?: number
  slugs?: Partial<Record<CollectionName, string>>
  /** Makes a resource for each user who gains a staff role. Needs `resourceOwnerMode`. */
  staffProvisioning?: StaffProvisioningConfig
  /** Keys that are left out keep their defaults. */
  statusMachine?: Partial<StatusMachineConfig>
  /**
   * The IANA zone of resources that have none of their own or from their location.
   * @default 'UTC'
   */
  timezone?: string
  /** An existing auth collection to hold the customers, in place of the plugin's own. */
  userCollection?: string
  /** For a captcha. Asked before a visitor with no account books or holds; false refuses them. */
  verifyVisitor?: Hook<unknown, boolean>
  /** Addresses that are sent each event, signed as Standard Webhooks specifies. */
  webhooks?: WebhookConfig[]
  /**
   * A booking change that takes longer, hooks included, is rolled back and answers 503.
   * @default 30
   */
  writeTimeoutSeconds?: number
}

type Optional =
  | 'currency'
  | 'adminGroup'
  | keyof FeatureOptions
  | 'getExternalBusy'
  | 'isStaff'
  | 'rateLimit'
  | 'slotInterval'
  | 'userCollection'
  | 'verifyVisitor'
type Reshaped =
  | keyof SharingOptions
  | 'components'
  | 'jobs'
  | 'notifications'
  | 'slotHolds'
  | 'slugs'
  | 'statusMachine'
  | 'timezone'

/** The options with their defaults filled in. */
export type Options = Pick<ReservationPluginConfig, Optional> &
  Required<Omit<ReservationPluginConfig, Optional | Reshaped>> &
  SharingOptions & {
    /** Without `reservationDetail` the calendar uses its own. */
    components: Pick<ReservationComponentOverrides, 'reservationDetail'> &
      Required<Omit<ReservationComponentOverrides, 'reservationDetail'>>
    /** Those of the features that are on. */
    extensions: Extension[]
    /** Whether there are holds, for `slotHolds` or for a feature. */
    hasHolds: boolean
    /** Whether anything receives events. */
    hasOutbox: boolean
    jobs: { autoRun: boolean }
    notifications?: NotificationsConfig
    slotHolds: {
      enabled: boolean
      maxActivePerCustomer: number
      requireAuth: boolean
      ttlMinutes: number
    }
    slugs: Record<CollectionName, CollectionSlug>
    statusMachine: StatusMachineConfig
    zone: Zone
  }
