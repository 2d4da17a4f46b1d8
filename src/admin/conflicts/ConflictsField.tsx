'use client'

import type { ReactNode } from 'react'

import { useDocumentInfo } from '@payloadcms/ui'

import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'
import { BookingConflicts } from './BookingConflicts.js'
import { ConflictList } from './ConflictList.js'
import './conflicts.css'
import { useConflicts } from './useConflicts.js'

/** On the page of a block, schedule, resource, location or policy: the bookings that it stands against. */
export function ConflictsField(): ReactNode {
  const { collectionSlug, data, id } = useDocumentInfo()
  const version: unknown = data?.updatedAt
  const [{ slugs }, { t }, zone] = [useSettings(), useWords(), useZone()]
  const isBooking = collectionSlug === slugs.reservations
  const { conflicts, reload } = useConflicts(
    id === undefined || isBooking ? undefined : {},
    version,
  )
  if (id !== undefined && isBooking) return <BookingConflicts id={id} version={version} />

  const own = conflicts.filter(({ reasons }) =>
    reasons.some((each) => each.collection === collectionSlug && String(each.id) === String(id)),
  )
  if (own.length === 0) return null
  return (
    <div className="reserve-clash" role="alert">
      <strong>{t('conflictsTitle', { amount: own.length })}</strong>
      <ConflictList conflicts={own} onChange={reload} timeZone={zone.name} />
    </div>
  )
}
