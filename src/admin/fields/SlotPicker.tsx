'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { Zone } from '../../engine/time/Zone.js'

import { formatDay, parseDay } from '../../engine/time/day.js'
import { DateNav } from '../shared/DateNav.js'
import { LoadState, Notice } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useNow } from '../shared/useNow.js'
import { useWords } from '../shared/useWords.js'

type Props = {
  onPick: (slot: SlotsAnswer['slots'][number]) => void
  query: Record<string, unknown>
  start?: number
  zone: Zone
}

export function SlotPicker({ onPick, query, start, zone }: Props): ReactNode {
  const { format, t } = useWords(zone.name)
  const today = zone.dayOf(useNow())
  const [chosen, choose] = useState<number>()
  const day = chosen ?? (start ? zone.dayOf(start) : today)
  const loaded = useLoad<SlotsAnswer>(
    query.service
      ? withQuery('/reserve/slots', { ...query, date: formatDay(day), timezone: zone.name })
      : undefined,
  )
  if (!query.service) return <Notice>{t('slotsChooseService')}</Notice>

  const slots = loaded.error ? undefined : loaded.data?.slots
  return (
    <div
      aria-busy={loaded.isLoading}
      aria-label={t('slotsFree')}
      className="reserve-card reserve-stack reserve-slots"
      role="group"
    >
      <DateNav day={day} onChange={(date) => choose(parseDay(date ?? '') ?? today)} period="day" />
      <LoadState {...loaded} />
      {slots?.length === 0 && <Notice>{t('slotsNone')}</Notice>}
      <div className="reserve-slot-list">
        {slots?.map((slot) => (
          <button
            aria-pressed={Date.parse(slot.start) === start}
            className="reserve-button"
            disabled={loaded.isLoading}
            key={slot.start}
            onClick={() => onPick(slot)}
            title={t('slotsLeft', { amount: slot.remaining })}
            type="button"
          >
            {format.time(Date.parse(slot.start))}
          </button>
        ))}
      </div>
    </div>
  )
}
