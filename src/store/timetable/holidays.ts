import type { Day, DayRange } from '../../engine/time/day.js'
import type { Location } from '../../engine/types.js'

import { daysOf } from '../../engine/time/day.js'
import { DAY, HOUR } from '../../engine/time/units.js'

type Region = NonNullable<Location['holidayRegion']>

// The package holds every country's rules, so only an app that uses them loads it.
const loadLibrary = async () => (await import('date-holidays')).default

const MAX_REMEMBERED_YEARS = 1000
const years = new Map<string, Day[]>()

async function holidaysIn(year: number, { country, region }: Region): Promise<Day[]> {
  const key = [year, country, region].join()
  let days = years.get(key)
  if (!days) {
    const Holidays = await loadLibrary()
    const calendar = new Holidays(
      { country, state: region },
      { timezone: 'UTC', types: ['public'] },
    )
    // One that begins during a day, such as at sunset, closes only the days that it covers to noon.
    days = calendar.getHolidays(year).flatMap(({ end, start }) =>
      daysOf({
        from: Math.ceil((start.getTime() - 12 * HOUR + 1) / DAY),
        to: Math.floor((end.getTime() - 12 * HOUR) / DAY),
      }),
    )
    if (years.size >= MAX_REMEMBERED_YEARS) years.clear()
    years.set(key, days)
  }
  return days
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
