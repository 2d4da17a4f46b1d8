import type { Feature } from '../Feature.js'

import { runCalendarsJob } from './accounts/runCalendarsJob.js'
import { calendarCollections } from './config/collections.js'
import { eventIdFields } from './config/eventIdFields.js'
import { sourceFields, syncPanel } from './config/fields.js'
import { optionSchema } from './config/optionSchema.js'
import { calendarRoutes } from './config/routes.js'
import { refreshBusy } from './inbound/refreshBusy.js'
import { calendarConsumer } from './outbound/calendarConsumer.js'
import { writes } from './types.js'

export const calendarSync: Feature = {
  option: 'calendarSync',
  partsFor(options) {
    const config = options.calendarSync!
    return {
      additions: {
        blocks: { fields: sourceFields() },
        reservations: { fields: eventIdFields(options) },
        resources: {
          fields: options.disabled ? [] : [syncPanel(config)],
          referrers: { calendars: ['resource'] },
        },
      },
      collections: calendarCollections(options),
      consumers: config.providers.filter(writes).map(calendarConsumer),
      async onInit() {
        for (const provider of config.providers) await provider.load?.()
      },
      refreshBusy,
      routes: calendarRoutes,
      tasks: [{ label: 'Calendar sync', run: runCalendarsJob, slug: 'reserveCalendars' }],
    }
  },
  schema: optionSchema,
  slugs: {
    calendarAccounts: 'reservation-calendar-accounts',
    calendarEvents: 'reservation-calendar-events',
    calendars: 'reservation-calendars',
  },
}
