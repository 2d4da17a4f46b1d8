'use client'

import type { FormEvent, ReactNode } from 'react'

import { toast, useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { EntryRow } from '../entries.js'

import { useRosterClass } from '../../admin/roster/RosterContext.js'
import { LoadState } from '../../admin/shared/Notice.js'
import { useApi, useLoad, withQuery } from '../../admin/shared/useApi.js'
import { useSettings } from '../../admin/shared/useSettings.js'
import { useWords } from '../../admin/shared/useWords.js'
import { nameOf, textOf } from '../../store/details/nameOf.js'

type Shown = Omit<EntryRow, 'customer'> & { customer?: null | Record<string, unknown> }

/** A class's queue, under its roster. */
export function WaitlistPanel(): ReactNode {
  const { onChange, resource, service, start, timeZone, version } = useRosterClass()
  const [api, { format, t }, { slugs }] = [useApi(), useWords(timeZone), useSettings()]
  const mayChange = useAuth().permissions?.collections?.[slugs.waitlist]?.delete
  const [guest, setGuest] = useState<{ contact: string; name: string }>()
  const startTime = new Date(start).toISOString()
  const isOn = useLoad<{ waitlist?: boolean }>(`/${slugs.services}/${service}?depth=0&joins=false`)
    .data?.waitlist
  const loaded = useLoad<{ docs: Shown[] }>(
    isOn
      ? withQuery(`/${slugs.waitlist}`, {
          depth: 1,
          limit: 200,
          sort: 'turn',
          version,
          'where[endTime][greater_than]': startTime,
          'where[service][equals]': service,
          'where[startTime][less_than_equal]': startTime,
          'where[status][in]': 'waiting,offered',
        })
      : undefined,
  )
  if (!isOn) return null

  const queue = (loaded.data?.docs ?? []).filter(
    (each) =>
      each.status !== 'lapsed' &&
      (each.date ?? each.startTime === startTime) &&
      ((each.resource as unknown as null | { id: unknown })?.id ?? resource) === resource,
  )
  async function act(path: string, body: object): Promise<void> {
    await api(`/reserve/waitlist${path}`, { body }).then(
      () => setGuest(undefined),
      ({ message }: Error) => toast.error(message),
    )
    await loaded.reload()
    onChange()
  }
  function add(event: FormEvent): void {
    event.preventDefault()
    const { contact, name } = guest!
    void act('', {
      guest: { [contact.includes('@') ? 'email' : 'phone']: contact, name },
      resource,
      service,
      startTime,
    })
  }
  const input = (name: 'contact' | 'name', label: string): ReactNode => (
    <input
      aria-label={label}
      autoFocus={name === 'name'}
      className="reserve-input"
      onChange={({ target }) => setGuest({ ...guest!, [name]: target.value })}
      placeholder={label}
      required
      value={guest![name]}
    />
  )

  return (
    <section aria-label={t('waitlist')} className="reserve-stack">
      <h3 className="reserve-detail-name">{`${t('waitlist')} (${queue.length})`}</h3>
      <LoadState {...loaded} />
      <ol className="reserve-roster__list">
        {queue.map(({ customer, guest: its, guestCount, id, offerExpiresAt, status }, index) => (
          <li key={id}>
            <span>
              {`${index + 1}. ${nameOf(customer ?? its ?? {})}${guestCount > 1 ? ` +${guestCount - 1}` : ''} `}
              <span className="reserve-muted">{textOf((customer ?? its)?.phone)}</span>
            </span>
            <span className="reserve-badge">
              {status === 'offered'
                ? t('waitlistOfferedUntil', { time: format.dateTime(Date.parse(offerExpiresAt!)) })
                : t('waitlistStatusWaiting')}
            </span>
            {mayChange && (
              <div className="reserve-bar reserve-roster__actions">
                {status === 'offered' && (
                  <button
                    className="reserve-button"
                    onClick={() => void act('/accept', { id })}
                    type="button"
                  >
                    {t('waitlistAccept')}
                  </button>
                )}
                <button
                  className="reserve-button"
                  onClick={() => void act('/leave', { id })}
                  type="button"
                >
                  {t('hoursRemove')}
                </button>
              </div>
            )}
          </li>
        ))}
      </ol>
      {mayChange && (
        <form className="reserve-bar reserve-roster__actions" onSubmit={add}>
          {guest && input('name', t('fieldName'))}
          {guest && input('contact', `${t('fieldEmail')} / ${t('fieldPhone')}`)}
          {guest ? (
            <button className="reserve-button reserve-button--primary" key="save" type="submit">
              {t('save')}
            </button>
          ) : (
            <button
              className="reserve-button"
              key="add"
              onClick={() => setGuest({ contact: '', name: '' })}
              type="button"
            >
              {t('waitlistAdd')}
            </button>
          )}
        </form>
      )}
    </section>
  )
}
