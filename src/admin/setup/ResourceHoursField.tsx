'use client'

import type { ReactNode } from 'react'

import { useAuth, useDocumentInfo } from '@payloadcms/ui'
import { useState } from 'react'

import type { ScheduleRow } from '../../store/rows.js'
import type { Key } from '../../translations/en.js'
import type { Edit } from '../shared/Editor.js'

import { WEEKDAYS } from '../../engine/time/day.js'
import { textOf } from '../../store/details/nameOf.js'
import { weekdayName } from '../../translations/format.js'
import { DetailRow } from '../detail/primitives.js'
import { Editor } from '../shared/Editor.js'
import { LoadState } from '../shared/Notice.js'
import { Notice } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { usualHours } from './usualHours.js'

type Schedule = ScheduleRow & { active?: boolean; name: string }

/** On a resource's page: its own schedules, each of which opens in a drawer. */
export function ResourceHoursField(): ReactNode {
  const { data, id } = useDocumentInfo()
  const [{ slugs }, { language, t }] = [useSettings(), useWords()]
  const may = useAuth().permissions?.collections?.[slugs.schedules]
  const [edit, setEdit] = useState<Edit>()
  const loaded = useLoad<{ docs: Schedule[] }>(
    id === undefined
      ? undefined
      : withQuery(`/${slugs.schedules}`, { depth: 0, limit: 100, 'where[resource][equals]': id }),
  )
  if (id === undefined) return <Notice>{t('syncSaveFirst')}</Notice>

  function describe({ recurringSlots, scheduleType }: Schedule): ReactNode {
    if (scheduleType === 'manual')
      return <span className="reserve-muted">{t('fieldManualSlots')}</span>
    return WEEKDAYS.map((day) => {
      const hours = (recurringSlots ?? [])
        .filter((slot) => slot.day === day)
        .map(({ endTime, startTime }) => `${startTime}–${endTime}`)
      return (
        <DetailRow
          key={day}
          label={weekdayName(day, language)}
          value={hours.join(', ') || t('fieldClosed')}
        />
      )
    })
  }

  const button = (text: Key, form: Omit<Edit, 'collection'>): ReactNode => (
    <button
      className="reserve-button"
      onClick={() => setEdit({ ...form, collection: slugs.schedules })}
      type="button"
    >
      {t(text)}
    </button>
  )
  return (
    <div className="reserve-stack field-type">
      <LoadState {...loaded} />
      {loaded.data?.docs.length === 0 && <Notice>{t('setUpNoOwnHours')}</Notice>}
      {loaded.data?.docs.map((schedule) => (
        <section aria-label={schedule.name} className="reserve-card" key={schedule.id}>
          <div className="reserve-bar reserve-bar--apart">
            <strong>{schedule.name}</strong>
            {may?.update && button('edit', { id: schedule.id })}
          </div>
          {schedule.active === false ? (
            <span className="reserve-muted">{t('helpSchedulesActive')}</span>
          ) : (
            describe(schedule)
          )}
        </section>
      ))}
      {may?.create && (
        <div>
          {button('hoursAdd', { initialData: usualHours(id, textOf(data?.name) ?? t('tabHours')) })}
        </div>
      )}
      {edit && <Editor {...edit} onClose={() => (setEdit(undefined), void loaded.reload())} />}
    </div>
  )
}
