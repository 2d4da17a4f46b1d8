import type { Field } from 'payload'

import type { ProviderOffer } from '../admin/Act.js'
import type { AnyCalendarProvider, CalendarSyncConfig } from '../types.js'

import { secretField } from '../../access/rules.js'
import { client } from '../../options/componentPaths.js'
import { isDirect, writes } from '../types.js'

const toOffer = (provider: AnyCalendarProvider): ProviderOffer => ({
  asks: !isDirect(provider) ? 'consent' : provider.needsPassword ? 'password' : 'address',
  isReadOnly: !writes(provider),
  label: provider.label,
  name: provider.name,
})

export const syncPanel = ({ providers }: CalendarSyncConfig): Field => ({
  name: 'calendarSync',
  type: 'ui',
  admin: {
    components: {
      Field: {
        clientProps: { providers: providers.map(toOffer) },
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
