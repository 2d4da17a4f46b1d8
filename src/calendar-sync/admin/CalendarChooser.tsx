'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Path } from '../../admin/shared/useApi.js'
import type { ExternalCalendarView } from '../operations/showCalendars.js'
import type { ExternalCalendar } from '../types.js'
import type { Act } from './Act.js'

import { LoadState } from '../../admin/shared/Notice.js'
import { useLoad } from '../../admin/shared/useApi.js'
import { useWords } from '../../admin/shared/useWords.js'
import { isWritable } from '../types.js'

type Props = {
  act: Act
  base: Path
  chosen: ExternalCalendarView[]
  id: string
  onClose: () => void
}

export function CalendarChooser({ act, base, chosen, id, onClose }: Props): ReactNode {
  const { t } = useWords()
  const loaded = useLoad<{ data: ExternalCalendar[][] }>(`${base}s/list?externalCalendarId=${id}`)
  const [read, setRead] = useState(chosen.map(({ calendarId }) => calendarId))
  const [write, setWrite] = useState(chosen.find((each) => each.write)?.calendarId ?? '')
  const all = loaded.data?.data[0]
  const isRead = ({ id: calendar, primary }: ExternalCalendar): boolean =>
    primary || calendar === write || read.includes(calendar)

  async function save(): Promise<void> {
    const body = {
      readCalendarIds: all?.filter(isRead).map((each) => each.id),
      writeCalendarId: write,
    }
    if (await act(`s/${id}/select`, { body })) onClose()
  }

  return (
    <>
      <LoadState {...loaded} />
      {all && (
        <>
          <div aria-label={t('syncRead')} className="reserve-stack" role="group">
            <strong>{t('syncRead')}</strong>
            {all.map((calendar) => (
              <label className="reserve-bar" key={calendar.id}>
                <input
                  checked={isRead(calendar)}
                  disabled={calendar.primary || calendar.id === write}
                  onChange={({ target }) =>
                    setRead(
                      target.checked
                        ? [...read, calendar.id]
                        : read.filter((each) => each !== calendar.id),
                    )
                  }
                  type="checkbox"
                />
                {calendar.summary}
              </label>
            ))}
          </div>
          <label className="reserve-bar">
            <strong>{t('syncWrite')}</strong>
            <select
              className="reserve-select"
              onChange={({ target }) => setWrite(target.value)}
              value={write}
            >
              <option value="">{t('syncWriteNone')}</option>
              {all.filter(isWritable).map((calendar) => (
                <option key={calendar.id} value={calendar.id}>
                  {calendar.summary}
                </option>
              ))}
            </select>
          </label>
        </>
      )}
      <div className="reserve-bar">
        <button
          className="reserve-button reserve-button--primary"
          disabled={!all}
          onClick={() => void save()}
          type="button"
        >
          {t('save')}
        </button>
        <button className="reserve-button" onClick={onClose} type="button">
          {t('back')}
        </button>
      </div>
    </>
  )
}
