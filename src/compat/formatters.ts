import { Zone } from '../engine/time/Zone.js'
import { Format } from '../translations/format.js'

export const formatReservationTime = (
  iso: string | undefined,
  timeZone: string,
  locale = 'en',
): string =>
  iso
    ? new Date(iso).toLocaleTimeString(locale, { hour: '2-digit', minute: '2-digit', timeZone })
    : '—'

export const formatReservationDateLabel = (iso: string, timeZone: string, locale = 'en'): string =>
  new Format(locale).day(Zone.find(timeZone)!.dayOf(Date.parse(iso)))
