import type { Feature } from '../Feature.js'

import { panelFields } from '../collections/fields/panelFields.js'
import { flag } from '../options/optionSchemas.js'
import { embedRoutes } from './routes.js'

declare module '../options/types.js' {
  interface FeatureOptions {
    /**
     * `GET /embed.js`, and its snippet on a service's page.
     * @default true
     */
    embed?: boolean
  }
}

export const embed: Feature = {
  isOnByDefault: true,
  option: 'embed',
  partsFor: (options) => ({
    additions: { services: { fields: panelFields(options, 'embedSnippet', 'SnippetField') } },
    routes: embedRoutes,
  }),
  schema: flag,
  slugs: {},
}
