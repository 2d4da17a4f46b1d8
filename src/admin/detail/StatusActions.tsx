'use client'

import type { ReactNode } from 'react'

import { toast, useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { SeriesScope } from '../../booking/series/changeSeries.js'
import type { Id } from '../../engine/types.js'
import type { MutationResult } from './useReservationMutations.js'

import { ScopeButtons } from '../series/ScopeButtons.js'
import { useApi } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { StatusActionBar } from './primitives.js'
import { useReservationMutations } from './useReservationMutations.js'
import { useReservationStatusMachine } from './useReservationStatusMachine.js'

type Props = { id: Id; isInSeries?: boolean; onChange: () => void; status: string }

/** Carries out a booking's status actions. Cancelling asks for a reason first, and in a series for which of its bookings. */
export function StatusActions({ id, isInSeries, onChange, status }: Props): ReactNode {
  const [api, { machine, slugs }, { t }] = [useApi(), useSettings(), useWords()]
  const { actionLabels, cancelStatus, confirmStatus } = useReservationStatusMachine()
  const { cancel, transition } = useReservationMutations()
  const mayChange = useAuth().permissions?.collections?.[slugs.reservations]?.update
  const [isBusy, setBusy] = useState(false)
  const [reason, setReason] = useState<string>()

  const [asking, setAsking] = useState<string>()

  const changeSeries = (target: string, scope: SeriesScope): Promise<MutationResult> =>
    api(target === cancelStatus ? '/reserve/cancel' : '/reserve/confirm', {
      body: { reason, reservationId: id, scope },
    }).then(
      () => ({ message: t('saved'), ok: true }),
      ({ message }: Error) => ({ message, ok: false }),
    )

  async function change(target: string, scope?: SeriesScope): Promise<void> {
    if (isInSeries && !scope && [cancelStatus, confirmStatus].includes(target))
      return setAsking(target)
    setBusy(true)
    const { message, ok } = await (scope && scope !== 'this'
      ? changeSeries(target, scope)
      : reason
        ? cancel(id, target, reason)
        : transition(id, target))
    toast[ok ? 'success' : 'error'](message)
    setBusy(false)
    setAsking(undefined)
    if (ok) setReason(undefined)
    onChange()
  }

  async function reopen(): Promise<void> {
    setBusy(true)
    await api('/reserve/reopen', { body: { reservationId: id } }).catch((error: Error) =>
      toast.error(error.message),
    )
    setBusy(false)
    onChange()
  }

  if (!mayChange) return null
  if (asking) {
    return (
      <div className="reserve-stack">
        <span>{`${actionLabels[asking]}: ${t('seriesWhich')}`}</span>
        <ScopeButtons
          disabled={isBusy}
          onBack={() => setAsking(undefined)}
          onChoose={(scope) => void change(asking, scope)}
        />
      </div>
    )
  }
  if (reason === undefined) {
    return (
      <StatusActionBar
        busy={isBusy}
        noActionsFallback={
          machine.terminalStatuses.includes(status) ? (
            <button
              className="reserve-button"
              disabled={isBusy}
              onClick={() => void reopen()}
              type="button"
            >
              {t('detailReopen')}
            </button>
          ) : (
            <span className="reserve-muted">{t('detailFinal')}</span>
          )
        }
        onSelect={(target) => (target === cancelStatus ? setReason('') : void change(target))}
        status={status}
      />
    )
  }
  return (
    <form
      className="reserve-bar"
      onSubmit={(event) => {
        event.preventDefault()
        void change(cancelStatus)
      }}
    >
      <input
        aria-label={t('fieldCancellationReason')}
        autoFocus
        className="reserve-input"
        onChange={({ target }) => setReason(target.value)}
        placeholder={t('fieldCancellationReason')}
        value={reason}
      />
      <button className="reserve-button reserve-button--primary" disabled={isBusy} type="submit">
        {actionLabels[cancelStatus]}
      </button>
      <button className="reserve-button" onClick={() => setReason(undefined)} type="button">
        {t('back')}
      </button>
    </form>
  )
}
