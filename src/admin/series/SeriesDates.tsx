'use client'

import type { ReactNode } from 'react'

import type { Occurrence } from '../../booking/series/planSeries.js'
import type { Zone } from '../../engine/time/Zone.js'

import { formatDay } from '../../engine/time/day.js'
import { useWords } from '../shared/useWords.js'

type Props = {
  left: string[]
  occurrences: Occurrence[]
  onToggle: (date: string) => void
  zone: Zone
}

export const dateOf = ({ start }: Occurrence, zone: Zone): string =>
  formatDay(zone.dayOf(Date.parse(start)))

/** Every date with what is in its way. `left` are those that staff have unticked. */
export function SeriesDates({ left, occurrences, onToggle, zone }: Props): ReactNode {
  const { format, t } = useWords(zone.name)
  return (
    <ol aria-label={t('seriesDates')} className="reserve-quick__dates" tabIndex={0}>
      {occurrences.map((occurrence) => {
        const [{ bookable, message, start, warning }, date] = [occurrence, dateOf(occurrence, zone)]
        return (
          <li key={start}>
            <label>
              <input
                checked={bookable && !left.includes(date)}
                disabled={!bookable}
                onChange={() => onToggle(date)}
                type="checkbox"
              />
              {format.dateTime(Date.parse(start))}
            </label>
            {(message ?? warning) && (
              <small className={message ? 'reserve-error' : 'reserve-muted'}>
                {message ?? warning}
              </small>
            )}
          </li>
        )
      })}
    </ol>
  )
}
