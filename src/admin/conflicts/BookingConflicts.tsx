'use client'

import type { ReactNode } from 'react'

import type { Id } from '../../engine/types.js'

import { useWords } from '../shared/useWords.js'
import './conflicts.css'
import { useConflicts } from './useConflicts.js'

/** What stands against one booking, for whoever is about to confirm or change it. */
export function BookingConflicts({ id, version }: { id: Id; version: unknown }): ReactNode {
  const { t } = useWords()
  const [conflict] = useConflicts({ reservation: id }, version).conflicts
  if (!conflict) return null
  const messages = new Set(conflict.reasons.map(({ message }) => message))
  return (
    <p className="reserve-clash" role="alert">
      <strong>{t('conflictsOne')}</strong> {[...messages].join(' ')}
    </p>
  )
}
