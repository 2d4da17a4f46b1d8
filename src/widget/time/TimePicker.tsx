'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { SlotsInput } from '../../booking/slots/slotsQuery.js'
import type { Day } from '../../engine/time/day.js'
import type { ReserveClient } from '../../sdk/createClient.js'
import type { Slot } from '../hooks/useBooking.js'

import { formatDay, parseDay } from '../../engine/time/day.js'
import { asQuery, firstOfMonth } from '../../engine/time/periods.js'
import { Zone, zoneNames } from '../../engine/time/Zone.js'
import { Pending, useFrame } from '../Frame.js'
import { useSlots } from '../hooks/useQuery.js'
import { describeTime } from '../../translations/describeTime.js'
import { LimitNotes } from './LimitNotes.js'
import { Month } from './Month.js'

type Props = {
  client: ReserveClient
  /** Set for whole days, which are the resource's wherever the visitor is. */
  dayZone?: string
  onPick: (slot: Slot) => void
  query: SlotsInput
  showsPlaces?: boolean
  /** The day to open on. Unset: today. */
  startAt?: number
}

const WHY_EMPTY: Partial<Record<string, 'noTimesLimit' | 'noTimesTooFar'>> = {
  limit_reached: 'noTimesLimit',
  too_far_ahead: 'noTimesTooFar',
}

/** A month that shows which days are free, and the chosen day's times. */
export function TimePicker({
  client,
  dayZone,
  onPick,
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
  const month = paged ?? firstOfMonth(zone.dayOf(startAt ?? today))

  const slots = useSlots(client, {
    ...query,
    ...asQuery({ from: month, to: firstOfMonth(month, 1) - 1 }),
    timezone: zone.name,
  })
  const answer = slots.data
  // At the end of a month there is often nothing left of it.
  if (
    answer &&
    !answer.firstAvailableDate &&
    paged === undefined &&
    answer.reason !== 'limit_reached'
  )
    setPaged(firstOfMonth(month, 1))

  const free = (answer?.days ?? [])
    .filter(({ available }) => available)
    .map(({ date }) => parseDay(date)!)
  const day = free.find((each) => each === wished) ?? free[0]
  const times = answer?.slots.filter(({ start }) => zone.dayOf(Date.parse(start)) === day) ?? []

  return (
    <div className="rsv-picker">
      <Month
        canGoBack={month > earliest}
        chosen={day}
        free={free}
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
              <button onClick={() => onPick(slot)} type="button">
                {dayZone
                  ? describeTime(format, slot, dayZone)
                  : format.time(Date.parse(slot.start))}
                {showsPlaces && <small>{t('placesLeft', { count: slot.remaining })}</small>}
              </button>
            </li>
          ))}
        </ul>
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
