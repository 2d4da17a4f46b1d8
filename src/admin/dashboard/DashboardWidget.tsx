'use client'

import type { ReactNode } from 'react'

import { Link } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'

import type { Summary } from './loadSummary.js'

import { QUEUE_LENGTH } from '../../booking/desk/types.js'
import { formatDay } from '../../engine/time/day.js'
import { StatusBadge } from '../detail/primitives.js'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { SetUpSteps } from '../setup/SetUpSteps.js'
import { Notice } from '../shared/Notice.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import './dashboard.css'

export function DashboardWidget({ summary }: { summary?: Summary }): ReactNode {
  const { format, t } = useWords(summary?.timezone)
  const { adminUrl, slugs } = useSettings()
  const { labels, presentation } = useReservationStatusMachine()
  const router = useRouter()
  if (!summary) return <Notice>{t('offline')}</Notice>
  if (summary.setUp && summary.counts.length === 0 && !summary.next)
    return <SetUpSteps {...summary.setUp} onChange={() => router.refresh()} />

  const { counts, next, pending, today, week } = summary
  const link = (rest: string, text: ReactNode): ReactNode => (
    <Link
      className="reserve-figure"
      href={adminUrl(`/collections/${slugs.reservations}${rest}`)}
      prefetch={false}
    >
      {text}
    </Link>
  )
  const card = (title: string, main: ReactNode, more?: ReactNode): ReactNode => (
    <section className="reserve-card">
      <h2>{title}</h2>
      {main}
      {more}
    </section>
  )

  return (
    <div className="reserve-widget">
      {card(
        t('dashboardToday'),
        link(
          `?view=lanes&date=${formatDay(today)}`,
          counts.reduce((sum, [, count]) => sum + count, 0),
        ),
        <div className="reserve-bar">
          {counts.map(([status, count]) => (
            <StatusBadge
              key={status}
              label={`${labels[status]}: ${count}`}
              presentation={presentation[status]}
            />
          ))}
        </div>,
      )}
      {card(
        t('dashboardNext'),
        next && link(`/${next.id}`, format.time(next.start)),
        <span className="reserve-muted">
          {next
            ? [format.day(next.day), next.booker, next.service].join(' · ')
            : t('dashboardNoNext')}
        </span>,
      )}
      {card(
        t('dashboardAwaiting'),
        link('?view=pending', pending > QUEUE_LENGTH ? `${QUEUE_LENGTH}+` : pending),
      )}
      {card(
        t('dashboardUse'),
        <ol className="reserve-chart">
          {week.map(({ day, share }) => (
            <li aria-current={day === today && 'date'} key={day}>
              <small>{share === undefined ? '–' : format.percent(share)}</small>
              <span>
                <span style={{ height: `${(share ?? 0) * 100}%` }} />
              </span>
              <small>{format.day(day, { weekday: 'short' })}</small>
            </li>
          ))}
        </ol>,
      )}
    </div>
  )
}
