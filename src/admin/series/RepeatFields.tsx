'use client'

import type { ReactNode } from 'react'

import type { Day } from '../../engine/time/day.js'
import type { Words } from '../shared/useWords.js'

import { MAX_SERIES_DATES } from '../../booking/input/statedLimits.js'
import { formatDay, weekdayOf } from '../../engine/time/day.js'
import { firstOfMonth } from '../../engine/time/periods.js'
import { weekdayName } from '../../translations/format.js'
import { useWords } from '../shared/useWords.js'

/** `every` is one of `patternsOn`, or empty for a single booking. */
export type Repeating = { count: string; every: string; until?: string }

const ORDINALS = ['1st', '2nd', '3rd', '4th']

/** The usual ways to repeat what begins on this day, each with its rule and its words. */
function patternsOn(
  day: Day,
  { language, t }: Words,
): Record<string, [rule: string, text: string]> {
  const [weekday, date] = [weekdayOf(day), day - firstOfMonth(day) + 1]
  const [name, nth] = [weekdayName(weekday, language), Math.ceil(date / 7)]
  const byDay = weekday.slice(0, 2).toUpperCase()
  const weeks = (amount: number): [string, string] => [
    `FREQ=WEEKLY;INTERVAL=${amount}`,
    t(amount === 1 ? 'seriesWeekly' : 'seriesWeeks', { amount, day: name }),
  ]
  return {
    daily: ['FREQ=DAILY', t('seriesDaily')],
    ...Object.fromEntries([1, 2, 3, 4, 6].map((amount) => [`weeks${amount}`, weeks(amount)])),
    weekday:
      nth > 4
        ? [`FREQ=MONTHLY;BYDAY=-1${byDay}`, t('seriesMonthlyLast', { day: name })]
        : [
            `FREQ=MONTHLY;BYDAY=${nth}${byDay}`,
            t('seriesMonthlyWeekday', {
              day: name,
              nth: language === 'en' ? ORDINALS[nth - 1]! : nth,
            }),
          ],
    date: ['FREQ=MONTHLY', t('seriesMonthlyDate', { date })],
  }
}

export function toRule(
  { count, every, until }: Repeating,
  day: Day,
  words: Words,
): string | undefined {
  const end =
    until === undefined
      ? `COUNT=${Number(count) || 1}`
      : `UNTIL=${(until || formatDay(day)).replaceAll('-', '')}`
  return every ? `${patternsOn(day, words)[every]![0]};${end}` : undefined
}

type Props = { day: Day; onChange: (repeating: Repeating) => void; value: Repeating }

export function RepeatFields({ day, onChange, value }: Props): ReactNode {
  const words = useWords()
  const [{ t }, { count, every, until }] = [words, value]
  return (
    <>
      <label>
        {t('fieldRrule')}
        <select
          className="reserve-select"
          onChange={({ target }) => onChange({ ...value, every: target.value })}
          value={every}
        >
          <option value="">{t('seriesOnce')}</option>
          {Object.entries(patternsOn(day, words)).map(([key, [, text]]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      </label>
      {every && (
        <div className="reserve-quick__pair">
          <select
            aria-label={t('fieldEndTime')}
            className="reserve-select"
            onChange={({ target }) =>
              onChange({ ...value, until: target.value ? formatDay(day + 90) : undefined })
            }
            value={until === undefined ? '' : 'until'}
          >
            <option value="">{t('seriesCount')}</option>
            <option value="until">{t('fieldEndDate')}</option>
          </select>
          {until === undefined ? (
            <input
              aria-label={t('seriesCount')}
              className="reserve-input"
              max={MAX_SERIES_DATES}
              min={1}
              onChange={({ target }) => onChange({ ...value, count: target.value })}
              required
              type="number"
              value={count}
            />
          ) : (
            <input
              aria-label={t('fieldEndDate')}
              className="reserve-input"
              min={formatDay(day)}
              onChange={({ target }) => onChange({ ...value, until: target.value })}
              required
              type="date"
              value={until}
            />
          )}
        </div>
      )}
    </>
  )
}
