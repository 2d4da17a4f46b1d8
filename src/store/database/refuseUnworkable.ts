import type { SanitizedConfig } from 'payload'

import type { Options } from '../../options/types.js'

import { OptionError } from '../../options/OptionError.js'

/** Stops the start-up at a setting that could never work, before the adapter trips over it. */
export function refuseUnworkable({ collections }: SanitizedConfig, { slugs }: Options): void {
  for (const [name, slug] of Object.entries(slugs)) {
    const drafts = collections.find((each) => each.slug === slug)?.versions?.drafts
    if (!drafts || name === 'media') continue
    const option = `collectionOverrides.${name}.versions.drafts`
    if (name === 'reservations' || name === 'deliveries') {
      throw new OptionError(
        option,
        `cannot be used: a draft in "${slug}" would pass by every check. Use "versions: true", or a status that blocks nothing`,
      )
    }
    if (drafts.localizeStatus) {
      throw new OptionError(
        `${option}.localizeStatus`,
        'cannot be used: what can be booked is the same in every language. Remove it',
      )
    }
  }
}
