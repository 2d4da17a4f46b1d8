import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Consumer, Outcome } from '../../events/types.js'
import type { Account } from '../accounts/rows.js'
import type { AnyCalendarProvider } from '../types.js'

import { SECOND } from '../../engine/time/units.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { findAccounts, findCalendars } from '../accounts/rows.js'
import { withAccount } from '../accounts/withAccount.js'
import { withClient } from '../accounts/withClient.js'
import { pushBookings } from './pushBookings.js'

/** A resource writes to one calendar of each provider at most. */
async function findWriters(
  req: PayloadRequest,
  provider: string,
  resources: Id[],
): Promise<Account[]> {
  const calendars = await findCalendars(req, {
    resource: { in: resources },
    write: { equals: true },
  })
  if (calendars.length === 0) return []
  return findAccounts(req, {
    id: { in: calendars.map(({ account }) => account) },
    provider: { equals: provider },
    state: { not_equals: 'closing' },
  })
}

export const calendarConsumer = ({ name }: AnyCalendarProvider): Consumer => ({
  key: `calendar-${name}`,

  async plan(req, { booking, previous, topics }) {
    const isChange = (topic: string): boolean =>
      topic === 'deletion' || (topic.startsWith('booking.') && topic !== 'booking.expired')
    if (!topics.some(isChange)) return []
    const writers = await findWriters(req, name, [
      ...resourcesOf(booking),
      ...resourcesOf(previous),
    ])
    return writers.map(({ email, resource }) => ({
      recipient: email,
      resource: String(resource),
      topic: `calendar.${name}`,
    }))
  },

  async send(req, { event, resource }) {
    const [writer] = await findWriters(req, name, [resource!])
    const gone = { skipped: 'The calendar has been disconnected.' }
    if (!writer) return gone
    const outcome = await withAccount(req, writer.id, async (account, signal): Promise<Outcome> => {
      if (account.state === 'closing') return gone
      if (account.state === 'lapsed') return { skipped: 'It will be written after a reconnect.' }
      await withClient(req, account, signal, (open) => pushBookings(open, { only: event }))
      return {}
    })
    return outcome ?? gone
  },
  timeout: 45 * SECOND,
})
