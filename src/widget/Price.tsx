'use client'

import type { ReactNode } from 'react'

import type { Balance, Quote } from '../engine/prices.js'
import type { CheckoutStatus } from '../sdk/checkoutTypes.js'

import { useFrame } from './Frame.js'

/** The total, with what is to be paid now or has been. Nothing for what has no price. */
export function Price({ balance, quote }: { balance?: Balance; quote?: unknown }): ReactNode {
  const { format, t } = useFrame()
  const {
    currency,
    dueNow = 0,
    lines,
    total = 0,
  } = (quote ?? {}) as Partial<Quote & { dueNow: number }>
  if (!currency || !lines?.length) return null
  const { due = 0, paid = 0, refunded = 0 } = balance ?? {}
  const rows = [
    ['depositNow', dueNow < total ? dueNow : 0],
    ['paid', paid],
    ['refunded', refunded],
    [due < 0 ? 'owed' : 'due', paid && Math.abs(due)],
  ] as const
  return (
    <>
      <strong>{`${t('total')}: ${format.money(total, currency)}`}</strong>
      {rows.map(
        ([label, amount]) =>
          amount > 0 && <span key={label}>{`${t(label)}: ${format.money(amount, currency)}`}</span>,
      )}
    </>
  )
}

const NOTES = {
  expired: 'payNotYet',
  failed: 'payNotYet',
  open: 'payNotYet',
  processing: 'payProcessing',
  refunded: 'payRefunded',
} as const

/** For someone who is back from a checkout with no booking. */
export function CheckoutNote({ outcome: { status, url } }: { outcome: CheckoutStatus }): ReactNode {
  const { t } = useFrame()
  return (
    status !== 'paid' && (
      <p className="rsv-note" role="status">
        {t(NOTES[status])}{' '}
        {url && (
          <a className="rsv-link" href={url}>
            {t('payResume')}
          </a>
        )}
      </p>
    )
  )
}
