'use client'

import type { ReactNode } from 'react'

import type { Named } from '../../../booking/desk/types.js'
import type { Key } from '../../../translations/en.js'
import type { Board, Selection } from '../Board.js'
import type { QuickWish } from './useWish.js'

import { useWords } from '../../shared/useWords.js'

/** The service and the start, and whatever else the service leaves open. */
export function WishFields({
  board: { agenda },
  selection,
  wish,
}: {
  board: Board
  selection: Selection
  wish: QuickWish
}): ReactNode {
  const { t } = useWords()
  const { choose, guests, isByDay, offer, offers, resource, size, start } = wish
  const number = (name: 'guests' | 'size', label: Key, value: string): ReactNode => (
    <label>
      {t(label)}
      <input
        className="reserve-input"
        min={1}
        onChange={({ target }) => choose({ [name]: target.value })}
        required
        type="number"
        value={value}
      />
    </label>
  )
  const options = (list: Named[]): ReactNode =>
    list.map(({ id, name }) => (
      <option key={id} value={id}>
        {name}
      </option>
    ))

  return (
    <div className="reserve-quick__pair">
      <label>
        {t('fieldService')}
        <select
          className="reserve-select"
          onChange={({ target }) => choose({ service: target.value })}
          required
          value={offer?.id ?? ''}
        >
          {!offer && <option />}
          {options(offers)}
        </select>
      </label>
      <label>
        {t('fieldStartTime')}
        <input
          className="reserve-input"
          onChange={({ target }) => choose({ start: target.value })}
          required
          type={isByDay ? 'date' : 'datetime-local'}
          value={start}
        />
      </label>
      {selection.resource === undefined && offer && offer.resources.length > 1 && (
        <label>
          {t('fieldResource')}
          <select
            className="reserve-select"
            onChange={({ target }) => choose({ resource: target.value })}
            value={resource ?? ''}
          >
            <option value="">{t('quickAnyone')}</option>
            {options(agenda.resources.filter(({ id }) => offer.resources.includes(id)))}
          </select>
        </label>
      )}
      {size !== undefined &&
        number(
          'size',
          offer?.durationType === 'nightly'
            ? 'optionNightly'
            : isByDay
              ? 'optionDays'
              : 'optionMinutes',
          size,
        )}
      {offer?.takesParties && number('guests', 'fieldGuestCount', guests)}
    </div>
  )
}
