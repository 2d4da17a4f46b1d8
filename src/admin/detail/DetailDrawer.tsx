'use client'

import type { ReactNode } from 'react'

import { Drawer, useModal } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Id } from '../../engine/types.js'
import type { CalendarReservation } from './types.js'

import { LoadState } from '../shared/Notice.js'
import { useLoad } from '../shared/useApi.js'
import { useOpenWhileMounted } from '../shared/useOpenWhileMounted.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { ReservationDetailProvider } from './context.js'

type Props = {
  children: ReactNode
  id: Id
  onClose: () => void
  onEdit: () => void
  onRefresh: () => void
  timeZone: string
  /** The calendar's. When it changes, so may this booking have. */
  version: string
}

const SLUG = 'reservation-detail'

/** Open for as long as it is mounted. */
export function DetailDrawer({
  children,
  id,
  onClose,
  onEdit,
  onRefresh,
  timeZone,
  version,
}: Props): ReactNode {
  const { closeModal, isModalOpen, openModal } = useModal()
  const { t } = useWords()
  const loaded = useLoad<CalendarReservation>(
    `/${useSettings().slugs.reservations}/${id}?depth=1&version=${version}`,
  )
  const open = useCallback(() => openModal(SLUG), [openModal])
  useOpenWhileMounted(isModalOpen(SLUG), open, onClose)

  const value = {
    close: () => closeModal(SLUG),
    doc: loaded.data ?? null,
    edit() {
      closeModal(SLUG)
      onEdit()
    },
    refresh() {
      void loaded.reload()
      onRefresh()
    },
    timeZone,
  }
  return (
    <Drawer className="reserve-drawer" slug={SLUG} title={t('reservationsSingular')}>
      <LoadState {...loaded} />
      <ReservationDetailProvider value={value}>{children}</ReservationDetailProvider>
    </Drawer>
  )
}
