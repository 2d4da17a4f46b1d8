'use client'

import { useState } from 'react'

import type { DeskOffer } from '../../../booking/desk/types.js'
import type { Day } from '../../../engine/time/day.js'
import type { Id } from '../../../engine/types.js'
import type { Board, Selection } from '../Board.js'

import { span } from '../../../engine/intervals.js'
import { formatDay, parseDay } from '../../../engine/time/day.js'
import { DAY, HOUR, MINUTE } from '../../../engine/time/units.js'

/** What staff have chosen. `size` is minutes, or days for a stay or whole days. */
type Chosen = {
  guests?: string
  resource?: string
  service?: string
  size?: string
  start?: string
}

export type QuickWish = {
  choose: (changes: Chosen) => void
  /** For `/book`. Unset while there is no start. */
  fields?: Record<string, unknown>
  guests: string
  /** Whether its start is a date, and its size days. */
  isByDay: boolean
  offer?: DeskOffer
  offers: DeskOffer[]
  resource?: Id
  /** Unset where the service decides. */
  size?: string
  /** As the browser's inputs have it. */
  start: string
}

/** What is to be booked: all that follows from the click, and what staff have changed of that. */
export function useWish({ agenda, zone }: Board, selection: Selection): QuickWish {
  const [chosen, setChosen] = useState<Chosen>({})
  const offers = agenda.offers.filter(
    ({ resources }) => selection.resource === undefined || resources.includes(selection.resource),
  )
  const offer =
    offers.length === 1 ? offers[0] : offers.find(({ id }) => String(id) === chosen.service)
  const resources = offer?.resources ?? []
  const resource =
    selection.resource ??
    (resources.length === 1 ? resources[0] : resources.find((id) => String(id) === chosen.resource))

  const isByDay = offer?.durationType === 'nightly' || offer?.durationType === 'full-day'
  const opening = agenda.resources
    .filter(({ id }) =>
      resource === undefined ? !offer || resources.includes(id) : id === resource,
    )
    .flatMap(({ open = [] }) => open)
    .filter((each) => each.start > selection.start && each.start < selection.end)
  const usual = !selection.isDay
    ? selection.start
    : opening.length > 0
      ? span(opening).start
      : zone.toInstant(zone.dayOf(selection.start) * DAY + 9 * HOUR)
  const typed = chosen.start ?? zone.format(usual).slice(0, 16)
  const start = typed && (isByDay ? typed.slice(0, 10) : typed.padEnd(16, 'T09:00'))
  const swept = selection.isDay ? 0 : selection.end - selection.start
  const sizes = {
    fixed: undefined,
    flexible: Math.max(swept, offer?.length ?? 0) / MINUTE,
    'full-day': 1,
    nightly: (offer?.length ?? 0) / DAY,
  }
  const size =
    offer && sizes[offer.durationType] && (chosen.size ?? String(sizes[offer.durationType]))
  const guests = chosen.guests ?? '1'

  function timesOf(day: Day): Record<string, unknown> {
    const count = Number(size) || 1
    if (isByDay)
      return {
        endTime: formatDay(day + count - Number(offer?.durationType === 'full-day')),
        startTime: start,
      }
    const instant = zone.toInstant(Date.parse(`${start}Z`))
    return {
      endTime: size ? new Date(instant + count * MINUTE).toISOString() : undefined,
      startTime: new Date(instant).toISOString(),
    }
  }

  const day = parseDay(start.slice(0, 10))
  return {
    choose: (changes) =>
      setChosen({
        ...chosen,
        ...(changes.service !== undefined && { size: undefined }),
        ...changes,
      }),
    fields:
      day === undefined
        ? undefined
        : {
            ...timesOf(day),
            guestCount: offer?.takesParties ? guests : undefined,
            resource,
            service: offer?.id,
          },
    guests,
    isByDay,
    offer,
    offers,
    resource,
    size: size || (size === '' ? '' : undefined),
    start,
  }
}
