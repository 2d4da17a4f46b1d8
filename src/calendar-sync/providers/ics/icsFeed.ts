import { unescape } from 'node:querystring'

import type { BusyEvent, DirectCalendarProvider } from '../../types.js'
import type { NetworkConfig } from '../network/readAddress.js'
import type { BusyQuery } from './readBusyEvents.js'

import { digest } from '../../../booking/requests/secrets.js'
import { DAY } from '../../../engine/time/units.js'
import { pace } from '../../../pacing/pace.js'
import { CalendarError } from '../../CalendarError.js'
import { guardedFetch, toFailure } from '../network/guardedFetch.js'
import { readAddress, readAllowHosts } from '../network/readAddress.js'
import { readBusyEvents } from './readBusyEvents.js'

export type IcsFeedConfig = NetworkConfig

const readOnly = (): Promise<never> =>
  Promise.reject(new CalendarError('A feed cannot be written to.'))

/** Any iCalendar address, such as a rental site's. It is only read. */
export function icsFeed(config: IcsFeedConfig = {}): DirectCalendarProvider {
  const allowHosts = readAllowHosts('icsFeed', config)

  async function read(
    address: string,
    wanted: BusyQuery,
    signal: AbortSignal,
  ): Promise<BusyEvent[]> {
    const url = new URL(address)
    const [username = '', password = ''] = [url.username, url.password].map((each) =>
      unescape(each),
    )
    url.username = url.password = ''
    const login = username ? { home: url, password, username } : undefined
    const headers = { accept: 'text/calendar, */*;q=0.5' }
    const reply = await guardedFetch(url, { headers }, { allowHosts, login, signal })
    if (reply.status !== 200) throw toFailure(reply)
    return pace(readBusyEvents(reply.body, wanted))
  }
  const siteOf = (address: string): string => new URL(address).hostname.replace(/^www\./, '')

  return {
    name: 'ics',
    isReadOnly: true,
    label: 'iCal',

    async signIn({ url }, signal) {
      const { href } = readAddress(url)
      await read(href, { end: Date.now() + 366 * DAY, start: Date.now() }, signal)
      return { accountId: digest(href), credentials: href, email: siteOf(href) }
    },

    open: ({ credentials: address, signal }) =>
      Promise.resolve({
        createEvent: readOnly,
        deleteEvent: readOnly,
        findEvent: readOnly,
        listBusy: (_, range) => read(address, range, signal),
        listCalendars: () =>
          Promise.resolve([
            { id: 'feed', accessRole: 'reader', primary: true, summary: siteOf(address) },
          ]),
        updateEvent: readOnly,
      }),
  }
}
