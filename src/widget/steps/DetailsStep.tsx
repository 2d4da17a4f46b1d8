'use client'

import type { FormEvent, ReactNode } from 'react'

import { useState } from 'react'

import type { StepProps } from './Choices.js'

import { shareOf } from '../../engine/money.js'
import { LaterAccountForm } from '../account/LaterAccountForm.js'
import { Problem, useFrame } from '../Frame.js'
import { later } from '../later.js'
import { Price } from '../Price.js'
import { Summary } from '../Summary.js'
import { Field, QuestionField } from './Field.js'
import { NearestTimes } from './NearestTimes.js'
import { factsOf } from './TimeStep.js'

const Repeat = later(async () => (await import('./Repeat.js')).Repeat)

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

export function DetailsStep({ flow, tenant }: StepProps): ReactNode {
  const { format, t, zone } = useFrame()
  const { choice, details, error, hold, isBusy, isLost, quote, setDetails } = flow
  const [service, { customer }] = [flow.service!, flow.catalog.data!]
  const { refundPercent = 100 } = service
  const [wantsSignIn, setWantsSignIn] = useState(false)
  const allowsGuests = flow.catalog.data!.services.every(
    (each) => each.allowsGuests || (each !== service && !choice.followedBy?.includes(each.id)),
  )
  const signsIn = !customer && (wantsSignIn || !allowsGuests)

  const problemOf = (field: string): string | undefined =>
    error?.errors.find((each) => each.field === field)?.message
  const text = (name: 'email' | 'name' | 'phone', type: string, required: boolean): ReactNode => (
    <Field label={t(name)} problem={problemOf(`guest.${name}`)}>
      {(shared) => (
        <input
          {...shared}
          autoComplete={name === 'phone' ? 'tel' : name}
          onChange={({ target }) => setDetails({ [name]: target.value })}
          required={required}
          type={type}
          value={details[name]}
        />
      )}
    </Field>
  )
  const mayRepeat =
    (service.maxOccurrences ?? 0) > 1 && !choice.waitFor && !choice.slot!.items && !quote?.dueNow
  const switchTo = (label: 'asGuest' | 'signIn'): ReactNode =>
    !customer &&
    allowsGuests && (
      <button className="rsv-link" onClick={() => setWantsSignIn(label === 'signIn')} type="button">
        {t(label)}
      </button>
    )

  function submit(event: FormEvent): void {
    event.preventDefault()
    flow.book(zone.name)
  }

  return (
    <>
      <Summary facts={factsOf(flow)}>
        <Price quote={quote} />
        {flow.rrule && Boolean(quote?.lines.length) && <small>{t('repeatPrice')}</small>}
        {!isLost && Boolean(hold.secondsLeft) && (
          <small role="timer">{t('holdLeft', { time: clock(hold.secondsLeft!) })}</small>
        )}
      </Summary>
      {!isLost && hold.secondsLeft === 0 && (
        <p className="rsv-note" role="status">
          {t('holdLapsed')}
        </p>
      )}
      {quote && quote.dueNow > 0 && refundPercent < 100 && (
        <p>
          {t('cancelRefund', {
            amount: format.money(shareOf(quote.dueNow, refundPercent, 100), quote.currency),
          })}
        </p>
      )}
      {choice.waitFor && <p>{t('waitHow')}</p>}
      {customer && <p>{t('bookingAs', { name: customer.name || (customer.email ?? '') })}</p>}
      {signsIn && !allowsGuests && <p>{t('signInNeeded')}</p>}
      {signsIn ? (
        <LaterAccountForm email={details.email} signIn={flow.account} tenant={tenant}>
          {switchTo('asGuest')}
        </LaterAccountForm>
      ) : (
        <form className="rsv-stack" onSubmit={submit}>
          {!customer && (
            <div className="rsv-fields">
              {text('name', 'text', true)}
              {text('email', 'email', true)}
              {text('phone', 'tel', false)}
            </div>
          )}
          {service.questions.map((question) => (
            <QuestionField
              key={question.id}
              onChange={(value) =>
                setDetails({ answers: { ...details.answers, [question.id]: value } })
              }
              problem={problemOf(`answers.${question.id}`)}
              question={question}
              value={details.answers[question.id]}
            />
          ))}
          <Field label={t('notes')}>
            {(shared) => (
              <textarea
                {...shared}
                onChange={({ target }) => setDetails({ notes: target.value })}
                rows={2}
                value={details.notes}
              />
            )}
          </Field>
          {mayRepeat && <Repeat flow={flow} />}
          {isLost ? <NearestTimes flow={flow} /> : <Problem error={error} />}
          <div className="rsv-row rsv-apart">
            <button className="rsv-button rsv-primary" disabled={isBusy || isLost} type="submit">
              {t(choice.waitFor ? 'waitJoin' : quote?.dueNow ? 'pay' : 'book')}
            </button>
            {switchTo('signIn')}
          </div>
        </form>
      )}
    </>
  )
}
