import type { Config, WidgetInstance } from 'payload'

import type { Options } from '../options/types.js'
import type { AdminCustom } from './shared/useSettings.js'

import { client, OVERVIEW_PATH } from '../options/componentPaths.js'
import { label } from '../translations/translate.js'

type Admin = NonNullable<Config['admin']>

const WIDGET = 'reservation-todays-reservations'

function withOverview(components: Admin['components'], Component: string): Admin['components'] {
  return {
    ...components,
    afterNavLinks: [...(components?.afterNavLinks ?? []), client('AvailabilityNavLink')],
    views: {
      'reservation-availability': { Component, exact: true, path: OVERVIEW_PATH },
      ...components?.views,
    },
  }
}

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
    reservationTimezone: options.zone.name,
  }
  // Payload cannot see by itself that the calendar needs this one in the import map.
  const detail = reservationDetail && {
    reservationDetail: { type: 'component' as const, path: reservationDetail },
  }
  const panels = options.extensions
    .flatMap((each) => Object.values(each.panels ?? {}))
    .map((path) => [path, { type: 'component', path }] as const)
  return {
    ...admin,
    components: availabilityOverview
      ? withOverview(admin.components, availabilityOverview)
      : admin.components,
    custom: { ...admin.custom, ...custom },
    dependencies: { ...admin.dependencies, ...detail, ...Object.fromEntries(panels) },
    ...(dashboardWidget && { dashboard: withWidget(admin.dashboard, dashboardWidget) }),
  }
}
