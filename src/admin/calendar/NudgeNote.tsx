'use client'

import type { ReactNode } from 'react'

import type { Board, Move } from './Board.js'

import { useWords } from '../shared/useWords.js'
import { KEYS_HINT } from './Board.js'

/** Says how the keys work and, while they are at work, where the booking would go. */
export function NudgeNote({ board: { agenda, zone }, to }: { board: Board; to?: Move }): ReactNode {
  const { format, t } = useWords(zone.name)
  const place = to && [
    format.dateTime(to.start, to.end),
    agenda.resources.find(({ id }) => id === to.resource)?.name,
  ]
  return (
    <>
      <span hidden id={KEYS_HINT}>
        {t('calendarKeys')}
      </span>
      <div className="reserve-nudge" role="status">
        {place && `${place.filter(Boolean).join(' · ')}. ${t('calendarKeysSave')}`}
      </div>
    </>
  )
}
