'use client'

import type { FormEvent, ReactNode } from 'react'

import { toast, useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { Ledger } from '../desk/deskOperations.js'

import { useReservationDetail } from '../../admin/detail/context.js'
import { DetailRow } from '../../admin/detail/primitives.js'
import { LoadState } from '../../admin/shared/Notice.js'
import { useApi, useLoad, withQuery } from '../../admin/shared/useApi.js'
import { useSettings } from '../../admin/shared/useSettings.js'
import { useWords } from '../../admin/shared/useWords.js'
import { toMajor, toMinor } from '../../engine/money.js'
import { keyOf } from '../../translations/translate.js'

const ACTIONS = {
  paymentAtDesk: '/reserve/payments/desk',
  paymentGiveBack: '/reserve/refund',
} as const

/** What has been paid and is due, at the foot of a booking's drawer. */
export function PaymentsPanel(): ReactNode {
  const { doc, timeZone } = useReservationDetail()
  const [api, { format, t }, { slugs }] = [useApi(), useWords(timeZone), useSettings()]
  const mayChange = useAuth().permissions?.collections?.[slugs.reservations]?.delete
  const [form, setForm] = useState<{
    action: keyof typeof ACTIONS
    isBusy?: boolean
    typed: string
  }>()
  const loaded = useLoad<Ledger>(
    doc && mayChange
      ? withQuery('/reserve/payments', { reservationId: doc.id, version: doc.updatedAt })
      : undefined,
  )
  const { balance, payments = [] } = loaded.data ?? {}
  if (!balance) return loaded.error && <LoadState {...loaded} />

  const { currency, due, paid, refunded } = balance
  const money = (amount: number): string => format.money(amount, currency)
  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setForm({ ...form!, isBusy: true })
    const body = {
      amount: toMinor(Number(form!.typed), currency),
      refundedSoFar: refunded,
      reservationId: doc!.id,
    }
    const isDone = await api(ACTIONS[form!.action], { body }).then(
      () => true,
      ({ message }: Error) => void toast.error(message),
    )
    await loaded.reload()
    setForm(isDone ? undefined : form)
  }
  const offer = (action: keyof typeof ACTIONS, amount: number): ReactNode => (
    <button
      className="reserve-button"
      onClick={() => setForm({ action, typed: String(toMajor(amount, currency)) })}
      type="button"
    >
      {t(action)}
    </button>
  )

  return (
    <section aria-label={t('payments')} className="reserve-stack">
      <div>
        <DetailRow label={t('pricePaid')} value={money(paid)} />
        {refunded > 0 && <DetailRow label={t('paymentRefunded')} value={money(refunded)} />}
        <DetailRow
          label={t(due < 0 ? 'paymentOwed' : 'priceDue')}
          value={<strong>{money(Math.abs(due))}</strong>}
        />
      </div>
      {payments.map(({ amount, createdAt, failure, id, provider, status, type }) => (
        <small
          className={failure ? 'reserve-notice reserve-notice--error' : 'reserve-muted'}
          key={id}
        >
          {[
            format.dateTime(Date.parse(createdAt)),
            `${t(keyOf('payment', type))} ${money(amount)}`,
            provider === 'desk' ? t('paymentDesk') : provider,
            status !== 'succeeded' && t(keyOf('option', status)),
            failure,
          ]
            .filter(Boolean)
            .join(' · ')}
        </small>
      ))}
      {form ? (
        <form className="reserve-bar" onSubmit={(event) => void submit(event)}>
          <input
            aria-label={t('fieldAmount')}
            autoFocus
            className="reserve-input"
            min={toMajor(1, currency)}
            onChange={({ target }) => setForm({ ...form, typed: target.value })}
            required
            step={toMajor(1, currency)}
            type="number"
            value={form.typed}
          />
          {currency}
          <button
            className="reserve-button reserve-button--primary"
            disabled={form.isBusy}
            type="submit"
          >
            {t(form.action)}
          </button>
          <button className="reserve-button" onClick={() => setForm(undefined)} type="button">
            {t('back')}
          </button>
        </form>
      ) : (
        <div className="reserve-bar">
          {due > 0 && offer('paymentAtDesk', due)}
          {paid > refunded && offer('paymentGiveBack', due < 0 ? -due : paid - refunded)}
        </div>
      )}
    </section>
  )
}
