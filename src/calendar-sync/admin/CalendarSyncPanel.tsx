'use client'

import type { ReactNode } from 'react'

import { toast, useDocumentInfo } from '@payloadcms/ui'
import { useEffect, useState } from 'react'

import type { ExternalCalendarView } from '../operations/showCalendars.js'
import type { Act, ProviderOffer } from './Act.js'

import { LoadState, Notice } from '../../admin/shared/Notice.js'
import { useApi, useLoad } from '../../admin/shared/useApi.js'
import { useWords } from '../../admin/shared/useWords.js'
import { SECOND } from '../../engine/time/units.js'
import { asksToSignIn } from './Act.js'
import { Connection } from './Connection.js'
import { SignInForm } from './SignInForm.js'
import './sync.css'

type Props = { providers: ProviderOffer[] }

/** A resource's connected calendars. */
export function CalendarSyncPanel({ providers }: Props): ReactNode {
  const [api, { t }, { id }] = [useApi(), useWords(), useDocumentInfo()]
  const base = `/reserve/resource/${id}/externalCalendar` as const
  const loaded = useLoad<{ data: ExternalCalendarView[] }>(id ? base : undefined)
  const [isBusy, setBusy] = useState(false)
  const [signIn, setSignIn] = useState<{ provider: ProviderOffer; username?: null | string }>()
  const { reload } = loaded
  const rows = loaded.data?.data

  // Consent is given in another tab, or by someone else, and the first sync follows it.
  const isWaiting = rows?.some(
    ({ authUrl, lastError, lastSyncedAt }) => authUrl ?? !(lastSyncedAt ?? lastError),
  )
  useEffect(() => {
    if (!isWaiting) return
    const timer = setInterval(() => document.hidden || void reload(), 2 * SECOND)
    return () => clearInterval(timer)
  }, [isWaiting, reload])

  const act: Act = async (path, request) => {
    setBusy(true)
    const isDone = await api(`${base}${path}`, request).then(
      () => true,
      ({ message }: Error) => !toast.error(message),
    )
    await reload()
    setBusy(false)
    return isDone
  }

  return (
    <fieldset
      aria-busy={isBusy}
      className="field-type reserve-stack reserve-sync"
      disabled={isBusy}
    >
      <legend>{t('sync')}</legend>
      <LoadState {...loaded} />
      {!id && <Notice>{t('syncSaveFirst')}</Notice>}
      {rows?.length === 0 && <span className="reserve-muted">{t('syncEmpty')}</span>}
      {rows
        ?.filter((row) => row.id === row.connectionId)
        .map((row) => (
          <Connection
            act={act}
            base={base}
            calendars={rows.filter(({ connectionId, read }) => read && connectionId === row.id)}
            key={row.id}
            onSignIn={(provider) => setSignIn({ provider, username: row.calendarEmail })}
            provider={
              providers.find(({ name }) => name === row.provider) ?? {
                label: row.provider,
                name: row.provider,
              }
            }
            row={row}
          />
        ))}
      {signIn && (
        <SignInForm
          {...signIn}
          act={act}
          key={signIn.provider.name}
          onClose={() => setSignIn(undefined)}
        />
      )}
      <div className="reserve-bar">
        {rows &&
          !signIn &&
          providers.map((provider) => (
            <button
              className="reserve-button"
              key={provider.name}
              onClick={() =>
                asksToSignIn(provider)
                  ? setSignIn({ provider })
                  : void act('', { body: { provider: provider.name } })
              }
              type="button"
            >
              {t('syncConnect', { provider: provider.label })}
            </button>
          ))}
      </div>
    </fieldset>
  )
}
