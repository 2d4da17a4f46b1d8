'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { BookingOptions } from '../hooks/useBooking.js'

import { daysOf } from '../../engine/time/day.js'
import { asQuery } from '../../engine/time/periods.js'
import { Pending, useFrame } from '../Frame.js'
import { useBooking } from '../hooks/useBooking.js'
import { useQuery } from '../hooks/useQuery.js'
import { FlowSteps } from '../steps/FlowSteps.js'

export function Timetable({ resource, service, ...options }: BookingOptions): ReactNode {
  const { format, t, zone } = useFrame()
  const flow = useBooking(options)
  const [today] = useState(() => zone.dayOf(Date.now()))
  const [from, setFrom] = useState(today)
  const [guestCount, setGuestCount] = useState(1)
  const isChoosing =
    flow.step !== 'details' &&
    flow.step !== 'done' &&
    !flow.checkout!.isAsking &&
    flow.checkout!.outcome?.status !== 'processing'
  // The server's days are each resource's own, which may lie a day off the visitor's.
  const query = {
    ...asQuery({ from: from - 1, to: from + 7 }),
    location: options.location,
    resource: resource === 'any' ? undefined : resource,
    service,
    tenant: options.tenant,
  }
  const found = useQuery(flow.client.classes, isChoosing ? query : undefined)
  if (!isChoosing || !flow.catalog.data) return <FlowSteps flow={flow} tenant={options.tenant} />

  const { services } = flow.catalog.data
  const week = daysOf({ from, to: from + 6 })
  const classes = (found.data?.classes ?? []).flatMap((each) => {
    const [its, day] = [
      services.find(({ id }) => id === each.service),
      zone.dayOf(Date.parse(each.start)),
    ]
    return its && week.includes(day) && Date.parse(each.start) > Date.now()
      ? { ...each, day, its }
      : []
  })
  const most = Math.min(Math.max(1, ...services.map(({ classSize = 0 }) => classSize)), 10)

  function card({ day, its, resource: lead, ...times }: (typeof classes)[number]): ReactNode {
    const [slot, of, isFull] = [
      { ...times, resources: [lead] },
      { guestCount, resource: lead, service: its.id },
      times.remaining < guestCount,
    ]
    return (
      <button
        className="rsv-card"
        disabled={isFull && !its.waitlist}
        key={`${its.id} ${lead} ${times.start}`}
        onClick={() => (isFull ? flow.wait(slot, undefined, of) : flow.pick(slot, of))}
        type="button"
      >
        <span>{format.time(Date.parse(times.start))}</span>
        <strong>{its.name}</strong>
        <small>{its.resources.find(({ id }) => id === lead)?.name}</small>
        <small>
          {times.remaining > 0
            ? t('placesLeft', { count: times.remaining })
            : t(its.waitlist ? 'waitFull' : 'full')}
        </small>
      </button>
    )
  }
  const arrow = (by: number): ReactNode => (
    <button
      aria-label={t(by < 0 ? 'previousWeek' : 'nextWeek')}
      className="rsv-arrow"
      disabled={from + by < today}
      onClick={() => setFrom(from + by)}
      type="button"
    >
      {by < 0 ? '‹' : '›'}
    </button>
  )

  return (
    <>
      <div className="rsv-row">
        <h2 aria-live="polite">{format.days(from, from + 6, { day: 'numeric', month: 'long' })}</h2>
        {arrow(-7)}
        {arrow(7)}
      </div>
      <Pending query={found} />
      {found.data && classes.length === 0 && (
        <p className="rsv-note" role="status">
          {t('noClasses')}
        </p>
      )}
      <div className="rsv-week">
        {week
          .filter((day) => classes.some((each) => each.day === day))
          .map((day) => (
            <section className="rsv-list" key={day}>
              <h3>{format.day(day)}</h3>
              {classes.filter((each) => each.day === day).map(card)}
            </section>
          ))}
      </div>
      <div className="rsv-row rsv-apart">
        {most > 1 && (
          <label>
            {t('guests')}
            <select
              onChange={({ target }) => setGuestCount(Number(target.value))}
              value={guestCount}
            >
              {Array.from({ length: most }, (_, index) => (
                <option key={index}>{index + 1}</option>
              ))}
            </select>
          </label>
        )}
        <small>{zone.name.replaceAll('_', ' ')}</small>
      </div>
    </>
  )
}
