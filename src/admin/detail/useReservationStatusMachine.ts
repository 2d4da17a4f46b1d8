'use client'

import { useTranslation } from '@payloadcms/ui'
import { useMemo } from 'react'

import type { StatusPresentation } from '../../options/adminTypes.js'

import { nextStatuses } from '../../engine/status.js'
import { useSettings } from '../shared/useSettings.js'
import {
  buildStatusActionLabels,
  buildStatusLabels,
  buildStatusPresentation,
} from './statusPresentation.js'

export type ReservationStatusMachine = {
  actionLabels: Record<string, string>
  cancelStatus: string
  confirmStatus: string
  defaultStatus: string
  labels: Record<string, string>
  presentation: Record<string, StatusPresentation>
  statuses: string[]
  transitionsFrom: (status: string) => string[]
}

export function useReservationStatusMachine(): ReservationStatusMachine {
  const { calendar, machine } = useSettings()
  const { i18n } = useTranslation()
  return useMemo(() => {
    const { cancelStatus, confirmStatus, defaultStatus, statuses } = machine
    // Read directly, since `t` logs each key that a custom status lacks.
    const t = (key: string): string => {
      const [namespace = '', name = ''] = key.split(':')
      return (
        (i18n.translations as unknown as Record<string, Record<string, string>>)[namespace]?.[
          name
        ] ?? key
      )
    }
    const labels = buildStatusLabels(statuses, t)
    return {
      actionLabels: buildStatusActionLabels(statuses, labels, t),
      cancelStatus,
      confirmStatus,
      defaultStatus,
      labels,
      presentation: buildStatusPresentation(statuses, calendar.statusPresentation),
      statuses,
      transitionsFrom: (status) => nextStatuses(machine, status),
    }
  }, [calendar.statusPresentation, i18n.translations, machine])
}
