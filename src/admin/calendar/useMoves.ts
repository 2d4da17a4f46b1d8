'use client'

import { toast } from '@payloadcms/ui'
import { useEffect, useMemo, useRef, useState } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Booking } from '../../booking/public/types.js'
import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { SeriesScope } from '../../booking/series/changeSeries.js'
import type { Id } from '../../engine/types.js'
import type { Loaded } from '../shared/useApi.js'
import type { Board, Move } from './Board.js'
import type { Tile } from './toTiles.js'

import { DAY, SECOND } from '../../engine/time/units.js'
import { useApi } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'
import { toTiles } from './toTiles.js'

const UNDO_TIME = 10 * SECOND
const PLACE = ['endTime', 'resource', 'startTime'] as const

export function moved(booking: Tile, { end, resource, start }: Move): Tile {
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
  /** Set while a move waits to be told which bookings of a series it is for. No answer drops it. */
  answerScope?: (scope?: SeriesScope) => void
  move: Board['move']
} {
  const api = useApi()
  const { format, t } = useWords(data?.timezone)
  const [underWay, setUnderWay] = useState<ReadonlyMap<Id, Tile>>(new Map())

  const [asking, setAsking] = useState<{ booking: Tile; to: Move }>()
  const undo = useRef<() => void>(undefined)

  useEffect(() => {
    function onKey({ ctrlKey, key, metaKey, target }: KeyboardEvent): void {
      if ((ctrlKey || metaKey) && key === 'z' && !(target as Element).closest('input, textarea'))
        undo.current?.()
    }
    window.addEventListener('keydown', onKey)
    return () => window.removeEventListener('keydown', onKey)
  }, [])

  /** Taking a move back must not undo what a colleague has done since. A class that has gone is refused anyway. */
  async function requireUnchanged(saved?: Reservation): Promise<void> {
    if (!saved) return
    const body = { reservationId: saved.id }
    const { reservation } = await api<Booking>('/reserve/lookup', { body })
    if (PLACE.some((key) => reservation[key] !== saved[key]))
      throw new Error(t('errorChangedMeanwhile'))
  }

  async function send(
    booking: Tile,
    to: Move,
    isUndoable: boolean,
    scope?: SeriesScope,
  ): Promise<void> {
    const { end, resource, start } = booking.parts[0]
    const back = { end: to.end && end, resource, start }
    const body = {
      endTime: to.end && new Date(to.end),
      reservationId: booking.id,
      resource: to.resource,
      scope,
      startTime: new Date(to.start),
    }
    const after = moved(booking, to)
    const lane = to.resource !== resource && data?.resources.find(({ id }) => id === to.resource)
    // The dates of a series all take the new resource and length, whichever each one had.
    const canUndo =
      isUndoable &&
      ((scope ?? 'this') === 'this' || !(lane || (to.end && to.end - to.start !== end - start)))
    const time = [format.dateTime(to.start, to.end), lane && lane.name].filter(Boolean).join(' · ')
    setUnderWay((all) => new Map(all).set(booking.id, after))
    try {
      const saved = booking.share
        ? void (await api('/reserve/classes/move', {
            body: { resource, service: booking.service, startTime: new Date(start), to: body },
          }))
        : await api<Reservation>('/reserve/reschedule', { body })
      const takeBack = (): void => {
        forget()
        toast.dismiss(shown)
        void requireUnchanged(saved).then(
          () => send(after, back, false, scope),
          ({ message }: Error) => toast.error(message),
        )
      }
      const forget = (): void => void (undo.current === takeBack && (undo.current = undefined))
      const shown = toast.success(t('calendarMoved', { time }), {
        action: canUndo ? { label: t('undo'), onClick: takeBack } : undefined,
        duration: UNDO_TIME,
        onAutoClose: forget,
        onDismiss: forget,
      })
      undo.current = canUndo ? takeBack : undefined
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
          (each) =>
            underWay.get(each.id) ??
            (asking?.booking.id === each.id ? moved(each, asking.to) : each),
        ),
      },
    [asking, data, isTiled, underWay],
  )
  return {
    agenda,
    answerScope:
      asking &&
      ((scope) => {
        setAsking(undefined)
        if (scope) void send(asking.booking, asking.to, true, scope)
      }),
    move(booking, to) {
      const { end, resource, start } = booking.parts[0]
      if (to.start === start && to.resource === resource && (to.end ?? end) === end) return
      if (booking.isInSeries) setAsking({ booking, to })
      else void send(booking, to, true)
    },
  }
}
