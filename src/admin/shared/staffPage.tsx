import type { AdminViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { DefaultTemplate } from '@payloadcms/next/templates'
import { notFound, redirect } from 'next/navigation.js'
import { formatAdminURL } from 'payload/shared'

import { isStaffOrOwner } from '../../access/owners.js'

/** Payload shows a custom view to anyone, and without its navigation. */
export async function staffPage(
  props: AdminViewServerProps,
  own: `/${string}`,
  children: ReactNode,
): Promise<ReactNode> {
  const { locale, permissions, req, visibleEntities } = props.initPageResult
  const { admin, routes } = req.payload.config
  if (!req.user) {
    const urlOf = (path: `/${string}`): string => formatAdminURL({ adminRoute: routes.admin, path })
    redirect(`${urlOf(admin.routes.login)}?redirect=${encodeURIComponent(urlOf(own))}`)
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
  return <DefaultTemplate {...page}>{children}</DefaultTemplate>
}
