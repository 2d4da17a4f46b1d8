import type { PayloadRequest, Where } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Id } from '../../engine/types.js'
import type { BookingEvent, Channel } from '../types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { insertRow, updateRow } from '../../store/writing/writeRows.js'

/** A resource's connection to one account or feed. */
export type Account = {
  accountId?: null | string
  attemptedAt?: null | string
  claimedUntil: string
  claims: number
  /** When it was disconnected, while its events are still being removed. */
  closedAt?: null | string
  /** Sealed, while a consent is awaited. */
  consent?: null | string
  createdAt: string
  /** Sealed. */
  credentials?: null | string
  dueAt?: null | string
  email?: null | string
  error?: null | string
  failures: number
  id: string
  /** Until then the provider is asked nothing. */
  pausedUntil?: null | string
  provider: string
  resource: Id
  state: 'closing' | 'connected' | 'lapsed' | 'pending'
  /** The digest of the OAuth state. */
  stateKey?: null | string
  syncedAt?: null | string
  updatedAt: string
}

/** A calendar or an event that fails waits for its own next try, and holds up nothing else. */
export type Trouble = { error?: null | string; failures?: null | number; retryAt?: null | string }

/** A calendar that is read. An account's primary calendar has the account's id. */
export type Calendar = Trouble & {
  account: string
  calendarId: string
  channel?: Channel | null
  id: string
  name?: null | string
  renewAt?: null | string
  resource: Id
  /** While it fails: when it was last read. */
  syncedAt?: null | string
  write?: boolean | null
}

/** An event that the plugin has written, or, with no `externalId`, may have. */
export type Link = Trouble & {
  account: string
  calendarId: string
  endTime: string
  event: BookingEvent
  externalId?: null | string
  /** The key that the event is created with. */
  id: string
  /** Which part of which booking it shows. */
  part: string
  reservation: string
}

export const findAccounts = (req: PayloadRequest, where: Where): Promise<Account[]> =>
  findRows(req, optionsOf(req).slugs.calendarAccounts, { sort: ['createdAt'], where })

export const findCalendars = (req: PayloadRequest, where: Where): Promise<Calendar[]> =>
  findRows(req, optionsOf(req).slugs.calendars, { sort: ['createdAt'], where })

export const findLinks = (req: PayloadRequest, where: Where): Promise<Link[]> =>
  findRows(req, optionsOf(req).slugs.calendarEvents, { where })

export const updateAccount = (
  req: PayloadRequest,
  id: string,
  data: Partial<Account>,
): Promise<void> => updateRow(req, optionsOf(req).slugs.calendarAccounts, id, data)

export const fromNow = (delay = 0): string => new Date(Date.now() + delay).toISOString()

export const isPast = (time?: null | string): boolean => !time || Date.parse(time) <= Date.now()

export async function addPending(
  req: PayloadRequest,
  fields: Partial<Account> & Pick<Account, 'provider' | 'resource'>,
): Promise<Account> {
  const account: Account = {
    ...fields,
    claimedUntil: new Date(0).toISOString(),
    claims: 0,
    createdAt: fromNow(),
    failures: 0,
    id: randomUUID(),
    state: 'pending',
    updatedAt: fromNow(),
  }
  await insertRow(req, optionsOf(req).slugs.calendarAccounts, account)
  return account
}
