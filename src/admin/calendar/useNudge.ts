'use client'

import { useEffect, useRef, useState } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Id } from '../../engine/types.js'
import type { Board, Move } from './Board.js'
import type { Tile } from './toTiles.js'
import type { View } from './useView.js'

import { Zone } from '../../engine/time/Zone.js'
import { nudge } from './nudge.js'

export type Nudged = { tile: Tile; to: Move }

const ARROWS: Record<string, [across: number, down: number]> = {
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
}

/** The arrow keys move the booking that has the focus, Enter saves that, and anything else takes it back. */
export function useNudge(
  agenda: Agenda | undefined,
  view: View,
  move: Board['move'],
): Nudged | undefined {
  const [nudged, setNudged] = useState<Nudged>()
  const followed = useRef<Id>(undefined)

  useEffect(() => {
    if (!agenda) return
    const zone = Zone.find(agenda.timezone)!

    function onKey(event: KeyboardEvent): void {
      const id = (event.target as HTMLElement).closest<HTMLElement>('[data-booking]')?.dataset
        .booking
      const tile = nudged?.tile ?? agenda!.bookings.find((each) => String(each.id) === id)
      const arrow = event.altKey || event.ctrlKey || event.metaKey ? undefined : ARROWS[event.key]
      if (!tile || event.key === 'Shift' || (!arrow && !nudged)) return
      if (event.key !== 'Tab') event.preventDefault()
      followed.current = tile.id
      if (!arrow) {
        if (event.key === 'Enter' || event.key === ' ') move(tile, nudged!.to)
        return setNudged(undefined)
      }
      const { resource, start } = tile.parts[0]
      const across = document.documentElement.dir.toLowerCase() === 'rtl' ? -arrow[0] : arrow[0]
      const to = nudge(
        tile,
        nudged?.to ?? { resource, start },
        { across, down: arrow[1], isResize: event.shiftKey },
        { agenda: agenda!, view, zone },
      )
      if (to) setNudged({ tile, to })
    }

    const listening = new AbortController()
    window.addEventListener('keydown', onKey, { signal: listening.signal })
    window.addEventListener('pointerdown', () => setNudged((followed.current = undefined)), {
      signal: listening.signal,
    })
    return () => listening.abort()
  }, [agenda, move, nudged, view])

  // A booking that goes to another column is drawn anew, which would leave the focus nowhere.
  useEffect(() => {
    if (followed.current === undefined) return
    const element = document.querySelector<HTMLElement>(
      `[data-booking="${CSS.escape(String(followed.current))}"]`,
    )
    if (document.activeElement === document.body)
      (element?.querySelector('button') ?? element)?.focus()
    if (nudged) element?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  })

  return nudged
}
