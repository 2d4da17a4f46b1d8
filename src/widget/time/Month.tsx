'use client'

import type { KeyboardEvent, ReactNode } from 'react'

import type { Day, DayRange } from '../../engine/time/day.js'

import { daysOf, formatDay, parseDay } from '../../engine/time/day.js'
import { daysShown, firstOfMonth } from '../../engine/time/periods.js'
import { useFrame } from '../Frame.js'

type Props = {
  canGoBack: boolean
  chosen?: Day
  /** The days that can be chosen, in order. */
  free: Day[]
  /** Those of them on which all is taken. */
  full?: Day[]
  /** A stay's days. With this the arrow keys only move, since choosing goes on to the next step. */
  stay?: Partial<DayRange>
  month: Day
  onChoose: (day: Day) => void
  onPage: (month: Day) => void
}

type WithWeeks = Intl.Locale & {
  getWeekInfo?: () => { firstDay: number }
  weekInfo?: { firstDay: number }
}

function firstWeekdayOf(locale: string): number {
  const known: WithWeeks = new Intl.Locale(locale)
  return ((known.getWeekInfo?.() ?? known.weekInfo)?.firstDay ?? 1) % 7
}

/** One tab stop. The arrow keys go from free day to free day. */
export function Month({
  canGoBack,
  chosen,
  free,
  full = [],
  month,
  onChoose,
  onPage,
  stay,
}: Props): ReactNode {
  const { format, locale, t } = useFrame()
  const days = daysOf(daysShown('month', month, firstWeekdayOf(locale)))

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const across = getComputedStyle(event.currentTarget).direction === 'rtl' ? -1 : 1
    const by = { ArrowDown: 7, ArrowLeft: -across, ArrowRight: across, ArrowUp: -7 }[event.key]
    const from = parseDay((event.target as HTMLButtonElement).value ?? '')
    if (!by || from === undefined) return
    event.preventDefault()
    const next =
      by > 0 ? free.find((day) => day >= from + by) : free.findLast((day) => day <= from + by)
    if (next === undefined) return
    if (!stay) onChoose(next)
    event.currentTarget.querySelector<HTMLElement>(`[value="${formatDay(next)}"]`)?.focus()
  }

  const arrow = (by: number): ReactNode => (
    <button
      aria-label={t(by < 0 ? 'previousMonth' : 'nextMonth')}
      className="rsv-arrow"
      disabled={by < 0 && !canGoBack}
      onClick={() => onPage(firstOfMonth(month, by))}
      type="button"
    >
      {by < 0 ? '‹' : '›'}
    </button>
  )

  return (
    <div className="rsv-stack">
      <div className="rsv-row rsv-apart">
        {arrow(-1)}
        <h3 aria-live="polite">{format.day(month, { month: 'long', year: 'numeric' })}</h3>
        {arrow(1)}
      </div>
      <div className="rsv-month" onKeyDown={onKeyDown}>
        {days.slice(0, 7).map((day) => (
          <small aria-hidden key={`name ${day}`}>
            {format.day(day, { weekday: 'short' })}
          </small>
        ))}
        {days.map((day) =>
          firstOfMonth(day) === month ? (
            <button
              aria-label={
                format.day(day, { dateStyle: 'full' }) +
                (full.includes(day)
                  ? `, ${t('full')}`
                  : free.includes(day)
                    ? ''
                    : `, ${t('dayUnavailable')}`)
              }
              aria-pressed={stay ? day === stay.from || day === stay.to : day === chosen}
              data-full={full.includes(day) || undefined}
              data-within={(day > (stay?.from ?? day) && day < (stay?.to ?? day)) || undefined}
              disabled={!free.includes(day)}
              key={day}
              onClick={() => onChoose(day)}
              tabIndex={day === chosen ? 0 : -1}
              type="button"
              value={formatDay(day)}
            >
              {format.day(day, { day: 'numeric' })}
            </button>
          ) : (
            <span key={day} />
          ),
        )}
      </div>
    </div>
  )
}
