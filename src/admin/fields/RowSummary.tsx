'use client'

import type { ReactNode } from 'react'

import { useRowLabel } from '@payloadcms/ui'

import type { Weekday } from '../../engine/time/day.js'

import { parseDay } from '../../engine/time/day.js'
import { weekdayName } from '../../translations/format.js'
import { useLoad } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

type Row = Partial<
  Record<'date' | 'endDate' | 'endTime' | 'label' | 'reason' | 'resource' | 'startTime', string>
> & {
  closed?: boolean
  days?: Weekday[]
}

/** Says what a collapsed row holds: its dates, days, hours, reason or resource. */
export function RowSummary(): ReactNode {
  const { data, rowNumber = 0 } = useRowLabel<Row>()
  const { format, language, t } = useWords()
  const { slugs } = useSettings()
  const { closed, date, days, endDate, endTime, reason, resource, startTime } = data ?? {}
  const loaded = useLoad<{ name: string }>(
    resource ? `/${slugs.resources}/${resource}?depth=0` : undefined,
  )

  const [from, to] = [date, endDate].map((each) => parseDay(each?.slice(0, 10) ?? ''))
  const parts = [
    loaded.data?.name,
    from !== undefined && format.days(from, Math.max(to ?? from, from), { dateStyle: 'medium' }),
    days?.map((day) => weekdayName(day, language)).join(', '),
    !resource && startTime && endTime && `${startTime}–${endTime}`,
    closed && t('fieldClosed'),
    reason,
    data?.label,
  ]
  return (
    <span suppressHydrationWarning>
      {parts.filter(Boolean).join(' · ') || `${t('row')} ${rowNumber + 1}`}
    </span>
  )
}
