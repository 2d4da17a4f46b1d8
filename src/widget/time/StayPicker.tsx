'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { SlotsInput } from '../../booking/slots/slotsQuery.js'
import type { Day, DayRange } from '../../engine/time/day.js'
import type { FullReserveClient } from '../../sdk/createClient.js'
import type { Slot } from '../hooks/useBooking.js'

import { formatDay } from '../../engine/time/day.js'
import { asQuery, firstOfMonth } from '../../engine/time/periods.js'
import { Zone } from '../../engine/time/Zone.js'
import { Pending, useFrame } from '../Frame.js'
import { useQuery, useSlots } from '../hooks/useQuery.js'
import { LimitNotes } from './LimitNotes.js'
import { Month } from './Month.js'
import { isFull } from './TimePicker.js'

type Props = {
  client: FullReserveClient
  onPick: (slot: Slot) => void
  /** Set where there is a waitlist. */
  onWait?: (slot: Slot) => void
  query: SlotsInput
  /** The day to open on. Unset: today. */
  startAt?: number
  /** The resource's, whose nights they are wherever the visitor is. */
  timeZone: string
}

/** Arrival and then departure, on one calendar. */
export function StayPicker({ client, onPick, onWait, query, startAt, timeZone }: Props): ReactNode {
  const { format, t } = useFrame()
  const zone = Zone.find(timeZone)!
  const [today] = useState(() => zone.dayOf(Date.now()))
  const [month, setMonth] = useState(firstOfMonth(startAt ? zone.dayOf(startAt) : today))
  const [{ from, to }, setStay] = useState<Partial<DayRange>>({})
  const [showsFull, setShowsFull] = useState(false)

  const wanted = { ...query, includeUnavailable: showsFull || undefined }
  const arrivals = useSlots(client, {
    ...wanted,
    ...asQuery({ from: month, to: firstOfMonth(month, 1) - 1 }),
    timezone: timeZone,
  })
  const departures = useQuery(
    client.departures,
    from === undefined ? undefined : { ...wanted, date: formatDay(from) },
  )
  const byDay = (slots: Slot[] = [], side: 'end' | 'start'): Map<Day, Slot> =>
    new Map(
      slots
        .filter((slot) => !slot.reason || isFull(slot))
        .map((slot) => [zone.dayOf(Date.parse(slot[side])), slot]),
    )
  const options =
    from === undefined ? byDay(arrivals.data?.slots, 'start') : byDay(departures.data?.slots, 'end')
  const free = [...(from === undefined ? [] : [from]), ...options.keys()]
  const slot = to === undefined ? undefined : options.get(to)

  function choose(day: Day): void {
    setStay(from === undefined ? { from: day } : day === from ? {} : { from, to: day })
    // A stay that begins at the end of a month ends in the next.
    if (from === undefined && firstOfMonth(zone.dayOf(Date.parse(options.get(day)!.end))) > month)
      setMonth(firstOfMonth(month, 1))
  }
  const line = (label: 'checkIn' | 'checkOut', day?: Day): ReactNode =>
    day !== undefined && <span>{`${t(label)}: ${format.day(day, { dateStyle: 'full' })}`}</span>

  return (
    <div className="rsv-picker">
      <Month
        canGoBack={month > firstOfMonth(today)}
        chosen={[to, ...free].find((day) => day !== undefined && firstOfMonth(day) === month)}
        free={free}
        full={[...options].flatMap(([day, { reason }]) => (reason ? day : []))}
        month={month}
        onChoose={choose}
        onPage={setMonth}
        stay={{ from, to }}
      />
      <div className="rsv-stack">
        <h3 aria-live="polite">
          {slot
            ? `${t('nights')}: ${to! - from!}`
            : t(from === undefined ? 'chooseArrival' : 'chooseDeparture')}
        </h3>
        <Pending query={from === undefined ? arrivals : departures} />
        {from === undefined && arrivals.data && free.length === 0 && (
          <p className="rsv-note" role="status">
            {t('noTimes')}
          </p>
        )}
        {from !== undefined && (
          <div className="rsv-summary">
            {line('checkIn', from)}
            {line('checkOut', to)}
            {slot?.currency && Boolean(slot.total) && (
              <strong>{`${t('total')}: ${format.money(slot.total!, slot.currency)}`}</strong>
            )}
          </div>
        )}
        {slot && (
          <button
            className="rsv-button rsv-primary"
            onClick={() => (slot.reason ? onWait!(slot) : onPick(slot))}
            type="button"
          >
            {t(slot.reason ? 'waitJoin' : 'continue')}
          </button>
        )}
        {from !== undefined && (
          <button className="rsv-link" onClick={() => setStay({})} type="button">
            {t('otherDates')}
          </button>
        )}
        {onWait && !showsFull && (
          <button className="rsv-link" onClick={() => setShowsFull(true)} type="button">
            {t('waitShow')}
          </button>
        )}
        <LimitNotes limits={arrivals.data?.limits} />
      </div>
    </div>
  )
}
