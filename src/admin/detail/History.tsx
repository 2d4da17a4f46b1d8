'use client'

import type { ReactNode } from 'react'

import type { Id } from '../../engine/types.js'
import type { BookingHistory } from '../../events/readHistory.js'

import { humanize, isKey, keyOf } from '../../translations/translate.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'
import { useReservationDetail } from './context.js'
import { useReservationStatusMachine } from './useReservationStatusMachine.js'

type Line = { at: string; text: string[]; title: string }

const AGENTS = {
  customer: 'fieldCustomer',
  guest: 'fieldGuest',
  server: 'historyServer',
  staff: 'optionStaff',
} as const
const KINDS = { changed: undefined, created: 'historyCreated', erased: 'personErased' } as const

/** At the foot of the drawer: the booking's changes and messages, the latest first. */
export function History(): ReactNode {
  const { doc, timeZone } = useReservationDetail()
  const { format, t } = useWords(timeZone)
  const { labels } = useReservationStatusMachine()
  const loaded = useLoad<BookingHistory>(
    doc
      ? withQuery('/reserve/history', { reservationId: doc.id, version: doc.updatedAt })
      : undefined,
  )
  const { changes = [], messages = [] } = loaded.data ?? {}

  const nameOf = (field: string): string => {
    const key = field === 'quote' ? 'priceTotal' : keyOf('field', field)
    return isKey(key) ? t(key) : humanize(field)
  }
  const valueOf = (field: string, value?: Id | null): string =>
    !value
      ? '–'
      : field.endsWith('Time')
        ? format.dateTime(Date.parse(String(value)))
        : (field === 'status' && labels[value]) || String(value)

  const lines: Line[] = [
    ...changes.map(({ at, by, changes: fields, kind, name }) => ({
      at,
      text: [
        ...(KINDS[kind] ? [t(KINDS[kind])] : []),
        ...fields.map(({ field, from, to }) =>
          (from ?? to) === undefined
            ? t('historyEdited', { name: nameOf(field) })
            : t('historyChanged', {
                from: valueOf(field, from),
                name: nameOf(field),
                to: valueOf(field, to),
              }),
        ),
      ],
      title: name ?? t(AGENTS[by]),
    })),
    ...messages.map(({ at, kind, recipient, state }) => ({
      at,
      text: [[nameOf(kind), recipient, t(keyOf('option', state))].filter(Boolean).join(' · ')],
      title: t('fieldEmail'),
    })),
  ]
  if (lines.length === 0) return null

  return (
    <section aria-label={t('fieldHistory')} className="reserve-history">
      <h4>{t('fieldHistory')}</h4>
      <ol>
        {lines
          .sort((a, b) => a.at.localeCompare(b.at))
          .reverse()
          .map(({ at, text, title }, index) => (
            <li key={index}>
              <span className="reserve-muted">{`${format.dateTime(Date.parse(at))} · ${title}`}</span>
              {text.map((line) => (
                <span key={line}>{line}</span>
              ))}
            </li>
          ))}
      </ol>
    </section>
  )
}
