import type { Feature, FeatureParts } from './Feature.js'
import type { Options, ReservationPluginConfig } from './options/types.js'

import { calendarSync } from './calendar-sync/feature.js'
import { embed } from './embed/feature.js'
import { resolveOptions } from './options/resolveOptions.js'
import { payments } from './payments/feature.js'
import { reports } from './reports/feature.js'
import { waitlist } from './waitlist/feature.js'

const FEATURES: Feature[] = [calendarSync, embed, payments, reports, waitlist]

/** The options, and the parts of each feature that they turn on. */
export function withFeatures(given: ReservationPluginConfig): {
  features: FeatureParts[]
  options: Options
} {
  const options = resolveOptions(given, FEATURES)
  const features = FEATURES.filter(
    ({ isOnByDefault, option }) => options[option] ?? isOnByDefault,
  ).map(({ partsFor }) => partsFor(options))
  options.extensions = features
  options.hasHolds ||= features.some(({ needsHolds }) => needsHolds)
  options.hasOutbox ||= features.some(({ consumers }) => consumers)
  return { features, options }
}
