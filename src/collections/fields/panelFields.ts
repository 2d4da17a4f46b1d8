import type { Field } from 'payload'

import type { Options } from '../../options/types.js'

import { client } from '../../options/componentPaths.js'
import { added } from '../../store/schema/addedFields.js'

/** One of the plugin's components on an edit page. A disabled plugin has no routes for it to call. */
export const panelFields = (
  { disabled }: Options,
  name: string,
  component: string,
): (Field & { name: string })[] =>
  disabled
    ? []
    : [
        added({
          name,
          type: 'ui',
          admin: { components: { Field: client(component) }, disableListColumn: true },
        }),
      ]
