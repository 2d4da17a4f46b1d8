import type { Feature } from '../Feature.js'

import { client, server } from '../options/componentPaths.js'
import { flag } from '../options/optionSchemas.js'
import { REPORTS_PATH } from './path.js'
import { reportRoute } from './route.js'

export const reports: Feature = {
  isOnByDefault: true,
  option: 'reports',
  partsFor: ({ disabled }) =>
    disabled
      ? {}
      : {
          routes: [reportRoute],
          view: {
            Component: server('ReportsViewServer'),
            NavLink: client('ReportsNavLink'),
            path: REPORTS_PATH,
          },
        },
  schema: flag,
  slugs: {},
}
