'use client'

import type { ReactNode } from 'react'

import { ChevronIcon } from '@payloadcms/ui'

import type { Day, DayRange } from '../../engine/time/day.js'
import type { Period } from '../../engine/time/periods.js'

import { formatDay } from '../../engine/time/day.js'
import { step, weekOf } from '../../engine/time/periods.js'
import { useSettings } from './useSettings.js'
import { useWords } from './useWords.js'

type Props = {
  day: Day /** Those of the title, where they are not one week. */
  days?: DayRange
  onChange: (date?: string) => void
  period: Period
}

const YEAR = { month: 'long', year: 'numeric' } as const

export function DateNav({ day, days, onChange, period }: Props): ReactNode {
  const { format, t } = useWords()
  const { weekStartsOn } = useSettings().calendar
  const { from, to } = days ?? weekOf(day, weekStartsOn)
  const title = {
    day: () => format.day(day, { ...YEAR, day: 'numeric', weekday: 'short' }),
    month: () => format.day(day, YEAR),
    week: () => format.days(from, to, { day: 'numeric', month: 'short', year: 'numeric' }),
  }[period]()
  const arrow = (by: number): ReactNode => (
    <button
      aria-label={t(by < 0 ? 'previous' : 'next')}
      className="reserve-button reserve-button--arrow"
      onClick={() => onChange(formatDay(step(period, day, by)))}
      type="button"
    >
      <ChevronIcon direction={by < 0 ? 'left' : 'right'} />
    </button>
  )
  return (
    <div className="reserve-nav">
      <button className="reserve-button" onClick={() => onChange()} type="button">
        {t('today')}
      </button>
      {arrow(-1)}
      {arrow(1)}
      <h2 aria-live="polite" suppressHydrationWarning>
        {title}
      </h2>
    </div>
  )
}
