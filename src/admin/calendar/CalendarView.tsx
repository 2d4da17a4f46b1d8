'use client'

import type { ListViewClientProps } from 'payload'
import type { ReactNode } from 'react'

import { DefaultListView, Gutter, useListDrawerContext } from '@payloadcms/ui'
import { useSyncExternalStore } from 'react'

import type { CalendarProps } from './Calendar.js'

import { Notice } from '../shared/Notice.js'
import { useAddress } from '../shared/useAddress.js'
import { useWords } from '../shared/useWords.js'
import './calendar.css'
import { Calendar } from './Calendar.js'

export type CalendarViewProps = CalendarProps & Partial<ListViewClientProps>

const never = () => () => undefined

/** The reservations' list view: the calendar, or Payload's table where that is asked for or needed. */
export function CalendarView({
  detailDisabled,
  detailSlot,
  panels,
  ...list
}: CalendarViewProps): ReactNode {
  const { t } = useWords()
  const [address, changeAddress] = useAddress()
  const { isInDrawer } = useListDrawerContext()
  // What the calendar opens on depends on the screen and the clock, which the server cannot know.
  const isInBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  )

  const hasTable = list.Table !== undefined
  if (hasTable && (isInDrawer || list.viewType === 'trash'))
    return <DefaultListView {...(list as ListViewClientProps)} />
  if (hasTable && address.get('view') === 'table') {
    const back = (
      <Gutter className="reserve-back">
        <button
          className="reserve-button"
          onClick={() => changeAddress({ view: 'calendar' })}
          type="button"
        >
          {t('calendar')}
        </button>
      </Gutter>
    )
    return (
      <DefaultListView
        {...(list as ListViewClientProps)}
        BeforeList={
          <>
            {list.BeforeList}
            {back}
          </>
        }
      />
    )
  }
  return (
    <Gutter className="reserve-page reserve-calendar">
      {isInBrowser ? (
        <Calendar
          detailDisabled={detailDisabled}
          detailSlot={detailSlot}
          hasTable={hasTable}
          panels={panels}
        />
      ) : (
        <Notice>{t('loading')}</Notice>
      )}
    </Gutter>
  )
}
