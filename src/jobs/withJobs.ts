import type { Config, PayloadRequest, TaskConfig } from 'payload'

import type { Options } from '../options/types.js'

import { MINUTE } from '../engine/time/units.js'
import { withoutValues } from '../store/database/withoutValues.js'
import { deleteRows } from '../store/writing/writeRows.js'
import { takeTurn } from './timers.js'

export type Task = { label: string; run: (req: PayloadRequest) => Promise<void>; slug: string }

type Jobs = NonNullable<Config['jobs']>

const QUEUE = 'reserve'
const EVERY_MINUTE = '* * * * *'
const ABANDONED_AFTER = 10 * MINUTE

/**
 * Payload schedules no job while one is marked as running, and after a crash one always is. So
 * only a job that is still waiting counts here, and abandoned ones are cleared away.
 */
async function needsJob(req: PayloadRequest, slug: string): Promise<boolean> {
  const { db } = req.payload
  const [collection, taskSlug] = ['payload-jobs', { equals: slug }]
  const updatedAt = { less_than: new Date(Date.now() - ABANDONED_AFTER).toISOString() }
  await deleteRows(req, collection, { taskSlug, updatedAt })
  const where = {
    completedAt: { exists: false },
    hasError: { not_equals: true },
    processing: { not_equals: true },
    taskSlug,
  }
  return (await db.count({ collection, req, where })).totalDocs === 0
}

const toTaskConfig = ({ label, run, slug }: Task): TaskConfig => ({
  slug,
  async handler({ req }) {
    await run(req).catch((error: unknown) => {
      throw withoutValues(error)
    })
    return { output: {} }
  },
  label,
  schedule: [
    {
      cron: EVERY_MINUTE,
      hooks: {
        beforeSchedule: async ({ req }) => ({
          shouldSchedule: takeTurn(req, slug) && (await needsJob(req, slug)),
        }),
      },
      queue: QUEUE,
    },
  ],
})

function withAutoRun(theirs: Jobs['autoRun'] = []): Jobs['autoRun'] {
  const ours = { cron: EVERY_MINUTE, queue: QUEUE, silent: { info: true } }
  return typeof theirs === 'function'
    ? async (payload) => [...(await theirs(payload)), ours]
    : [...theirs, ours]
}

/** The host's jobs with the plugin's tasks, each of which runs every minute. */
export function withJobs(jobs: Jobs = {}, tasks: Task[], options: Options): Jobs {
  if (tasks.length === 0) return jobs
  return {
    ...jobs,
    autoRun: options.jobs.autoRun && !options.disabled ? withAutoRun(jobs.autoRun) : jobs.autoRun,
    tasks: [...(jobs.tasks ?? []), ...tasks.map(toTaskConfig)],
  }
}
