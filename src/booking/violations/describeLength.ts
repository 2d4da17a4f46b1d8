import type { Locale } from 'date-fns'

import { formatDuration } from 'date-fns/formatDuration'

import { DAY, HOUR, MINUTE } from '../../engine/time/units.js'

/** Such as "1 hour 30 minutes". Up to two days are given in hours, as notice usually is. */
export function describeLength(length: number, locale?: Locale): string {
  const days = length > 2 * DAY ? Math.floor(length / DAY) : 0
  const rest = length - days * DAY
  const parts = { days, hours: Math.floor(rest / HOUR), minutes: Math.ceil((rest % HOUR) / MINUTE) }
  return formatDuration(parts, { locale }) || formatDuration({ minutes: 0 }, { locale, zero: true })
}
