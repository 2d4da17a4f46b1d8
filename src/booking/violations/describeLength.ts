import { DAY, HOUR, MINUTE } from '../../engine/time/units.js'
import { localeOf } from '../../translations/locale.js'

/** Such as "1 hour 30 minutes". Up to two days are given in hours, as notice usually is. */
export function describeLength(length: number, language = 'en'): string {
  const day = length > 2 * DAY ? Math.floor(length / DAY) : 0
  const rest = length - day * DAY
  const parts = Object.entries({
    day,
    hour: Math.floor(rest / HOUR),
    minute: Math.ceil((rest % HOUR) / MINUTE),
  })
  return parts
    .filter(([unit, amount]) => amount > 0 || (unit === 'minute' && length === 0))
    .map(([unit, amount]) =>
      amount.toLocaleString(localeOf(language), {
        style: 'unit',
        unit,
        unitDisplay: 'long',
        useGrouping: false,
      }),
    )
    .join(' ')
    .replace(/\s/g, ' ')
}
