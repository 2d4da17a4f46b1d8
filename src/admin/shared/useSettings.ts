'use client'

import { useConfig } from '@payloadcms/ui'
import { formatAdminURL } from 'payload/shared'
import { useMemo } from 'react'

import type { StatusMachineConfig } from '../../engine/status.js'
import type { ReservationCalendarConfig } from '../../options/adminTypes.js'
import type { CollectionName } from '../../options/collectionNames.js'

/** What the plugin puts in `config.admin.custom`. */
export type AdminCustom = {
  reservationCalendar: ReservationCalendarConfig
  reservationSlugs: Record<CollectionName, string>
  reservationStatusMachine: StatusMachineConfig
  reservationTenantField: string
  reservationTimezone: string
}

export type Settings = {
  adminUrl: (path: `/${string}`) => string
  apiUrl: (path: `/${string}`) => string
  calendar: ReservationCalendarConfig
  machine: StatusMachineConfig
  slugs: AdminCustom['reservationSlugs']
  tenantField: string
  timezone: string
}

export function useSettings(): Settings {
  const { admin, routes } = useConfig().config
  return useMemo(() => {
    const custom = admin.custom as AdminCustom
    return {
      adminUrl: (path) => formatAdminURL({ adminRoute: routes.admin, path }),
      apiUrl: (path) => formatAdminURL({ apiRoute: routes.api, path }),
      calendar: custom.reservationCalendar,
      machine: custom.reservationStatusMachine,
      slugs: custom.reservationSlugs,
      tenantField: custom.reservationTenantField,
      timezone: custom.reservationTimezone,
    }
  }, [admin.custom, routes.admin, routes.api])
}
