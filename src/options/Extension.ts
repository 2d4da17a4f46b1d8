import type { CollectionConfig, Field, PayloadRequest } from 'payload'

import type { Interval } from '../engine/intervals.js'
import type { Occupancy } from '../engine/Occupancy.js'
import type { Balance, Quote } from '../engine/prices.js'
import type { Catalog, Id, Part } from '../engine/types.js'
import type { WaitlistEntry } from '../sdk/waitlistTypes.js'
import type { CollectionName, PublicCollection } from './collectionNames.js'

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
