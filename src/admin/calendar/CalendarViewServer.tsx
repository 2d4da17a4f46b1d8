import type { ListViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { RenderServerComponent } from '@payloadcms/ui/elements/RenderServerComponent'

import type { Panel } from '../../options/Extension.js'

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
  const render = (panel: Panel): ReactNode =>
    extensions
      .flatMap(({ panels }) => panels?.[panel] ?? [])
      .map((path) => RenderServerComponent({ Component: path, importMap, key: path }))
  return (
    <CalendarView
      {...list}
      detailDisabled={Component === false}
      detailSlot={Component ? RenderServerComponent({ Component, importMap }) : undefined}
      panels={{ calendar: render('calendar'), detail: render('detail'), roster: render('roster') }}
    />
  )
}
