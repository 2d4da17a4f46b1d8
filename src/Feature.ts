import type { CollectionConfig, Payload } from 'payload'
import type { z } from 'zod'

import type { OfferSource } from './booking/reservations/Attempt.js'
import type { Route } from './endpoints/Route.js'
import type { Consumer } from './events/types.js'
import type { Task } from './jobs/withJobs.js'
import type { Extension } from './options/Extension.js'
import type { FeatureOptions, Options } from './options/types.js'

/** What a feature that is on adds to the app. */
export type FeatureParts = Extension &
  OfferSource & {
    collections?: CollectionConfig[]
    consumers?: Consumer[]
    /** It takes holds, whether or not `slotHolds` is set. */
    needsHolds?: boolean
    onInit?: (payload: Payload) => Promise<void>
    routes?: Route[]
    tasks?: Task[]
  }

/** An optional feature: one folder, which the core does not import. */
export type Feature = {
  /** It is on unless its option is `false`. */
  isOnByDefault?: true
  /** It is on where this option is set. */
  option: keyof FeatureOptions
  partsFor: (options: Options) => FeatureParts
  /** Checks the option. */
  schema: z.ZodType
  /** Its collections' default slugs. */
  slugs: Record<string, string>
}
