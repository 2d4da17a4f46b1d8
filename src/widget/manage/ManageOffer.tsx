'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { FullReserveClient } from '../../sdk/createClient.js'
import type { WaitlistClaim } from '../../sdk/waitlistTypes.js'

import { AddToCalendar } from '../AddToCalendar.js'
import { Heading, Pending, Problem, useFrame } from '../Frame.js'
import { useAction } from '../hooks/useAction.js'
import { useCheckout } from '../hooks/useCheckout.js'
import { useQuery } from '../hooks/useQuery.js'
import { CheckoutNote, Price } from '../Price.js'
import { Summary, zonesOf } from '../Summary.js'

const TITLES = {
  booked: 'thanks',
  lapsed: 'offerLapsed',
  left: 'offerLeft',
  offered: 'offerOpen',
  waiting: 'waitJoined',
} as const

/** The page behind an offer's link. Opening it changes nothing. */
export function ManageOffer({
  claim,
  client,
  onLeave,
}: {
  claim: WaitlistClaim
  client: FullReserveClient
  onLeave?: () => void
}): ReactNode {
  const { format, t } = useFrame()
  const [found, action] = [useQuery(client.lookUpWaitlistEntry, claim), useAction()]
  const [reservation, setReservation] = useState<Reservation>()
  const checkout = useCheckout(client, () => undefined)
  if (found.error && !found.error.isUncertain)
    return (
      <p className="rsv-alert" role="alert">
        {t('linkInvalid')}
      </p>
    )
  if (!found.data) return <Pending query={found} />

  const {
    endTime: end,
    guestCount: guests,
    offerExpiresAt,
    quote,
    resource,
    service,
    startTime: start,
    status,
  } = found.data
  const facts = {
    ...zonesOf(service.durationType, resource?.timezone),
    end,
    guests,
    resource: resource?.name,
    service: service.name,
    start,
  }
  const button = (text: string, send: () => Promise<unknown>, style = ''): ReactNode => (
    <button
      className={`rsv-button ${style}`}
      disabled={action.isBusy}
      onClick={() => action.run(() => send().finally(found.reload))}
      type="button"
    >
      {text}
    </button>
  )
  return (
    <>
      <Heading onBack={onLeave} step={status}>
        {t(TITLES[status])}
      </Heading>
      <Summary facts={facts}>
        <Price quote={quote} />
        {status === 'offered' && (
          <small>{t('offerUntil', { time: format.dateTime(Date.parse(offerExpiresAt!)) })}</small>
        )}
      </Summary>
      {checkout.outcome && <CheckoutNote outcome={checkout.outcome} />}
      <Problem error={action.error} />
      <div className="rsv-row">
        {status === 'offered' &&
          button(
            t(quote?.dueNow ? 'pay' : 'offerTake'),
            () =>
              quote?.dueNow
                ? checkout
                    .close()
                    .then(() => client.checkout(claim, action.keyFor(claim)))
                    .then(checkout.go)
                : client.acceptOffer(claim, action.keyFor(claim)).then(setReservation),
            'rsv-primary',
          )}
        {(status === 'offered' || status === 'waiting') &&
          button(t('offerDecline'), () => checkout.close().then(() => client.leaveWaitlist(claim)))}
      </div>
      {reservation && <AddToCalendar facts={facts} reservation={reservation} />}
    </>
  )
}
