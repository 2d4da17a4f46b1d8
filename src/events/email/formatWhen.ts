import type { Zone } from '../../engine/time/Zone.js'
import type { Part } from '../../engine/types.js'

const DATE = { day: 'numeric', month: 'long', weekday: 'long', year: 'numeric' } as const
const TIME = { hour: 'numeric', minute: '2-digit' } as const

/** In the reader's zone, which it names. Whole days and stays are the resource's, wherever the reader is. */
export function formatWhen(
  { dayZone, end, nightZone, start }: Pick<Part, 'dayZone' | 'end' | 'nightZone' | 'start'>,
  reader: Zone,
  locale: string,
): string {
  const timeZone = (dayZone ?? nightZone ?? reader).name
  const format = new Intl.DateTimeFormat(locale, { ...DATE, ...(dayZone ? {} : TIME), timeZone })
  // Intl sets thin and narrow spaces, which plain-text mail shows badly.
  const range = format.formatRange(start, dayZone ? end - 1 : end).replace(/\s/g, ' ')
  return `${range} (${timeZone})`
}

/** Both are empty for what is no stay. */
export function formatStay(
  { end, nightZone, start }: Part,
  locale: string,
): { checkIn: string; checkOut: string } {
  const at = (instant: number): string =>
    nightZone ? formatWhen({ end: instant, start: instant }, nightZone, locale) : ''
  return { checkIn: at(start), checkOut: at(end) }
}
