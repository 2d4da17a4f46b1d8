import type { Payload } from 'payload'

import type { Day, DayRange } from '../../engine/time/day.js'
import type { Location } from '../../engine/types.js'

import { daysOf } from '../../engine/time/day.js'
import { DAY, HOUR } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { Lane } from '../../pacing/Lane.js'
import { mapPaced } from '../../pacing/pace.js'

type Region = NonNullable<Location['holidayRegion']>

// The package holds every country's rules, so only an app that uses them loads it.
const loadLibrary = async () => (await import('date-holidays')).default

/** Loading it cannot be interrupted, so an app that will need it does so before it serves anyone. */
export async function preloadHolidays(payload: Payload): Promise<void> {
  const collection = optionsOf({ payload }).slugs.locations
  const where = { holidayCountry: { exists: true } }
  // Before its migration, the table may not be there.
  const found = await payload.db.count({ collection, where }).catch(() => undefined)
  if (found?.totalDocs) await loadLibrary()
}

/** Where the package keeps its rules. Each remembers a year that it has worked out. */
type WithRules = { holidays: Record<string, { fn?: { inYear: (year: number) => unknown } }> }

async function workOut(year: number, { country, region }: Region): Promise<Day[]> {
  const Holidays = await loadLibrary()
  const calendar = new Holidays({ country, state: region }, { timezone: 'UTC', types: ['public'] })
  // A year of a lunar calendar is too much astronomy for one go.
  const rules = Object.values((calendar as unknown as WithRules).holidays)
  await mapPaced(rules, ({ fn }) => fn?.inYear(year))
  // One that begins during a day, such as at sunset, closes only the days that it covers to noon.
  return calendar.getHolidays(year).flatMap(({ end, start }) =>
    daysOf({
      from: Math.ceil((start.getTime() - 12 * HOUR + 1) / DAY),
      to: Math.floor((end.getTime() - 12 * HOUR) / DAY),
    }),
  )
}

const MAX_REMEMBERED_YEARS = 1000
const years = new Map<string, Day[]>()
/** The package's calendars share their rules, so only one may be at work. */
const calendars = new Lane(60_000)

async function holidaysIn(year: number, region: Region): Promise<Day[]> {
  const key = [year, region.country, region.region].join()
  return (
    years.get(key) ??
    calendars.run(async () => {
      const days = years.get(key) ?? (await workOut(year, region))
      if (years.size >= MAX_REMEMBERED_YEARS) years.clear()
      years.set(key, days)
      return days
    })
  )
}

export async function loadHolidays(region: Region, { from, to }: DayRange): Promise<Set<Day>> {
  const yearOf = (day: Day): number => new Date(day * DAY).getUTCFullYear()
  const days: Day[] = []
  for (let year = yearOf(from); year <= yearOf(to); year++) {
    days.push(...(await holidaysIn(year, region)))
  }
  return new Set(days)
}

/** The codes of all countries, or of one country's regions. */
export async function holidayCodes(country?: string): Promise<string[]> {
  const calendar = new (await loadLibrary())()
  return Object.keys((country ? calendar.getStates(country) : calendar.getCountries()) ?? {})
}
