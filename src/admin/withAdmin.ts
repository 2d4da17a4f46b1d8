import type { Config, WidgetInstance } from 'payload'

import type { AdminPage } from '../options/Extension.js'
import type { Options } from '../options/types.js'
import type { AdminCustom } from './shared/useSettings.js'

import { client, OVERVIEW_PATH } from '../options/componentPaths.js'
import { label } from '../translations/translate.js'

type Admin = NonNullable<Config['admin']>

const WIDGET = 'reservation-todays-reservations'

const withView = (
  components: Admin['components'],
  { Component, NavLink, path }: AdminPage,
): Admin['components'] => ({
  ...components,
  afterNavLinks: [...(components?.afterNavLinks ?? []), NavLink],
  views: { [path.slice(1)]: { Component, exact: true, path }, ...components?.views },
})

/** A host that lays out its own dashboard decides where the widget goes. */
function withWidget(dashboard: Admin['dashboard'], Component: string): Admin['dashboard'] {
  const layout = [WIDGET, 'collections'].map((widgetSlug) => ({ widgetSlug, width: 'full' }))
  return {
    ...dashboard,
    defaultLayout: dashboard?.defaultLayout ?? (layout as WidgetInstance[]),
    widgets: [
      ...(dashboard?.widgets ?? []),
      { slug: WIDGET, Component, label: label('reservations'), minWidth: 'medium' },
    ],
  }
}

/** The host's admin config with the plugin's views, and the settings that its components read. */
export function withAdmin(admin: Admin = {}, options: Options): Admin {
  const { availabilityOverview, dashboardWidget, reservationDetail } = options.components
  const custom: AdminCustom = {
    reservationCalendar: options.calendar,
    reservationSlugs: options.slugs,
    reservationStatusMachine: options.statusMachine,
    reservationTenantField: options.multiTenant.tenantField,
    reservationTimezone: options.zone.name,
  }
  // Payload cannot see by itself that the calendar needs this one in the import map.
  const detail = reservationDetail && {
    reservationDetail: { type: 'component' as const, path: reservationDetail },
  }
  const panels = options.extensions
    .flatMap((each) => Object.values(each.panels ?? {}))
    .map((path) => [path, { type: 'component', path }] as const)
  const views: AdminPage[] = [
    ...(availabilityOverview
      ? [
          {
            Component: availabilityOverview,
            NavLink: client('AvailabilityNavLink'),
            path: OVERVIEW_PATH,
          } as const,
        ]
      : []),
    ...options.extensions.flatMap(({ view }) => view ?? []),
  ]
  return {
    ...admin,
    // Payload's own choice asks Gravatar for a picture on every page.
    avatar: admin.avatar ?? 'default',
    components: views.reduce(withView, admin.components),
    custom: { ...admin.custom, ...custom },
    dependencies: { ...admin.dependencies, ...detail, ...Object.fromEntries(panels) },
    ...(dashboardWidget && { dashboard: withWidget(admin.dashboard, dashboardWidget) }),
  }
}
