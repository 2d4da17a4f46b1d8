import type { Consumer } from '../events/types.js'
import type { Options } from '../options/types.js'
import type { Task } from './withJobs.js'

import { emailConsumer } from '../events/email/emailConsumer.js'
import { runEventsJob } from '../events/runEventsJob.js'
import { webhookConsumer } from '../events/webhooks/webhookConsumer.js'

const EVENTS: Task = { label: 'Booking events', run: runEventsJob, slug: 'reserveEvents' }

type Work = { consumers: Consumer[]; tasks: Task[] }

/** Who receives events under these options, and which tasks that takes. */
export function backgroundWork(options: Options, features: Partial<Work>[]): Work {
  const { hasOutbox, notifications, webhooks } = options
  return {
    consumers: [
      ...webhooks.map(webhookConsumer),
      ...(notifications ? [emailConsumer] : []),
      ...features.flatMap(({ consumers = [] }) => consumers),
    ],
    tasks: [...(hasOutbox ? [EVENTS] : []), ...features.flatMap(({ tasks = [] }) => tasks)],
  }
}
