'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Id } from '../../engine/types.js'
import type { Slot } from '../hooks/useBooking.js'
import type { Visitor } from '../hooks/useSignIn.js'

import { describeTime } from '../../translations/describeTime.js'
import { LaterAccountForm } from '../account/LaterAccountForm.js'
import { AddToCalendar } from '../AddToCalendar.js'
import { Heading, Pending, Problem, useFrame } from '../Frame.js'
import { useAction } from '../hooks/useAction.js'
import { useLookUp } from '../hooks/useQuery.js'
import { Price } from '../Price.js'
import { Field } from '../steps/Field.js'
import { factsIn } from '../Summary.js'
import { Summary } from '../Summary.js'
import { LaterStayPicker } from '../time/LaterStayPicker.js'
import { TimePicker } from '../time/TimePicker.js'

export const STATES = {
  awaiting: 'stateAwaiting',
  booked: 'stateBooked',
  cancelled: 'stateCancelled',
  over: 'stateOver',
} as const

type Props = {
  /** The step to open on, if the booking allows it. */
  first?: 'cancel' | 'move'
  given?: Id
  onLeave?: () => void
  signIn: Visitor
  token?: string
}

const SCOPES = { all: 'scopeAll', following: 'scopeFollowing', this: 'scopeThis' } as const

/** One booking, to look at, move or cancel. */
export function Manage({ first, given, onLeave, signIn, token }: Props): ReactNode {
  const { client } = signIn
  const { format, t } = useFrame()
  const action = useAction()
  const [chosen, choose] = useState(given)
  const found = useLookUp(client, { reservationId: chosen, token })
  const [wanted, setStep] = useState<'cancel' | 'move' | 'moved' | 'show'>(first ?? 'show')
  const [scope, setScope] = useState<keyof typeof SCOPES>('this')
  const [slot, setSlot] = useState<Slot>()
  const [reason, setReason] = useState('')

  if (found.error?.status === 401) return <LaterAccountForm onDone={found.reload} signIn={signIn} />
  if (found.error && !found.error.isUncertain)
    return (
      <p className="rsv-alert" role="alert">
        {t('linkInvalid')}
      </p>
    )
  if (!found.data) return <Pending query={found} />

  const {
    balance,
    canCancel,
    canMove,
    reservation,
    resource,
    series = [],
    service,
    state,
  } = found.data
  const { id: reservationId, startTime: start } = reservation
  const facts = factsIn(found.data)
  const { dayZone, stayZone } = facts
  const step =
    (wanted === 'move' && !canMove) || (wanted === 'cancel' && !canCancel) ? 'show' : wanted
  const picking = {
    client,
    onPick: setSlot,
    query: { reservation: reservationId, resource: resource.id, service: service.id, token },
    startAt: Date.parse(start),
  }

  function go(next: typeof step): void {
    action.clear()
    setSlot(undefined)
    setScope('this')
    setStep(next)
  }
  const change = (next: typeof step, send: () => Promise<unknown>): void =>
    action.run(async () => {
      await send().finally(() => setSlot(undefined))
      // A series' token alone would now find another of its dates.
      choose(reservationId)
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
        onBack={isChanging ? () => (slot ? setSlot(undefined) : go('show')) : onLeave}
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
      {!isChanging && series.some(({ id }) => id !== reservationId) && (
        <label>
          {t('seriesDates')}
          <select
            onChange={({ target }) => (choose(target.value), go('show'))}
            value={reservationId}
          >
            {!series.some(({ id }) => id === reservationId) && <option value={reservationId} />}
            {series.map((each) => (
              <option key={each.id} value={each.id}>
                {format.dateTime(Date.parse(each.start))}
              </option>
            ))}
          </select>
        </label>
      )}
      {series.length > 1 && (slot || step === 'cancel') && (
        <label>
          {t('scope')}
          <select onChange={({ target }) => setScope(target.value as typeof scope)} value={scope}>
            {(['this', 'following', 'all'] as const).map((each) => (
              <option key={each} value={each}>
                {t(SCOPES[each])}
              </option>
            ))}
          </select>
        </label>
      )}
      <Problem error={action.error} />
      {step === 'move' &&
        !slot &&
        (stayZone ? (
          <LaterStayPicker {...picking} timeZone={stayZone} />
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
                scope,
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
              () => change('show', () => client.cancel({ reason, reservationId, scope, token })),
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
