'use client'

import type { ReactNode } from 'react'

import type { Board } from '../calendar/Board.js'

import { useWords } from '../shared/useWords.js'
import { ConflictList } from './ConflictList.js'
import { useConflicts } from './useConflicts.js'

type Props = { board: Board; onChange: () => void; resource?: null | string }

/** Above the calendar, for as long as there are any. */
export function CalendarConflicts({ board, onChange, resource }: Props): ReactNode {
  const { t } = useWords()
  const { conflicts, reload } = useConflicts({ resource }, board.agenda.version)
  if (conflicts.length === 0) return null
  return (
    <details className="reserve-clash" open={conflicts.length <= 3}>
      <summary>{t('conflictsTitle', { amount: conflicts.length })}</summary>
      <ConflictList
        conflicts={conflicts}
        onChange={() => {
          reload()
          onChange()
        }}
        open={board.open}
        timeZone={board.zone.name}
      />
    </details>
  )
}
