'use client'

import { toast } from '@payloadcms/ui'
import { useMemo, useState } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Id } from '../../engine/types.js'
import type { Loaded } from '../shared/useApi.js'
import type { Board, Move } from './Board.js'
import type { Tile } from './toTiles.js'

import { DAY } from '../../engine/time/units.js'
import { useApi } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'
import { toTiles } from './toTiles.js'

function moved(booking: Tile, { end, resource, start }: Move): Tile {
  const [main, ...items] = booking.parts
  const by = start - main.start
  const shift = (part: typeof main): typeof main => ({
    ...part,
    days: part.days && {
      from: part.days.from + Math.round(by / DAY),
      to: part.days.to + Math.round(by / DAY),
    },
    end: part.end + by,
    start: part.start + by,
  })
  return {
    ...booking,
    parts: [{ ...shift(main), ...(end && { end }), resource }, ...items.map(shift)],
  }
}

/** Shows a dragged booking where it was dropped, until the server has agreed or said why not. */
export function useMoves(
  { data, reload }: Loaded<Agenda>,
  isTiled: boolean,
): {
  agenda?: Agenda
  move: Board['move']
} {
  const api = useApi()
  const { format, t } = useWords(data?.timezone)
  const [underWay, setUnderWay] = useState<ReadonlyMap<Id, Tile>>(new Map())

  async function send(booking: Tile, to: Move, canUndo: boolean): Promise<void> {
    const { end, resource, start } = booking.parts[0]
    const back = { end: to.end && end, resource, start }
    const body = {
      endTime: to.end && new Date(to.end),
      reservationId: booking.id,
      resource: to.resource,
      startTime: new Date(to.start),
    }
    const after = moved(booking, to)
    setUnderWay((all) => new Map(all).set(booking.id, after))
    try {
      await (booking.share
        ? api('/reserve/classes/move', {
            body: { resource, service: booking.service, startTime: new Date(start), to: body },
          })
        : api('/reserve/reschedule', { body }))
      toast.success(t('calendarMoved', { time: format.dateTime(to.start, to.end) }), {
        action: canUndo
          ? { label: t('undo'), onClick: () => void send(after, back, false) }
          : undefined,
      })
      await reload()
    } catch (error) {
      toast.error((error as Error).message)
    }
    setUnderWay((all) => new Map([...all].filter(([, each]) => each !== after)))
  }

  const agenda = useMemo(
    () =>
      data && {
        ...data,
        bookings: (isTiled ? toTiles(data.bookings) : data.bookings).map(
          (each) => underWay.get(each.id) ?? each,
        ),
      },
    [data, isTiled, underWay],
  )
  return {
    agenda,
    move(booking, to) {
      const { end, resource, start } = booking.parts[0]
      if (to.start !== start || to.resource !== resource || (to.end ?? end) !== end)
        void send(booking, to, true)
    },
  }
}
