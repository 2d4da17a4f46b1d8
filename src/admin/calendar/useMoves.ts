'use client'

import { toast } from '@payloadcms/ui'
import { useMemo, useState } from 'react'

import type { Agenda, DeskBooking } from '../../booking/desk/types.js'
import type { Id } from '../../engine/types.js'
import type { Loaded } from '../shared/useApi.js'
import type { Board, Move } from './Board.js'

import { DAY } from '../../engine/time/units.js'
import { useApi } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'

function moved(booking: DeskBooking, { end, resource, start }: Move): DeskBooking {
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
export function useMoves({ data, reload }: Loaded<Agenda>): {
  agenda?: Agenda
  move: Board['move']
} {
  const api = useApi()
  const { format, t } = useWords(data?.timezone)
  const [underWay, setUnderWay] = useState<ReadonlyMap<Id, DeskBooking>>(new Map())

  async function send(booking: DeskBooking, to: Move, canUndo: boolean): Promise<void> {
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
      await api('/reserve/reschedule', { body })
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
    () => data && { ...data, bookings: data.bookings.map((each) => underWay.get(each.id) ?? each) },
    [data, underWay],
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
