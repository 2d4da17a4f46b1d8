'use client'

import type { ReactNode } from 'react'

import { useEffect, useState } from 'react'

import type { OwnBooking } from '../../booking/public/types.js'
import type { FullReserveClient } from '../../sdk/createClient.js'

import { Pending, useFrame } from '../Frame.js'
import { bookingNews } from '../hooks/bookingNews.js'
import { useQuery } from '../hooks/useQuery.js'
import { STATES } from '../manage/Manage.js'
import { Price } from '../Price.js'
import { factsIn, zonesOf } from '../Summary.js'
import { Summary } from '../Summary.js'

export type Opened = { booking: OwnBooking; step: 'again' | 'cancel' | 'move' } | { entry: string }

type Props = {
  client: FullReserveClient
  onOpen: (opened: Opened) => void
  page?: number
  period: 'coming' | 'past'
}

function Card({
  booking,
  onOpen,
  period,
}: { booking: OwnBooking } & Pick<Props, 'onOpen' | 'period'>): ReactNode {
  const { format, t } = useFrame()
  const { balance, payments = [], reservation, state } = booking
  const button = (step: 'again' | 'cancel' | 'move'): ReactNode => (
    <button className="rsv-link" onClick={() => onOpen({ booking, step })} type="button">
      {t(step === 'again' ? 'bookAgain' : step)}
    </button>
  )
  return (
    <Summary facts={factsIn(booking)}>
      <Price balance={balance} quote={state === 'cancelled' ? undefined : reservation.quote} />
      {payments.map(({ amount, currency, date }, index) => (
        <small
          key={index}
        >{`${format.dateTime(Date.parse(date))} · ${t(amount < 0 ? 'refunded' : 'paid')}: ${format.money(Math.abs(amount), currency)}`}</small>
      ))}
      <small>{t(STATES[period === 'past' && state !== 'cancelled' ? 'over' : state])}</small>
      <div className="rsv-row">
        {period === 'coming' && button('move')}
        {period === 'coming' && button('cancel')}
        {button('again')}
      </div>
    </Summary>
  )
}

/** One page of bookings, and the way to the next. A series shows its nearest date, with the others folded away. */
export function OwnList(props: Props): ReactNode {
  const { client, onOpen, page = 1, period } = props
  const { t } = useFrame()
  const found = useQuery(client.myBookings, { page, period })
  const { reload } = found
  useEffect(() => {
    bookingNews.addEventListener('booked', reload)
    return () => bookingNews.removeEventListener('booked', reload)
  }, [reload])
  const [wantsMore, setWantsMore] = useState(false)
  if (!found.data) return <Pending query={found} />

  const { bookings, hasMore, waitlist = [] } = found.data
  const groups = new Map<unknown, OwnBooking[]>()
  for (const booking of bookings) {
    const key = booking.reservation.seriesId ?? booking.reservation.id
    groups.set(key, [...(groups.get(key) ?? []), booking])
  }
  const card = (booking: OwnBooking): ReactNode => (
    <Card booking={booking} key={booking.reservation.id} onOpen={onOpen} period={period} />
  )

  return (
    <>
      {bookings.length + waitlist.length === 0 && <p className="rsv-note">{t('noBookings')}</p>}
      {waitlist.map(({ endTime: end, id, resource, service, startTime: start, status }) => (
        <Summary
          facts={{
            ...zonesOf(service.durationType, resource?.timezone),
            end,
            resource: resource?.name,
            service: service.name,
            start,
          }}
          key={id}
        >
          <button className="rsv-link" onClick={() => onOpen({ entry: id })} type="button">
            {t(status === 'offered' ? 'offerOpen' : 'waitJoined')}
          </button>
        </Summary>
      ))}
      {[...groups.values()].map(([nearest, ...others]) => (
        <div key={nearest!.reservation.id}>
          {card(nearest!)}
          {others.length > 0 && (
            <details>
              <summary>{t('seriesMore', { count: others.length })}</summary>
              <div className="rsv-list">{others.map(card)}</div>
            </details>
          )}
        </div>
      ))}
      {hasMore &&
        (wantsMore ? (
          <OwnList {...props} page={page + 1} />
        ) : (
          <button className="rsv-link" onClick={() => setWantsMore(true)} type="button">
            {t('showMore')}
          </button>
        ))}
    </>
  )
}
