'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Conflicts } from '../../booking/desk/conflicts.js'
import type { Id } from '../../engine/types.js'

import { nameOf } from '../../store/details/nameOf.js'
import { describeTime } from '../../translations/describeTime.js'
import { StatusActions } from '../detail/StatusActions.js'
import { Editor } from '../shared/Editor.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import './conflicts.css'

type Props = {
  conflicts: Conflicts['conflicts']
  onChange: () => void
  /** Unset: a booking opens in its edit form. */
  open?: (id: Id) => void
  timeZone: string
}

const SHOWN = 50

type Named = { id: Id } & Record<string, unknown>

/** Bookings that something now stands against, each with the way to move or cancel it. */
export function ConflictList({ conflicts, onChange, open, timeZone }: Props): ReactNode {
  const [{ slugs }, { format, t }] = [useSettings(), useWords(timeZone)]
  const [editing, edit] = useState<Id>()
  const shown = conflicts.slice(0, SHOWN)
  const ids = shown.flatMap(({ reservation }) => reservation.customer ?? []).join()
  const query = { depth: 0, joins: 'false', limit: SHOWN, 'where[id][in]': ids }
  const customers = useLoad<{ docs: Named[] }>(
    ids ? withQuery(`/${slugs.customers}`, query) : undefined,
  ).data?.docs

  return (
    <>
      <ul className="reserve-conflicts">
        {shown.map(({ reasons, reservation }) => {
          const {
            customer,
            endTime: end,
            fullDayZone,
            guest,
            id,
            startTime: start,
            status,
          } = reservation
          const person =
            customers?.find((each) => each.id === customer) ??
            ((guest ?? {}) as Record<string, unknown>)
          return (
            <li key={id}>
              <span>
                <button className="reserve-link" onClick={() => (open ?? edit)(id)} type="button">
                  {nameOf(person) || id}
                </button>
                {` · ${describeTime(format, { end, start }, fullDayZone as string | undefined)}`}
                <br />
                <span className="reserve-muted">
                  {[...new Set(reasons.map(({ message }) => message))].join(' ')}
                </span>
              </span>
              <span className="reserve-bar">
                <button className="reserve-button" onClick={() => edit(id)} type="button">
                  {t('conflictsMove')}
                </button>
                {open && <StatusActions id={id} onChange={onChange} status={status} />}
              </span>
            </li>
          )
        })}
        {conflicts.length > SHOWN && (
          <li className="reserve-muted">
            {t('calendarMore', { amount: conflicts.length - SHOWN })}
          </li>
        )}
      </ul>
      {editing !== undefined && (
        <Editor
          collection={slugs.reservations}
          id={editing}
          onClose={() => {
            edit(undefined)
            onChange()
          }}
        />
      )}
    </>
  )
}
