'use client'

import type { FormEvent, ReactNode } from 'react'

import { useState } from 'react'

import type { StepProps } from './Choices.js'

import { shareOf } from '../../engine/money.js'
import { Problem, useFrame } from '../Frame.js'
import { Price } from '../Price.js'
import { Summary } from '../Summary.js'
import { Field, QuestionField } from './Field.js'
import { NearestTimes } from './NearestTimes.js'
import { factsOf } from './TimeStep.js'

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

export function DetailsStep({ flow }: StepProps): ReactNode {
  const { format, t, zone } = useFrame()
  const { choice, details, error, hold, isBusy, isLost, quote, setDetails } = flow
  const [service, { customer }] = [flow.service!, flow.catalog.data!]
  const { refundPercent = 100 } = service
  const [wantsSignIn, setWantsSignIn] = useState(false)
  const [password, setPassword] = useState('')
  const signsIn = !customer && (wantsSignIn || !service.allowsGuests)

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
  function submit(event: FormEvent): void {
    event.preventDefault()
    if (signsIn) flow.signIn(details.email, password)
    else flow.book(zone.name)
  }

  return (
    <form className="rsv-stack" onSubmit={submit}>
      <Summary facts={factsOf(flow)}>
        <Price quote={quote} />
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
      {signsIn && !service.allowsGuests && <p>{t('signInNeeded')}</p>}
      {!customer && (
        <div className="rsv-fields">
          {!signsIn && text('name', 'text', true)}
          {text('email', 'email', true)}
          {!signsIn && text('phone', 'tel', false)}
          {signsIn && (
            <Field label={t('password')}>
              {(shared) => (
                <input
                  {...shared}
                  autoComplete="current-password"
                  onChange={({ target }) => setPassword(target.value)}
                  required
                  type="password"
                  value={password}
                />
              )}
            </Field>
          )}
        </div>
      )}
      {!signsIn &&
        service.questions.map((question) => (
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
      {!signsIn && (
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
      )}
      {isLost ? <NearestTimes flow={flow} /> : <Problem error={error} />}
      <div className="rsv-row rsv-apart">
        <button className="rsv-button rsv-primary" disabled={isBusy || isLost} type="submit">
          {t(signsIn ? 'signIn' : choice.waitFor ? 'waitJoin' : quote?.dueNow ? 'pay' : 'book')}
        </button>
        {!customer && service.allowsGuests && (
          <button className="rsv-link" onClick={() => setWantsSignIn(!wantsSignIn)} type="button">
            {t(wantsSignIn ? 'asGuest' : 'signIn')}
          </button>
        )}
      </div>
    </form>
  )
}
