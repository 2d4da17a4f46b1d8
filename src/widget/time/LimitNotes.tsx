'use client'

import type { ReactNode } from 'react'

import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'

import { parseDay } from '../../engine/time/day.js'
import { useFrame } from '../Frame.js'

const TEXTS = {
  bookingLimit: 'limitActive',
  dailyBookingLimitCount: 'limitDaily',
  dailyBookingLimitMinutes: 'limitMinutes',
  maxBookingLimit: 'limitEver',
  maxResourceBookingLimit: 'limitEver',
  monthlyBookingLimitCount: 'limitMonthly',
  weeklyBookingLimitCount: 'limitWeekly',
} as const

/** Tells a signed-in customer why times that others can have may be missing for them. */
export function LimitNotes({ limits = [] }: Pick<SlotsAnswer, 'limits'>): ReactNode {
  const { format, t } = useFrame()
  const notes = limits
    .filter(({ used }) => used > 0)
    .map(({ date, limit, name, used }) =>
      t(TEXTS[name], { date: date ? format.day(parseDay(date)!) : '', limit, used }),
    )
  return [...new Set(notes)].map((note) => (
    <p className="rsv-note" key={note}>
      {note}
    </p>
  ))
}
