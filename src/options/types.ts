import type { CollectionConfig, CollectionSlug, Field, PayloadRequest } from 'payload'

import type { Interval } from '../engine/intervals.js'
import type { Occupancy } from '../engine/Occupancy.js'
import type { Balance, Quote } from '../engine/prices.js'
import type { StatusMachineConfig } from '../engine/status.js'
import type { Zone } from '../engine/time/Zone.js'
import type { Catalog, Id, Part } from '../engine/types.js'
import type { WaitlistEntry } from '../sdk/waitlistTypes.js'
import type { ReservationCalendarConfig, ReservationComponentOverrides } from './adminTypes.js'
import type { NotificationsConfig, WebhookConfig } from './eventTypes.js'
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

/** The collections that staff work with, which a host may adjust. */
export type PublicCollection =
  | 'blocks'
  | 'customers'
  | 'deliveries'
  | 'groups'
  | 'locations'
  | 'policies'
  | 'reservations'
  | 'resources'
  | 'schedules'
  | 'services'

export type CollectionName =
  | 'events'
  | 'holds'
  | 'locks'
  | 'media'
  | 'policyVersions'
  | 'rateCounters'
  | 'replays'
  | keyof FeatureCollections
  | PublicCollection

/* eslint-disable @typescript-eslint/no-empty-object-type -- Each feature's folder adds its own. */
export interface FeatureOptions {}
export interface FeatureCollections {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** What a feature adds to one of the core's collections. */
export type Addition = {
  fields?: Field[]
  hooks?: CollectionConfig['hooks']
  /** The feature's collections that keep a document from being deleted, each with its fields. */
  referrers?: Partial<Record<CollectionName, string[]>>
}

export type ClaimQuery = {
  catalog: Catalog
  /** Staff are moving several bookings at once, whose places are not free in between. */
  isMovingMany: boolean
  occupancy: Occupancy
  /** The claim that is being turned into a booking. */
  own?: Id
  range: Interval
}

/** A class as it is, and where it goes if it is moved and not cancelled. */
export type ClassChange = { from: Part; to?: Part }

export type AdminPage = { Component: string; NavLink: string; path: `/${string}` }

export type Panel = 'calendar' | 'detail' | 'roster'

/** Where a feature reaches into the core. */
export type Extension = {
  /** Adds the places that the feature keeps from others. A booking asks under its locks. */
  addClaims?: (req: PayloadRequest, query: ClaimQuery) => Promise<void>
  additions?: Partial<Record<PublicCollection, Addition>>
  /** After a hold has been released, which passes no collection's hooks. */
  afterRelease?: (req: PayloadRequest, range?: Interval) => Promise<void>
  /** What has been paid for a booking. */
  balanceOf?: (
    req: PayloadRequest,
    booking: { id: Id; quote?: null | Quote; status?: null | string },
  ) => Promise<Balance | undefined>
  /** Runs under the class's locks. */
  beforeClassChange?: (req: PayloadRequest, change: ClassChange) => Promise<void>
  /** What a customer or guest must pay before they have a booking at this price. */
  dueNow?: (req: PayloadRequest, quote: Quote, catalog: Catalog) => number
  /** The money that has moved for these bookings. A refund's amount is negative. */
  keptFor?: (
    req: PayloadRequest,
    bookings: Id[],
  ) => Promise<{ amount: number; booking: Id; currency: string; date: string }[]>
  /** Client components for above the calendar, and the foot of a booking's drawer and of a roster. */
  panels?: Partial<Record<Panel, string>>
  /** Its collections whose rows belong to a tenant. */
  perTenant?: CollectionName[]
  /** Its collections that name a `customer` or a `guest`, for export and erasure. */
  personal?: CollectionName[]
  /** Its fields on a service that `Service.extras` and `/catalog` have. */
  serviceFields?: string[]
  /** A page of the admin panel, and its link in the navigation. */
  view?: AdminPage
  /** The queues that a customer is in. */
  waitingOf?: (req: PayloadRequest, customer: Id) => Promise<WaitlistEntry[]>
  /** Brings the resources' blocks up to date, for `syncExternal`. */
  refreshBusy?: (req: PayloadRequest, resources: Id[]) => Promise<void>
}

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
