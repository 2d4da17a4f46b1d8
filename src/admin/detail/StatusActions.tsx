'use client'

import type { ReactNode } from 'react'

import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id } from '../../engine/types.js'

import { useApi } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { StatusActionBar } from './primitives.js'
import { useReservationMutations } from './useReservationMutations.js'
import { useReservationStatusMachine } from './useReservationStatusMachine.js'

type Props = { id: Id; onChange: () => void; status: string }

/** Carries out a booking's status actions. Cancelling asks for a reason first. */
export function StatusActions({ id, onChange, status }: Props): ReactNode {
  const [api, { machine }, { t }] = [useApi(), useSettings(), useWords()]
  const { actionLabels, cancelStatus } = useReservationStatusMachine()
  const { cancel, transition } = useReservationMutations()
  const [isBusy, setBusy] = useState(false)
  const [reason, setReason] = useState<string>()

  async function change(target: string): Promise<void> {
    setBusy(true)
    const { message, ok } = await (reason ? cancel(id, target, reason) : transition(id, target))
    toast[ok ? 'success' : 'error'](message)
    setBusy(false)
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
