'use client'

import type { ReactNode } from 'react'

import type { Named } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'
import type { Board } from './Board.js'

import { useWords } from '../shared/useWords.js'

/** The keyboard's way to a day's free time. It shows while it has the focus. */
export function AddButton({
  board: { select, zone },
  day,
  resource,
}: {
  board: Board
  day: Day
  resource?: Named
}): ReactNode {
  const { format, t } = useWords()
  return (
    <button
      aria-label={[t('calendarNew'), format.day(day), resource?.name].filter(Boolean).join(' · ')}
      className="reserve-button reserve-add"
      onClick={() =>
        select({ ...zone.intervalOf({ from: day, to: day }), isDay: true, resource: resource?.id })
      }
      type="button"
    >
      +
    </button>
  )
}
