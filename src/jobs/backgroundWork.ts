import type { Consumer } from '../events/types.js'
import type { Options } from '../options/types.js'
import type { Task } from './withJobs.js'

import { calendarConsumer } from '../calendar-sync/outbound/calendarConsumer.js'
import { runCalendarsJob } from '../calendar-sync/runCalendarsJob.js'
import { emailConsumer } from '../events/email/emailConsumer.js'
import { runEventsJob } from '../events/runEventsJob.js'
import { webhookConsumer } from '../events/webhooks/webhookConsumer.js'

const EVENTS: Task = { label: 'Booking events', run: runEventsJob, slug: 'reserveEvents' }
const CALENDARS: Task = { label: 'Calendar sync', run: runCalendarsJob, slug: 'reserveCalendars' }

/** Who receives events under these options, and which tasks that takes. */
export function backgroundWork(options: Options): { consumers: Consumer[]; tasks: Task[] } {
  const { calendarSync, hasOutbox, notifications, webhooks } = options
  return {
    consumers: [
      ...webhooks.map(webhookConsumer),
      ...(notifications ? [emailConsumer] : []),
      ...(calendarSync?.providers.map(calendarConsumer) ?? []),
    ],
    tasks: [...(hasOutbox ? [EVENTS] : []), ...(calendarSync ? [CALENDARS] : [])],
  }
}
