import type { AdminViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { DefaultTemplate } from '@payloadcms/next/templates'
import { notFound, redirect } from 'next/navigation.js'
import { formatAdminURL } from 'payload/shared'

import { isStaffOrOwner } from '../../access/owners.js'
import { OVERVIEW_PATH } from '../../options/componentPaths.js'
import { AvailabilityOverview } from './AvailabilityOverview.js'

/** Payload shows a custom view to anyone, and without its navigation. */
export async function AvailabilityOverviewServer(props: AdminViewServerProps): Promise<ReactNode> {
  const { locale, permissions, req, visibleEntities } = props.initPageResult
  const { admin, routes } = req.payload.config
  if (!req.user) {
    const urlOf = (path: `/${string}`): string => formatAdminURL({ adminRoute: routes.admin, path })
    redirect(`${urlOf(admin.routes.login)}?redirect=${encodeURIComponent(urlOf(OVERVIEW_PATH))}`)
  }
  if (!permissions.canAccessAdmin || !(await isStaffOrOwner({ req }))) notFound()

  const { i18n, params, payload, searchParams } = props
  const page = {
    i18n,
    locale,
    params,
    payload,
    permissions,
    req,
    searchParams,
    user: req.user,
    visibleEntities,
  }
  return (
    <DefaultTemplate {...page}>
      <AvailabilityOverview />
    </DefaultTemplate>
  )
}
