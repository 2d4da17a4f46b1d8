'use client'

import type { ReactNode } from 'react'

import { Drawer, useAuth, useModal } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Board } from '../calendar/Board.js'
import type { Tile } from '../calendar/toTiles.js'
import type { Edit } from '../shared/Editor.js'

import { asQuery } from '../../engine/time/periods.js'
import { StatusBadge } from '../detail/primitives.js'
import { StatusActions } from '../detail/StatusActions.js'
import { useReservationStatusMachine } from '../detail/useReservationStatusMachine.js'
import { LoadState } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useOpenWhileMounted } from '../shared/useOpenWhileMounted.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { ClassActions } from './ClassActions.js'
import './roster.css'
import { RosterContext } from './RosterContext.js'

type Props = {
  board: Board
  children?: ReactNode
  onAdd: (edit: Edit) => void
  onChange: () => void
  onClose: () => void
  tile: Tile
}

const SLUG = 'reservation-roster'

/** Everyone in a class, whatever the calendar's filters are. Open for as long as it is mounted. */
export function Roster({ board, children, onAdd, onChange, onClose, tile }: Props): ReactNode {
  const {
    agenda: { timezone, version },
    zone,
  } = board
  const [{ format, t }, { slugs }] = [useWords(timezone), useSettings()]
  const { labels, presentation } = useReservationStatusMachine()
  const { closeModal, isModalOpen, openModal } = useModal()
  const open = useCallback(() => openModal(SLUG), [openModal])
  useOpenWhileMounted(isModalOpen(SLUG), open, onClose)
  const may = useAuth().permissions?.collections?.[slugs.reservations]

  const [{ capacity, isClass, key, lead: resource, service }, [{ end, start }]] = [
    tile.share!,
    tile.parts,
  ]
  const day = zone.dayOf(start)
  const loaded = useLoad<Agenda>(
    withQuery('/reserve/agenda', {
      ...asQuery({ from: day - 1, to: day + 1 }),
      resource,
      service,
      version,
    }),
  )
  const seats = (loaded.data?.bookings ?? [])
    .flatMap((booking) => {
      const share = booking.parts.find((part) => part.share?.key === key)?.share
      return share ? { ...booking, guests: share.guests } : []
    })
    .sort((a, b) => a.booker.localeCompare(b.booker))
  const guests = loaded.data ? seats.reduce((sum, each) => sum + each.guests, 0) : tile.guests
  const names = board.describe(tile)
  const initialData = {
    endTime: new Date(end).toISOString(),
    resource,
    service,
    startTime: new Date(start).toISOString(),
  }
  function refresh(): void {
    void loaded.reload()
    onChange()
  }

  return (
    <Drawer
      className="reserve-drawer reserve-roster"
      slug={SLUG}
      title={`${names.service} ${guests}/${capacity}`}
    >
      <RosterContext
        value={{ onChange: refresh, resource, service, start, timeZone: timezone, version }}
      >
        <div className="reserve-stack">
          <span className="reserve-muted">{`${format.dateTime(start, end)} · ${names.resources}`}</span>
          <div className="reserve-bar reserve-roster__actions">
            {may?.create && (
              <button
                className="reserve-button reserve-button--primary"
                onClick={() => onAdd({ collection: slugs.reservations, initialData })}
                type="button"
              >
                {t('classAdd')}
              </button>
            )}
            <button className="reserve-button" onClick={() => window.print()} type="button">
              {t('classPrint')}
            </button>
            {isClass && may?.update && (
              <ClassActions board={board} onDone={() => (closeModal(SLUG), onChange())} />
            )}
          </div>
          <LoadState {...loaded} />
          <ol className="reserve-roster__list">
            {seats.map(({ booker, guests: party, id, isInSeries, status }) => (
              <li key={id}>
                <button className="reserve-link" onClick={() => board.open(id)} type="button">
                  {(booker || t('personNobody')) + (party > 1 ? ` +${party - 1}` : '')}
                </button>
                <StatusBadge label={labels[status] ?? status} presentation={presentation[status]} />
                {may?.update && (
                  <div className="reserve-roster__actions">
                    <StatusActions
                      id={id}
                      isInSeries={isInSeries}
                      onChange={refresh}
                      status={status}
                    />
                  </div>
                )}
              </li>
            ))}
          </ol>
          {children}
        </div>
      </RosterContext>
    </Drawer>
  )
}
