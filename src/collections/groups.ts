import type { CollectionConfig } from 'payload'

import type { Options } from '../options/types.js'

import { catalogAccess } from '../access/rules.js'
import { adjust } from './adjust.js'
import { nameField } from './fields/basicFields.js'
import { preventDelete } from './preventDelete.js'

export const groups = (options: Options): CollectionConfig =>
  adjust('groups', options, {
    access: catalogAccess,
    admin: { defaultColumns: ['name', 'location'], useAsTitle: 'name' },
    fields: [
      nameField(),
      { name: 'location', type: 'relationship', relationTo: options.slugs.locations },
    ],
    layout: { tabDetails: ['name location'] },
    hooks: {
      beforeDelete: [
        preventDelete({ resources: ['group'], schedules: ['group'], blocks: ['group'] }),
      ],
    },
  })
