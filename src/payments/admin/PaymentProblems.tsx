'use client'

import type { ReactNode } from 'react'

import { toast, useAuth } from '@payloadcms/ui'

import type { MoneyRow } from '../ledger/rows.js'

import { useApi, useLoad, withQuery } from '../../admin/shared/useApi.js'
import { useNow } from '../../admin/shared/useNow.js'
import { useSettings } from '../../admin/shared/useSettings.js'
import { useWords } from '../../admin/shared/useWords.js'
import { keyOf } from '../../translations/translate.js'

/** Failed refunds and disputes, above the calendar until staff have dealt with them. */
export function PaymentProblems(): ReactNode {
  const [api, { format, t }, { adminUrl, slugs }, now] = [
    useApi(),
    useWords(),
    useSettings(),
    useNow(),
  ]
  const mayRead = useAuth().permissions?.collections?.[slugs.payments]?.read
  const query = { depth: 0, limit: 20, now, 'where[needsAttention][equals]': true }
  const loaded = useLoad<{ docs: MoneyRow[] }>(
    mayRead ? withQuery(`/${slugs.payments}`, query) : undefined,
  )

  const button = (text: string, path: `/${string}`, body: object): ReactNode => (
    <button
      className="reserve-button"
      onClick={({ currentTarget }) => {
        currentTarget.disabled = true
        void api(path, { body })
          .catch(({ message }: Error) => toast.error(message))
          .then(loaded.reload)
          .then(() => (currentTarget.disabled = false))
      }}
      type="button"
    >
      {text}
    </button>
  )
  return loaded.data?.docs.map(
    ({ amount, currency, failure, id, payment, reservation, status, type }) => (
      <div className="reserve-notice reserve-notice--error reserve-bar" key={id} role="alert">
        <a
          href={adminUrl(
            reservation
              ? `/collections/${slugs.reservations}/${reservation}`
              : `/collections/${slugs.payments}/${id}`,
          )}
        >
          {`${t(keyOf('payment', type))} ${format.money(amount, currency)}`}
        </a>
        {[status !== 'succeeded' && t(keyOf('option', status)), failure]
          .filter(Boolean)
          .join(' · ')}
        {status === 'failed' &&
          button(t('retry'), '/reserve/refund', { amount, paymentId: payment })}
        {button(t('paymentDismiss'), '/reserve/payments/dismiss', { id })}
      </div>
    ),
  )
}
