import type { ListViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { RenderServerComponent } from '@payloadcms/ui/elements/RenderServerComponent'

import { optionsOf } from '../../options/optionsOf.js'
import { CalendarView } from './CalendarView.js'

/** Of a list view's props, those that cannot or should not go to the browser. */
const SERVER_ONLY = [
  'collectionConfig',
  'data',
  'i18n',
  'limit',
  'listSearchableFields',
  'locale',
  'params',
  'payload',
  'permissions',
  'searchParams',
  'user',
]

/** Renders the host's `reservationDetail`, for which only the server has the import map. */
export function CalendarViewServer(props: ListViewServerProps): ReactNode {
  const {
    components: { reservationDetail: Component },
    extensions,
  } = optionsOf(props)
  const { importMap } = props.payload
  const list = Object.fromEntries(
    Object.entries(props).filter(([name]) => !SERVER_ONLY.includes(name)),
  )
  return (
    <CalendarView
      {...list}
      detailDisabled={Component === false}
      detailSlot={Component ? RenderServerComponent({ Component, importMap }) : undefined}
      rosterSlot={extensions.map(
        ({ rosterPanel }) =>
          rosterPanel &&
          RenderServerComponent({ Component: rosterPanel, importMap, key: rosterPanel }),
      )}
    />
  )
}
