'use client'

import type { FormEvent, ReactNode } from 'react'

import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Board } from '../calendar/Board.js'

import { useApi } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'
import { useRosterClass } from './RosterContext.js'

type Props = { board: Board; onDone: () => void }

/** Moves or cancels the class for everyone. */
export function ClassActions({ board: { agenda, zone }, onDone }: Props): ReactNode {
  const [api, { t }, { resource, service, start }] = [useApi(), useWords(), useRosterClass()]
  const [step, setStep] = useState<'cancel' | 'move'>()
  const [isBusy, setBusy] = useState(false)
  const [reason, setReason] = useState('')
  const [to, setTo] = useState({
    resource: String(resource),
    startTime: new Date(start).toISOString(),
  })

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setBusy(true)
    const body = {
      resource,
      service,
      startTime: new Date(start),
      ...(step === 'move' ? { to } : { reason }),
    }
    await api(`/reserve/classes/${step}`, { body }).then(
      () => (toast.success(t('saved')), onDone()),
      ({ message }: Error) => toast.error(message),
    )
    setBusy(false)
  }

  if (!step) {
    return (['move', 'cancel'] as const).map((each) => (
      <button className="reserve-button" key={each} onClick={() => setStep(each)} type="button">
        {t(each === 'move' ? 'classMove' : 'classCancel')}
      </button>
    ))
  }
  return (
    <form
      className="reserve-card reserve-stack reserve-roster__form"
      onSubmit={(event) => void submit(event)}
    >
      <span>{t('classEveryone')}</span>
      {step === 'cancel' ? (
        <input
          aria-label={t('fieldCancellationReason')}
          autoFocus
          className="reserve-input"
          onChange={({ target }) => setReason(target.value)}
          placeholder={t('fieldCancellationReason')}
          value={reason}
        />
      ) : (
        <div className="reserve-bar">
          <input
            aria-label={t('fieldStartTime')}
            autoFocus
            className="reserve-input"
            defaultValue={zone.format(start).slice(0, 16)}
            onChange={({ target }) =>
              target.value &&
              setTo({
                ...to,
                startTime: new Date(zone.toInstant(Date.parse(`${target.value}Z`))).toISOString(),
              })
            }
            required
            type="datetime-local"
          />
          <select
            aria-label={t('fieldResource')}
            className="reserve-select"
            onChange={({ target }) => setTo({ ...to, resource: target.value })}
            value={to.resource}
          >
            {agenda.choices.resources.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </div>
      )}
      <div className="reserve-bar">
        <button className="reserve-button reserve-button--primary" disabled={isBusy} type="submit">
          {t(step === 'move' ? 'classMove' : 'classCancel')}
        </button>
        <button className="reserve-button" onClick={() => setStep(undefined)} type="button">
          {t('back')}
        </button>
      </div>
    </form>
  )
}
