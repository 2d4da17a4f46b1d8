'use client'

import type { ReactNode } from 'react'

import type { Board } from '../Board.js'
import type { Column } from './geometry.js'

import { useWords } from '../../shared/useWords.js'
import { closedTimes } from '../closedTimes.js'
import { boxOf, onDay } from './geometry.js'

const NAMES = {
  block: 'calendarBlocked',
  external: 'calendarExternal',
  hold: 'calendarHold',
} as const

/** Closed hours, blocks, holds and busy time. What takes only some of a column's resources is a strip. */
export function Shades({
  board,
  column: { day, resources },
}: {
  board: Board
  column: Column
}): ReactNode {
  const { agenda, zone } = board
  const { format, t } = useWords(zone.name)
  const closed = closedTimes(resources, zone.intervalOf({ from: day, to: day }))

  return (
    <>
      {closed.map((time) => (
        <div className="reserve-closed" key={time.start} style={boxOf(onDay(time, day, zone)!)} />
      ))}
      {agenda.shades.map((shade, index) => {
        const time = onDay(shade, day, zone)
        const taken = resources.filter(({ id }) => shade.resources.includes(id))
        if (!time || taken.length === 0) return null
        const { id, kind, label } = shade
        const name = label || t(NAMES[kind])
        const isStrip = taken.length < resources.length
        const title = [
          name,
          format.times(shade),
          ...(isStrip ? taken.map((each) => each.name) : []),
        ].join(' · ')
        return (
          <div
            className="reserve-shade"
            data-kind={kind}
            data-strip={isStrip || undefined}
            key={index}
            style={boxOf(time)}
            title={title}
          >
            {!isStrip &&
              (id === undefined ? (
                name
              ) : (
                <button className="reserve-link" onClick={() => board.openBlock(id)} type="button">
                  {name}
                </button>
              ))}
          </div>
        )
      })}
    </>
  )
}
