import type { Field } from 'payload'

import type { CalendarSyncConfig } from '../types.js'

import { secretField } from '../../access/rules.js'
import { client } from '../../options/componentPaths.js'

export const syncPanel = ({ providers }: CalendarSyncConfig): Field => ({
  name: 'calendarSync',
  type: 'ui',
  admin: {
    components: {
      Field: {
        clientProps: { providers: providers.map(({ label, name }) => ({ label, name })) },
        path: client('CalendarSyncPanel'),
      },
    },
    disableListColumn: true,
  },
})

/** Which event of which connected calendar a synced block stands for. */
export const sourceFields = (): Field[] => {
  const kept = { access: secretField, disableDuplicate: true, hidden: true }
  return [
    { name: 'calendar', type: 'text', index: true, ...kept },
    { name: 'externalId', type: 'text', ...kept },
  ]
}
