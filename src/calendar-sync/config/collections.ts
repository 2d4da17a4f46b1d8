import type { CollectionConfig, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { internal, key } from '../../collections/internalCollections.js'

const all = (type: 'date' | 'number' | 'text', ...names: string[]): Field[] =>
  names.map((name) => ({ name, type }) as Field)

const indexed = (name: string): Field => ({ name, type: 'text', index: true })

const troubleFields = (): Field[] => [
  ...all('text', 'error'),
  ...all('number', 'failures'),
  ...all('date', 'retryAt'),
]

/** What calendar sync keeps. Its routes are the only way in. */
export function calendarCollections({ slugs }: Options): CollectionConfig[] {
  const resource = (): Field => ({
    name: 'resource',
    type: 'relationship',
    index: true,
    relationTo: slugs.resources,
  })
  const accounts = internal(slugs.calendarAccounts, [
    key(),
    resource(),
    indexed('stateKey'),
    ...all('text', 'provider', 'state', 'accountId', 'email', 'credentials', 'consent', 'error'),
    ...all('date', 'dueAt', 'attemptedAt', 'syncedAt', 'pausedUntil', 'claimedUntil', 'closedAt'),
    ...all('number', 'claims', 'failures'),
  ])
  const calendars = internal(slugs.calendars, [
    key(),
    resource(),
    indexed('account'),
    ...all('text', 'calendarId', 'name'),
    { name: 'write', type: 'checkbox' },
    { name: 'channel', type: 'json' },
    ...all('date', 'renewAt', 'syncedAt'),
    ...troubleFields(),
  ])
  const events = internal(slugs.calendarEvents, [
    key(),
    indexed('reservation'),
    ...all('text', 'account', 'calendarId', 'part', 'externalId'),
    { name: 'event', type: 'json' },
    { name: 'endTime', type: 'date' },
    ...troubleFields(),
  ])
  return [accounts, calendars, { ...events, indexes: [{ fields: ['account', 'endTime'] }] }]
}
