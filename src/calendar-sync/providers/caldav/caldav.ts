import type { DirectCalendarProvider, SignIn } from '../../types.js'
import type { NetworkConfig } from '../network/readAddress.js'

import { digest } from '../../../booking/requests/secrets.js'
import { explainMissing } from '../../../options/explainMissing.js'
import { CalendarError } from '../../CalendarError.js'
import { readAddress, readAllowHosts } from '../network/readAddress.js'
import { caldavClient } from './caldavClient.js'
import { Dav } from './Dav.js'
import { calendarIdOf, findEventCalendars, findHome } from './discovery.js'

export type CaldavConfig = NetworkConfig

/** `url` is what was typed, and `home` and `primary` what was found from there. */
type Stored = Record<'home' | 'password' | 'primary' | 'url' | 'username', string>

const load = () => import('tsdav').catch(explainMissing('caldav', 'tsdav'))

/** iCloud, Nextcloud, Fastmail and other CalDAV servers, on `tsdav`. */
export function caldav(config: CaldavConfig = {}): DirectCalendarProvider {
  const allowHosts = readAllowHosts('caldav', config)
  const davFor = async (
    home: URL,
    { password = '', username = '' }: SignIn,
    signal: AbortSignal,
  ): Promise<Dav> =>
    new Dav((await load()).davRequest, { allowHosts, login: { home, password, username }, signal })

  return {
    name: 'caldav',
    label: 'CalDAV',
    load,
    needsPassword: true,

    async signIn(given, signal) {
      const { password = '', username = '' } = given
      const url = readAddress(given.url)
      url.username = url.password = ''
      const dav = await davFor(url, given, signal)
      const home = await findHome(dav, url)
      const calendars = await findEventCalendars(dav, home)
      const named = calendars.find(({ id }) => id === calendarIdOf(url))
      if (!named && calendarIdOf(url).slice(0, -1).startsWith(calendarIdOf(home))) {
        throw new CalendarError('This account has no calendar for events at that address.')
      }
      const writable = calendars.filter(({ accessRole }) => accessRole === 'writer')
      // CalDAV has no primary calendar. The address may name one, and some names are customary.
      const primary =
        named ??
        writable.find(({ id }) => /\/(default|home|personal)\/$/i.test(id)) ??
        writable[0] ??
        calendars[0]
      if (!primary) throw new CalendarError('This account has no calendar for events.')
      const stored: Stored = {
        home: home.href,
        password,
        primary: primary.id,
        url: url.href,
        username,
      }
      return {
        accountId: digest(home.href),
        calendarId: named?.id,
        credentials: JSON.stringify(stored),
        email: username,
      }
    },

    async open({ credentials, signal }) {
      const stored = JSON.parse(credentials) as Stored
      const dav = await davFor(new URL(stored.url), stored, signal)
      return caldavClient(dav, { ...stored, home: new URL(stored.home) })
    },
  }
}
