import type { Options, ReservationPluginConfig } from './types.js'
import type { FeatureSettings } from './validateOptions.js'

import { findCurrency } from '../engine/money.js'
import { Zone } from '../engine/time/Zone.js'
import { client, server } from './componentPaths.js'
import { DEFAULT_LEAVE_TYPES, DEFAULT_RESOURCE_TYPES } from './defaults.js'
import { OptionError } from './OptionError.js'
import { resolveSharing } from './resolveSharing.js'
import { resolveStatusMachine } from './resolveStatusMachine.js'
import { slugsWith, validateOptions } from './validateOptions.js'
import { withDefaults } from './withDefaults.js'

function resolveSlugs(
  { slugs, userCollection }: ReservationPluginConfig,
  features: FeatureSettings[],
): Options['slugs'] {
  const all = withDefaults(withDefaults(slugsWith(features) as Options['slugs'], slugs), {
    customers: userCollection,
  })
  const entries = Object.entries(all)
  for (const [key, slug] of entries) {
    const twin = entries.find(([other, itsSlug]) => other !== key && itsSlug === slug)
    if (twin) throw new OptionError(`slugs.${key}`, `is the same as "slugs.${twin[0]}". Change one`)
  }
  return all
}

/** A disabled plugin has no routes for its components to call. */
function resolveComponents(
  given: ReservationPluginConfig['components'],
  disabled?: boolean,
): Options['components'] {
  const unlessDisabled = (path: string): false | string => !disabled && path
  return withDefaults<Options['components']>(
    {
      availabilityOverview: unlessDisabled(server('AvailabilityOverviewServer')),
      availabilityTimeField: unlessDisabled(client('AvailabilityTimeField')),
      calendarView: unlessDisabled(server('CalendarViewServer')),
      customerField: unlessDisabled(client('CustomerField')),
      dashboardWidget: unlessDisabled(server('DashboardWidgetServer')),
    },
    given,
  )
}

export function resolveOptions(
  given: ReservationPluginConfig,
  features: FeatureSettings[] = [],
): Options {
  validateOptions(given, features)
  const {
    components,
    currency,
    jobs,
    multiTenant,
    notifications,
    resourceOwnerMode,
    slotHolds = {},
    slugs,
    staffProvisioning,
    statusMachine,
    timezone = 'UTC',
    ...plain
  } = given
  const allSlugs = resolveSlugs(given, features)
  const { maxActivePerCustomer = 5 } = slotHolds

  return withDefaults<Options>(
    {
      ...resolveSharing(given, allSlugs.customers),
      access: {},

      allowGuestBooking: false,
      calendar: {},
      cancellationNoticePeriod: 24,
      collectionOverrides: {},
      components: resolveComponents(components, given.disabled),
      currency: findCurrency(currency),
      debug: false,
      defaultBufferTime: 0,
      disabled: false,
      enforceActive: true,
      enforceSchedule: true,
      extensions: [],
      extraReservationFields: [],
      hasHolds: slotHolds.enabled ?? false,
      hasOutbox: Boolean(notifications || given.webhooks?.length),
      hooks: {},
      jobs: { autoRun: jobs?.autoRun ?? true },
      leaveTypes: DEFAULT_LEAVE_TYPES,
      maxFlexibleDuration: 1440,
      notifications: notifications === true ? {} : notifications || undefined,
      resourceTypes: DEFAULT_RESOURCE_TYPES,
      slotHolds: {
        enabled: slotHolds.enabled ?? false,
        maxActivePerCustomer: maxActivePerCustomer || Infinity,
        requireAuth: slotHolds.requireAuth ?? false,
        ttlMinutes: slotHolds.ttlMinutes ?? 10,
      },
      slugs: allSlugs,
      statusMachine: resolveStatusMachine(statusMachine),
      webhooks: [],
      writeTimeoutSeconds: 30,
      zone: Zone.find(timezone)!,
    },
    plain,
  )
}
