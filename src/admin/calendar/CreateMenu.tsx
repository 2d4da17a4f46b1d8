'use client'

import type { ReactNode } from 'react'

import { useEffect, useRef } from 'react'

import type { Edit } from '../shared/Editor.js'
import type { Board, Selection } from './Board.js'

import { DAY, HOUR } from '../../engine/time/units.js'
import { useAddress } from '../shared/useAddress.js'
import { useWords } from '../shared/useWords.js'
import { CreateButtons } from './CreateButtons.js'

type Props = {
  board: Board
  onClose: () => void
  onCreate: (edit: Edit) => void
  selection: Selection
}

const WIDTH = 280
const HEIGHT = 120

/** Asks what the selected time is for. A native dialog brings its own focus handling. */
export function CreateMenu({
  board: { agenda, zone },
  onClose,
  onCreate,
  selection,
}: Props): ReactNode {
  const { format } = useWords(zone.name)
  const [address] = useAddress()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])

  const { at, end, isDay, start } = selection
  const resource =
    selection.resource ?? (agenda.resources.length === 1 ? agenda.resources[0]!.id : undefined)
  const chosen = (name: 'location' | 'service'): unknown =>
    agenda.choices[`${name}s`].find(({ id }) => String(id) === address.get(name))?.id
  const times = { endTime: new Date(end).toISOString(), startTime: new Date(start).toISOString() }
  const morning = {
    startTime: new Date(zone.toInstant(zone.dayOf(start) * DAY + 9 * HOUR)).toISOString(),
  }
  const title = isDay ? format.day(zone.dayOf(start)) : format.dateTime(start, end)

  return (
    <dialog
      aria-label={title}
      className="reserve-menu"
      onClick={({ currentTarget, target }) => target === currentTarget && onClose()}
      onClose={onClose}
      ref={dialog}
      style={{
        left: Math.max(Math.min(at.x, window.innerWidth - WIDTH - 8), 8),
        top: Math.min(at.y, window.innerHeight - HEIGHT),
        width: WIDTH,
      }}
    >
      <div className="reserve-stack">
        <strong>{title}</strong>
        <div className="reserve-bar">
          <CreateButtons
            block={{
              ...times,
              ...(resource === undefined ? { location: chosen('location') } : { resource }),
            }}
            booking={{ ...(isDay ? morning : times), resource, service: chosen('service') }}
            onCreate={(edit) => {
              onClose()
              onCreate(edit)
            }}
          />
        </div>
      </div>
    </dialog>
  )
}
