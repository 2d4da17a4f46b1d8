import { unescape } from 'node:querystring'

import type { ExternalCalendar } from '../../types.js'
import type { Dav, DavEntry } from './Dav.js'

import { CalendarError } from '../../CalendarError.js'
import { textIn } from './Dav.js'

const PROPERTIES = [
  'd:current-user-privilege-set',
  'd:displayname',
  'd:resourcetype',
  'c:supported-calendar-component-set',
]

/** What a server's front page, or a path that it does not serve, answers. */
const NOT_HERE = [200, 400, 403, 404, 405, 501]

const hrefIn = ([entry]: DavEntry[], name: string): null | undefined | URL => {
  const href = textIn((entry?.props[name] as { href?: unknown } | undefined)?.href)
  return href ? URL.parse(href, entry!.url.href) : undefined
}

const namesIn = (value: unknown): string[] =>
  [value ?? []].flat().flatMap((each) => Object.keys(each))

/** Servers and people differ in what they escape, and in the last slash. */
export const calendarIdOf = ({ pathname }: URL): string =>
  pathname
    .replace(/\/?$/, '/')
    .split('/')
    .map((step) => encodeURIComponent(unescape(step)))
    .join('/')

/** The collection that holds the account's calendars, from any address of its server. */
export async function findHome(dav: Dav, given: URL): Promise<URL> {
  for (const url of [given, ...['/.well-known/caldav', '/'].map((path) => new URL(path, given))]) {
    const principal = hrefIn(
      await dav.propfind(url, '0', ['d:current-user-principal'], NOT_HERE),
      'currentUserPrincipal',
    )
    const home =
      principal &&
      hrefIn(await dav.propfind(principal, '0', ['c:calendar-home-set']), 'calendarHomeSet')
    if (home) return home
  }
  throw new CalendarError(
    `There is no CalDAV server at ${given.hostname}. For a calendar's public link, connect an iCal feed.`,
  )
}

/** Those that can hold events. Lists of tasks and subscriptions are left out. */
export async function findEventCalendars(
  dav: Dav,
  home: URL,
): Promise<Omit<ExternalCalendar, 'primary'>[]> {
  return (await dav.propfind(home, '1', PROPERTIES)).flatMap(({ props, url }) => {
    const { comp } = (props.supportedCalendarComponentSet ?? {}) as { comp?: unknown }
    const kinds = [comp ?? []]
      .flat()
      .map((each) => (each as { _attributes?: { name?: string } })._attributes?.name)
    if (
      !namesIn(props.resourcetype).includes('calendar') ||
      (kinds.length > 0 && !kinds.includes('VEVENT'))
    )
      return []
    const rights = namesIn(
      (props.currentUserPrivilegeSet as { privilege?: unknown } | undefined)?.privilege,
    )
    const mayWrite =
      rights.length === 0 || rights.some((each) => ['all', 'bind', 'write'].includes(each))
    const id = calendarIdOf(url)
    return {
      id,
      accessRole: mayWrite ? 'writer' : 'reader',
      summary: textIn(props.displayname) || unescape(id.split('/').at(-2)!),
    }
  })
}
