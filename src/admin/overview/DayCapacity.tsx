'use client'

import type { CSSProperties, ReactNode } from 'react'

import type { Stretch } from '../../engine/overview.js'

import { merge } from '../../engine/intervals.js'
import { useWords } from '../shared/useWords.js'

type Props = { quantity: number; stretches: Stretch[]; timeZone?: string }

/** One resource's day: its hours, a bar of how full they are, and what is left. */
export function DayCapacity({ quantity, stretches, timeZone }: Props): ReactNode {
  const { format, t } = useWords(timeZone)
  if (stretches.length === 0) return <span className="reserve-muted">{t('fieldClosed')}</span>

  const free = stretches.reduce(
    (sum, { end, remaining, start }) => sum + (remaining > 0 ? end - start : 0),
    0,
  )
  const counts = stretches.filter(({ blocked }) => !blocked).map(({ remaining }) => remaining)
  const places = [...new Set([Math.min(...counts), Math.max(...counts)])].join('–')
  const left =
    quantity > 1
      ? t('overviewPlaces', { free: places, quantity })
      : t('overviewFree', { length: format.length(free) })
  return (
    <>
      <strong>{free > 0 ? left : t(counts.length > 0 ? 'overviewFull' : 'calendarBlocked')}</strong>
      <span aria-hidden className="reserve-capacity">
        {stretches.map(({ blocked, end, remaining, start }) => (
          <span
            data-blocked={blocked}
            key={start}
            style={
              {
                '--taken': `${100 - (remaining / quantity) * 100}%`,
                flexGrow: end - start,
              } as CSSProperties
            }
            title={`${format.times({ end, start })} · ${t('overviewPlaces', { free: remaining, quantity })}`}
          />
        ))}
      </span>
      {merge(stretches).map((hours) => (
        <small className="reserve-muted" key={hours.start}>
          {format.time(hours.start) === format.time(hours.end)
            ? t('calendarAllDay')
            : format.times(hours)}
        </small>
      ))}
    </>
  )
}
