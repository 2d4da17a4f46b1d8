'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Path } from '../../admin/shared/useApi.js'
import type { Key } from '../../translations/en.js'
import type { ExternalCalendarView } from '../operations/showCalendars.js'
import type { Act, ProviderOffer } from './Act.js'

import { CopyButton } from '../../admin/shared/CopyButton.js'
import { useWords } from '../../admin/shared/useWords.js'
import { useZone } from '../../admin/shared/useZone.js'
import { DAY } from '../../engine/time/units.js'
import { asksToSignIn } from './Act.js'
import { CalendarChooser } from './CalendarChooser.js'

type Props = {
  act: Act
  base: Path
  calendars: ExternalCalendarView[]
  onSignIn: (provider: ProviderOffer) => void
  provider: ProviderOffer
  row: ExternalCalendarView
}

export function Connection({ act, base, calendars, onSignIn, provider, row }: Props): ReactNode {
  const { format, t } = useWords(useZone(row.ResourceId).name)
  const [step, setStep] = useState<'choose' | 'disconnect'>()
  const { authUrl, calendarEmail, id, lastError, lastSyncedAt, needsReconnect, pending } = row
  const works = !pending && !needsReconnect

  const button = (key: Key, onClick: () => unknown, style = ''): ReactNode => (
    <button className={`reserve-button ${style}`} onClick={() => void onClick()} type="button">
      {t(key)}
    </button>
  )
  function syncNow(): Promise<boolean> {
    const [startDate, endDate] = [-1, 365].map((days) =>
      new Date(Date.now() + days * DAY).toISOString(),
    )
    return act(
      `/createUnavailabilityBulk?startDate=${startDate}&endDate=${endDate}&externalCalendarId=${id}`,
      { method: 'POST' },
    )
  }
  const disconnect = (): Promise<boolean> => act(`/${id}`, { method: 'DELETE' })

  return (
    <section
      aria-label={`${provider.label} ${calendarEmail ?? ''}`}
      className="reserve-card reserve-stack"
    >
      <div className="reserve-bar reserve-bar--apart">
        <span>
          <strong>{provider.label}</strong> {calendarEmail}
        </span>
        {!works && (
          <span className="reserve-badge" data-alarming={needsReconnect || undefined}>
            {t(pending ? 'syncPending' : 'syncNeedsReconnect')}
          </span>
        )}
        {works && lastSyncedAt && (
          <span className="reserve-muted">
            {t('syncLast', { time: format.dateTime(Date.parse(lastSyncedAt)) })}
          </span>
        )}
      </div>
      {lastError && (
        <p className="reserve-error" role="alert">
          {lastError}
        </p>
      )}
      {step === 'choose' && (
        <CalendarChooser
          act={act}
          base={base}
          chosen={calendars}
          id={id}
          onClose={() => setStep(undefined)}
        />
      )}
      {step !== 'choose' &&
        !provider.isReadOnly &&
        calendars.map(({ id: key, lastError: itsError, name, write }) => (
          <div className="reserve-bar" key={key}>
            {name}
            <span className="reserve-badge">{t('syncRead')}</span>
            {write && <span className="reserve-badge">{t('syncWrite')}</span>}
            {itsError && itsError !== lastError && (
              <span className="reserve-error" role="alert">
                {itsError}
              </span>
            )}
          </div>
        ))}
      {step === 'disconnect' && (
        <div className="reserve-bar" role="alert">
          {t('syncDisconnectSure')}
          {button('syncDisconnect', disconnect, 'reserve-button--primary')}
          {button('back', () => setStep(undefined))}
        </div>
      )}
      {!step && (
        <div className="reserve-bar">
          {authUrl && (
            <a
              className="reserve-button reserve-button--primary"
              href={authUrl}
              rel="noreferrer"
              target="_blank"
            >
              {t('syncConsent')}
            </a>
          )}
          {authUrl && <CopyButton done={t('syncCopied')} label={t('syncCopy')} text={authUrl} />}
          {works && button('syncNow', syncNow)}
          {works && !provider.isReadOnly && button('syncChoose', () => setStep('choose'))}
          {!authUrl &&
            (!provider.isReadOnly || needsReconnect) &&
            button('syncReconnect', () =>
              asksToSignIn(provider)
                ? onSignIn(provider)
                : act(`/${id}/regenerateAuthUrl`, { method: 'PUT' }),
            )}
          {button('syncDisconnect', pending ? disconnect : () => setStep('disconnect'))}
        </div>
      )}
    </section>
  )
}
