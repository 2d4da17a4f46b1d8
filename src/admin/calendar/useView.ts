'use client'

import { useState } from 'react'

import type { Day, DayRange } from '../../engine/time/day.js'
import type { Period } from '../../engine/time/periods.js'
import type { ReservationCalendarViewMode } from '../../options/adminTypes.js'

import { awaitsConfirmation } from '../../engine/status.js'
import { parseDay } from '../../engine/time/day.js'
import { daysShown } from '../../engine/time/periods.js'
import { CALENDAR_VIEWS } from '../../options/adminTypes.js'
import { useAddress } from '../shared/useAddress.js'
import { useSettings } from '../shared/useSettings.js'

export type View = {
  day: Day
  days: DayRange
  mode: ReservationCalendarViewMode
  /** Those that the toolbar offers. */
  modes: ReservationCalendarViewMode[]
  period: Period
}

const TIMELINE_DAYS = 14

/** What the address asks for, or else the options. */
export function useView(today: Day): View {
  const { calendar, machine } = useSettings()
  const [address] = useAddress()
  const [isPhone] = useState(() => window.matchMedia('(max-width: 768px)').matches)

  const hidden = [
    ...(calendar.hiddenViews ?? []),
    !awaitsConfirmation(undefined, machine) && 'pending',
  ]
  const modes = CALENDAR_VIEWS.filter((each) => !hidden.includes(each))
  const wishes = [address.get('view'), isPhone && calendar.mobileDefaultView, calendar.defaultView]
  const mode =
    wishes.flatMap((wish) => modes.filter((each) => each === wish))[0] ?? modes[0] ?? 'month'
  const period = mode === 'month' || mode === 'week' ? mode : mode === 'timeline' ? 'week' : 'day'
  const day = parseDay(address.get('date') ?? '') ?? today
  const days =
    mode === 'timeline'
      ? { from: day - 1, to: day + TIMELINE_DAYS - 2 }
      : daysShown(period, day, calendar.weekStartsOn)
  return { day, days, mode, modes, period }
}
