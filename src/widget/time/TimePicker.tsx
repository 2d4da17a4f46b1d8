'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { SlotsInput } from '../../booking/slots/slotsQuery.js'
import type { Day } from '../../engine/time/day.js'
import type { ReserveClient } from '../../sdk/createClient.js'
import type { Slot } from '../hooks/useBooking.js'

import { formatDay } from '../../engine/time/day.js'
import { asQuery, firstOfMonth } from '../../engine/time/periods.js'
import { Zone, zoneNames } from '../../engine/time/Zone.js'
import { describeTime } from '../../translations/describeTime.js'
import { Pending, useFrame } from '../Frame.js'
import { useSlots } from '../hooks/useQuery.js'
import { LimitNotes } from './LimitNotes.js'
import { Month } from './Month.js'

type Props = {
  client: ReserveClient
  /** Set for whole days, which are the resource's wherever the visitor is. */
  dayZone?: string
  /** A full class is shown among the others. */
  isClass?: boolean
  onPick: (slot: Slot) => void
  /** Set where there is a waitlist. */
  onWait?: (slot: Slot, date?: string) => void
  query: SlotsInput
  showsPlaces?: boolean
  /** The day to open on. Unset: today. */
  startAt?: number
}

const WHY_EMPTY: Partial<Record<string, 'noTimesLimit' | 'noTimesTooFar'>> = {
  limit_reached: 'noTimesLimit',
  too_far_ahead: 'noTimesTooFar',
}

/** Other people have it, and so it may come free. A class that is not there has no capacity. */
export const isFull = ({ capacity, reason }: Slot): boolean =>
  reason === 'slot_taken' && capacity !== 0

/** A month that shows which days are free, and the chosen day's times. */
export function TimePicker({
  client,
  dayZone,
  isClass,
  onPick,
  onWait,
  query,
  showsPlaces,
  startAt,
}: Props): ReactNode {
  const { format, setZone, t, zone: own } = useFrame()
  const zone = Zone.find(dayZone ?? '') ?? own
  const [today] = useState(Date.now)
  const earliest = firstOfMonth(zone.dayOf(today))
  const [paged, setPaged] = useState<Day>()
  const [wished, setWished] = useState(startAt && zone.dayOf(startAt))
  const [showsFull, setShowsFull] = useState(false)
  const month = paged ?? firstOfMonth(zone.dayOf(startAt ?? today))

  const slots = useSlots(client, {
    ...query,
    ...asQuery({ from: month, to: firstOfMonth(month, 1) - 1 }),
    includeUnavailable: isClass || Boolean(onWait) || undefined,
    timezone: zone.name,
  })
  const answer = slots.data
  const dayOf = ({ start }: Slot): Day => zone.dayOf(Date.parse(start))
  const listed = (answer?.slots ?? []).filter((slot) => !slot.reason || isFull(slot))
  // At the end of a month there is often nothing left of it.
  if (answer && listed.length === 0 && paged === undefined && answer.reason !== 'limit_reached')
    setPaged(firstOfMonth(month, 1))

  const shown = [...new Set(listed.map(dayOf))]
  const free = listed.filter(({ reason }) => !reason).map(dayOf)
  const day = shown.find((each) => each === wished) ?? free[0] ?? shown[0]
  const onDay = listed.filter((slot) => dayOf(slot) === day)
  const isDayFull = day !== undefined && !free.includes(day)
  const times = onDay.filter(
    ({ reason }) => !reason || isClass || showsFull || (isDayFull && dayZone),
  )

  return (
    <div className="rsv-picker">
      <Month
        canGoBack={month > earliest}
        chosen={day}
        free={shown}
        full={shown.filter((each) => !free.includes(each))}
        month={month}
        onChoose={setWished}
        onPage={setPaged}
      />
      <div className="rsv-stack">
        <Pending query={slots} />
        {answer && day === undefined && (
          <p className="rsv-note" role="status">
            {t(WHY_EMPTY[answer.reason ?? ''] ?? 'noTimes')}
          </p>
        )}
        {day !== undefined && (
          <h3 aria-live="polite">
            {format.day(day, { day: 'numeric', month: 'long', weekday: 'long' })}
          </h3>
        )}
        <ul className="rsv-times" data-day={day && formatDay(day)} data-wide={dayZone}>
          {times.map((slot) => (
            <li key={slot.start}>
              <button
                data-full={slot.reason && true}
                disabled={Boolean(slot.reason) && !onWait}
                onClick={() => (slot.reason ? onWait?.(slot) : onPick(slot))}
                type="button"
              >
                {dayZone
                  ? describeTime(format, slot, dayZone)
                  : format.time(Date.parse(slot.start))}
                {slot.reason ? (
                  <small>{t(onWait ? 'waitFull' : 'full')}</small>
                ) : (
                  (showsPlaces || isClass) && (
                    <small>{t('placesLeft', { count: slot.remaining })}</small>
                  )
                )}
              </button>
            </li>
          ))}
        </ul>
        {onWait && isDayFull && !isClass && !dayZone && (
          <>
            <p className="rsv-note">{t('waitDayFull')}</p>
            <button
              className="rsv-button"
              onClick={() => onWait(onDay[0]!, formatDay(day))}
              type="button"
            >
              {t('waitJoin')}
            </button>
          </>
        )}
        {onWait && times.length < onDay.length && (
          <button className="rsv-link" onClick={() => setShowsFull(true)} type="button">
            {t('waitShow')}
          </button>
        )}
        <LimitNotes limits={answer?.limits} />
        {!dayZone && (
          <label>
            {t('timeZone')}
            <select onChange={({ target }) => setZone(target.value)} value={own.name}>
              {[...new Set([own.name, ...zoneNames()])].sort().map((name) => (
                <option key={name} value={name}>
                  {name.replaceAll('_', ' ')}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
    </div>
  )
}
