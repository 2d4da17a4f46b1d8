'use client'

import type { ArrayFieldClientProps, FormState } from 'payload'
import type { ReactNode } from 'react'

import { useAllFormFields, useField, useForm, XIcon } from '@payloadcms/ui'

import type { Weekday } from '../../engine/time/day.js'

import { WEEKDAYS } from '../../engine/time/day.js'
import { weekdayName } from '../../translations/format.js'
import { useWords } from '../shared/useWords.js'
import { FieldFrame } from './FieldFrame.js'

type Hours = { day: Weekday; endTime: string; startTime: string }

const WORKDAYS = WEEKDAYS.slice(0, 5)

/** "9", "930" and "9.30" are how people type times. */
function tidy(typed: string): string {
  const [, hours, minutes = '00'] = /^(\d\d?)(?:[:.h]?(\d\d))?$/.exec(typed.trim()) ?? []
  return hours ? `${hours.padStart(2, '0')}:${minutes}` : typed
}

function ClockInput({
  disabled,
  label,
  path,
}: {
  disabled?: boolean
  label: string
  path: string
}): ReactNode {
  const { errorMessage, setValue, showError, value } = useField<string | undefined>({ path })
  return (
    <>
      <input
        aria-invalid={showError}
        aria-label={label}
        className="reserve-input reserve-clock"
        disabled={disabled}
        inputMode="decimal"
        onBlur={() => value && tidy(value) !== value && setValue(tidy(value))}
        onChange={({ target }) => setValue(target.value)}
        value={value ?? ''}
      />
      {showError && <span className="reserve-error">{errorMessage}</span>}
    </>
  )
}

/** The rows of `recurringSlots`, as one line for each day of the week. */
export function WeeklyHoursField({
  field,
  path: given,
  readOnly,
  schemaPath = '',
}: ArrayFieldClientProps): ReactNode {
  const state = useField({ hasRows: true, potentiallyStalePath: given })
  const { path } = state
  const [[fields], { addFieldRow, removeFieldRow }, { language, t }] = [
    useAllFormFields(),
    useForm(),
    useWords(),
  ]
  const disabled = readOnly || state.disabled
  const rows = (state.rows ?? []).map(({ id }, index) => {
    const read = (name: keyof Hours): unknown => fields[`${path}.${index}.${name}`]?.value
    return {
      ...({ day: read('day'), endTime: read('endTime'), startTime: read('startTime') } as Hours),
      id,
      index,
    }
  })

  function add({ day, endTime, startTime }: Hours, rowIndex: number): void {
    const entries = Object.entries({ day, endTime, startTime })
    const subFieldState: FormState = Object.fromEntries(
      entries.map(([name, value]) => [
        name,
        { initialValue: value, passesCondition: true, valid: true, value },
      ]),
    )
    addFieldRow({ path, rowIndex, schemaPath, subFieldState })
  }

  function copyToWeekdays(from: Weekday): void {
    const days = WORKDAYS.filter((day) => day !== from)
    const replaced = rows.filter(({ day }) => days.includes(day))
    for (const { index } of replaced.toReversed()) removeFieldRow({ path, rowIndex: index })
    const copies = days.flatMap((day) =>
      rows.filter((row) => row.day === from).map((row) => ({ ...row, day })),
    )
    copies.forEach((copy, index) => add(copy, rows.length - replaced.length + index))
  }

  function line(day: Weekday): ReactNode {
    const name = weekdayName(day, language)
    const own = rows.filter((row) => row.day === day)
    const [startTime, endTime] = own.length > 0 ? ['', ''] : ['09:00', '17:00']
    return (
      <div aria-label={name} className="reserve-hours-day" key={day} role="group">
        <strong>{name}</strong>
        <div className="reserve-hours-list">
          {own.length === 0 && <span className="reserve-muted">{t('fieldClosed')}</span>}
          {own.map(({ id, index }) => (
            <div className="reserve-bar" key={id}>
              <ClockInput
                disabled={disabled}
                label={t('fieldStartTime')}
                path={`${path}.${index}.startTime`}
              />
              –
              <ClockInput
                disabled={disabled}
                label={t('fieldEndTime')}
                path={`${path}.${index}.endTime`}
              />
              <button
                aria-label={t('hoursRemove')}
                className="reserve-button reserve-button--arrow"
                disabled={disabled}
                onClick={() => removeFieldRow({ path, rowIndex: index })}
                type="button"
              >
                <XIcon />
              </button>
            </div>
          ))}
        </div>
        <div className="reserve-bar">
          {own.length > 0 && (
            <button
              className="reserve-button"
              disabled={disabled}
              onClick={() => copyToWeekdays(day)}
              type="button"
            >
              {t('hoursCopy')}
            </button>
          )}
          <button
            className="reserve-button"
            disabled={disabled}
            onClick={() => add({ day, endTime, startTime }, rows.length)}
            type="button"
          >
            {t('hoursAdd')}
          </button>
        </div>
      </div>
    )
  }

  return (
    <FieldFrame field={field} state={state} type="">
      {WEEKDAYS.map(line)}
    </FieldFrame>
  )
}
