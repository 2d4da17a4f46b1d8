import { z } from 'zod'

import type { Feature } from '../Feature.js'

import { client } from '../options/componentPaths.js'
import { number, object } from '../options/optionSchemas.js'
import { additionsFor, beforeClassChange } from './config/additions.js'
import { waitlistCollection } from './config/collection.js'
import { waitlistRoutes } from './config/routes.js'
import { addClaims } from './offers/addClaims.js'
import { offerConsumer } from './offers/offerConsumer.js'
import { runWaitlistJob } from './offers/runWaitlistJob.js'
import { settleAfterCommit } from './offers/settle.js'
import { endHeldOffer, holdOffer } from './operations/accept.js'
import { waitingOf } from './operations/claimEntry.js'

export const waitlist: Feature = {
  option: 'waitlist',
  partsFor: (options) => ({
    addClaims,
    additions: additionsFor(options),
    afterRelease: settleAfterCommit,
    beforeClassChange,
    collections: [waitlistCollection(options)],
    consumers: options.notifications ? [offerConsumer] : [],
    endHeldOffer,
    holdOffer,
    panels: { roster: client('WaitlistPanel') },
    personal: ['waitlist'],
    perTenant: ['waitlist'],
    routes: waitlistRoutes,
    serviceFields: ['waitlist'],
    tasks: [{ label: 'Waitlist', run: runWaitlistJob, slug: 'reserveWaitlist' }],
    waitingOf,
  }),
  schema: z.preprocess(
    (value) => (typeof value === 'boolean' ? {} : value),
    object({
      cutoffMinutes: number('minutes', 0, 525_600),
      offerMinutes: number('minutes', 0.01, 525_600),
    }),
  ),
  slugs: { waitlist: 'reservation-waitlist' },
}
