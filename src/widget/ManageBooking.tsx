'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Id } from '../engine/types.js'
import type { FullReserveClient } from '../sdk/createClient.js'
import type { FrameProps } from './Frame.js'
import type { Slot } from './hooks/useBooking.js'

import { WAITLIST_PREFIX } from '../sdk/waitlistTypes.js'
import { describeTime } from '../translations/describeTime.js'
import { AddToCalendar } from './AddToCalendar.js'
import { Frame, Heading, Pending, Problem, useFrame } from './Frame.js'
import { useAction } from './hooks/useAction.js'
import { useClient, useLookUp } from './hooks/useQuery.js'
import { ManageOffer } from './ManageOffer.js'
import { Price } from './Price.js'
import { Field } from './steps/Field.js'
import { Summary, zonesOf } from './Summary.js'
import { StayPicker } from './time/StayPicker.js'
import { TimePicker } from './time/TimePicker.js'

export type ManageBookingProps = FrameProps & {
  /** A guest's token. Unset: `token` in the page's fragment or query. */
  bookingToken?: string
  /** For a signed-in customer. Unset: `id` in the page's fragment or query. */
  reservationId?: Id
}

const STATES = {
  awaiting: 'stateAwaiting',
  booked: 'stateBooked',
  cancelled: 'stateCancelled',
  over: 'stateOver',
} as const

const fromAddress = (name: string): string | undefined =>
  new URLSearchParams(`${location.hash.slice(1)}&${location.search.slice(1)}`).get(name) ||
  undefined

function Manage({
  client,
  given,
  token,
}: {
  client: FullReserveClient
  given?: Id
  token?: string
}): ReactNode {
  const { format, t } = useFrame()
  const action = useAction()
  const found = useLookUp(client, { reservationId: given, token })
  const [step, setStep] = useState<'cancel' | 'move' | 'moved' | 'show'>('show')
  const [slot, setSlot] = useState<Slot>()
  const [reason, setReason] = useState('')

  if (found.error && !found.error.isUncertain)
    return (
      <p className="rsv-alert" role="alert">
        {t('linkInvalid')}
      </p>
    )
  if (!found.data) return <Pending query={found} />

  const { balance, canCancel, canMove, location, reservation, resource, service, state } =
    found.data
  const { endTime: end, guestCount: guests, id: reservationId, startTime: start } = reservation
  const { dayZone, stayZone } = zonesOf(service.durationType, resource.timezone)
  const facts = {
    dayZone,
    end,
    guests,
    location,
    resource: resource.name,
    service: service.name,
    start,
    stayZone,
  }
  const picking = {
    client,
    onPick: setSlot,
    query: { reservation: reservationId, resource: resource.id, service: service.id, token },
    startAt: Date.parse(start),
  }

  function go(next: typeof step): void {
    action.clear()
    setSlot(undefined)
    setStep(next)
  }
  const change = (next: typeof step, send: () => Promise<unknown>): void =>
    action.run(async () => {
      await send().finally(() => setSlot(undefined))
      found.reload()
      setStep(next)
    })
  const button = (text: string, onClick: () => void, style = ''): ReactNode => (
    <button
      className={`rsv-button ${style}`}
      disabled={action.isBusy}
      onClick={onClick}
      type="button"
    >
      {text}
    </button>
  )

  const [isChanging, isLive] = [
    step === 'move' || step === 'cancel',
    state === 'awaiting' || state === 'booked',
  ]
  return (
    <>
      <Heading
        onBack={isChanging ? () => (slot ? setSlot(undefined) : go('show')) : undefined}
        step={step + (slot?.start ?? '')}
      >
        {t(
          ({ cancel: 'cancelSure', move: 'move', moved: 'moved', show: 'yourBooking' } as const)[
            step
          ],
        )}
      </Heading>
      <Summary facts={facts}>
        <Price balance={balance} quote={reservation.quote} />
        <small role="status">{t(STATES[state])}</small>
      </Summary>
      <Problem error={action.error} />
      {step === 'move' &&
        !slot &&
        (stayZone ? (
          <StayPicker {...picking} timeZone={stayZone} />
        ) : (
          <TimePicker {...picking} dayZone={dayZone} />
        ))}
      {slot &&
        button(
          t('moveTo', { time: describeTime(format, slot, dayZone ?? stayZone) }),
          () =>
            change('moved', () =>
              client.reschedule({
                endTime: stayZone && slot.end,
                reservationId,
                startTime: slot.start,
                token,
              }),
            ),
          'rsv-primary',
        )}
      {step === 'cancel' && (
        <>
          {balance && balance.paid > 0 && (
            <p>
              {t('cancelRefund', { amount: format.money(balance.refundable, balance.currency) })}
            </p>
          )}
          <Field label={t('cancelReason')}>
            {(shared) => (
              <input
                {...shared}
                onChange={({ target }) => setReason(target.value)}
                value={reason}
              />
            )}
          </Field>
          <div className="rsv-row">
            {button(
              t('cancel'),
              () => change('show', () => client.cancel({ reason, reservationId, token })),
              'rsv-primary',
            )}
            {button(t('cancelKeep'), () => go('show'))}
          </div>
        </>
      )}
      {!isChanging && isLive && (
        <>
          <div className="rsv-row">
            {canMove && button(t('move'), () => go('move'), 'rsv-primary')}
            {canCancel && button(t('cancel'), () => go('cancel'))}
          </div>
          {!canMove && <p className="rsv-note">{t('tooLate')}</p>}
          <AddToCalendar facts={facts} reservation={reservation} />
        </>
      )}
    </>
  )
}

function BookingOrOffer(props: ManageBookingProps): ReactNode {
  const client = useClient(props)
  const { bookingToken: token = fromAddress('token'), reservationId: given = fromAddress('id') } =
    props
  return String(token ?? given).startsWith(WAITLIST_PREFIX) ? (
    <ManageOffer claim={{ id: given?.toString(), token }} client={client} />
  ) : (
    <Manage client={client} given={given} token={token} />
  )
}

/** The page behind an email's link. Opening it changes nothing; moving and cancelling take a click. */
export const ManageBooking = (props: ManageBookingProps): ReactNode => (
  <Frame {...props}>
    <BookingOrOffer {...props} />
  </Frame>
)
