'use client'

import type { ReactNode } from 'react'

import { useAuth, useStepNav } from '@payloadcms/ui'
import { useEffect, useState } from 'react'

import type { Named } from '../../booking/desk/types.js'
import type { Id } from '../../engine/types.js'
import type { Panel } from '../../options/Extension.js'
import type { Edit } from '../shared/Editor.js'
import type { Board, Selection } from './Board.js'
import type { Tile } from './toTiles.js'

import { daysOf, formatDay } from '../../engine/time/day.js'
import { asQuery } from '../../engine/time/periods.js'
import { Zone } from '../../engine/time/Zone.js'
import { CalendarConflicts } from '../conflicts/CalendarConflicts.js'
import { DetailDrawer } from '../detail/DetailDrawer.js'
import { History } from '../detail/History.js'
import { ReservationDetail } from '../detail/ReservationDetail.js'
import { Roster } from '../roster/Roster.js'
import { ScopeButtons } from '../series/ScopeButtons.js'
import { SetUpSteps } from '../setup/SetUpSteps.js'
import { Dialog } from '../shared/Dialog.js'
import { Editor } from '../shared/Editor.js'
import { filtersIn } from '../shared/Filter.js'
import { LoadState } from '../shared/Notice.js'
import { useAddress } from '../shared/useAddress.js'
import { withQuery } from '../shared/useApi.js'
import { useNow } from '../shared/useNow.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'
import { holdStillWhileDragging } from './drag.js'
import { TimeGrid } from './grid/TimeGrid.js'
import { MonthGrid } from './MonthGrid.js'
import { NudgeNote } from './NudgeNote.js'
import { PendingQueue } from './PendingQueue.js'
import { QuickBooking } from './quick/QuickBooking.js'
import { Timeline } from './timeline/Timeline.js'
import { Toolbar } from './Toolbar.js'
import { useAgenda } from './useAgenda.js'
import { moved, useMoves } from './useMoves.js'
import { useNudge } from './useNudge.js'
import { useView } from './useView.js'

export type CalendarProps = {
  /** A click on a booking opens its edit form. */
  detailDisabled?: boolean
  /** Shown in the drawer in place of `ReservationDetail`. */
  detailSlot?: ReactNode
  /** What features add. */
  panels?: Record<Panel, ReactNode>
}

const nameIn = (list: Named[], id: Id): string => list.find((each) => each.id === id)?.name ?? ''

export function Calendar({
  detailDisabled,
  detailSlot,
  hasTable,
  panels,
}: { hasTable: boolean } & CalendarProps): ReactNode {
  const [{ machine, slugs }, { t }, now] = [useSettings(), useWords(), useNow()]
  const [address, changeAddress] = useAddress()
  const view = useView(useZone(address.get('resource')).dayOf(now))
  const query = { ...asQuery(view.days), ...filtersIn(address), pending: view.mode === 'pending' }
  const loaded = useAgenda(withQuery('/reserve/agenda', query))
  const { agenda: saved, answerScope, move } = useMoves(loaded, view.mode !== 'pending')
  const nudged = useNudge(saved, view, move)
  const agenda =
    saved && nudged
      ? {
          ...saved,
          bookings: saved.bookings.map((each) =>
            each.id === nudged.tile.id ? moved(each, nudged.to) : each,
          ),
        }
      : saved
  const [selection, select] = useState<Selection>()
  const [shown, show] = useState<Id>()
  const [roster, setRoster] = useState<Tile>()
  const [edit, setEdit] = useState<Edit>()

  const { setStepNav } = useStepNav()
  const title = t('reservations')
  useEffect(() => setStepNav([{ label: title }]), [setStepNav, title])

  const permissions = useAuth().permissions?.collections
  const refresh = (): void => void loaded.reload()
  const editBooking = (id: Id): void => setEdit({ collection: slugs.reservations, id })
  const openBooking = detailDisabled ? editBooking : show
  const dayView = (['day', 'lanes', 'week'] as const).find((mode) => view.modes.includes(mode))
  const board: Board | undefined = agenda && {
    agenda,
    canMove: ({ isRest, share, status }) =>
      Boolean(permissions?.[slugs.reservations]?.update) &&
      !isRest &&
      share?.isClass !== false &&
      !machine.terminalStatuses.includes(status),
    describe: ({ parts, service }) => ({
      resources: [
        ...new Set(parts.map(({ resource }) => nameIn(agenda.choices.resources, resource))),
      ].join(', '),
      service: nameIn(agenda.choices.services, service),
    }),
    move,
    now,
    nudged: nudged?.tile.id,
    open(id) {
      const tile = (agenda.bookings as Tile[]).find((each) => each.share && each.id === id)
      if (tile) setRoster(tile)
      else openBooking(id)
    },
    openBlock: (id) => setEdit({ collection: slugs.blocks, id }),
    openDay: (day) => changeAddress({ date: formatDay(day), view: dayView }),
    select,
    selection,
    zone: Zone.find(agenda.timezone)!,
  }

  function body(of: Board): ReactNode {
    const { choices, resources } = of.agenda
    if (choices.resources.length === 0) return null
    if (view.mode === 'pending')
      return <PendingQueue board={of} isLoading={loaded.isLoading} onChange={refresh} />
    if (view.mode === 'month') return <MonthGrid board={of} view={view} />
    if (view.mode === 'timeline') return <Timeline board={of} view={view} />
    const columns =
      view.mode === 'lanes' && resources.length > 0
        ? resources.map((resource) => ({
            day: view.day,
            resources: [resource],
            title: resource.name,
          }))
        : daysOf(view.days).map((day) => ({ day, resources }))
    return <TimeGrid board={of} columns={columns} />
  }

  return (
    <div className="reserve-stack">
      <Toolbar
        agenda={agenda}
        hasTable={hasTable}
        isLoading={loaded.isLoading}
        onCreate={setEdit}
        onFound={(id, day) => (changeAddress({ date: formatDay(day) }), openBooking(id))}
        view={view}
      />
      <LoadState {...loaded} />
      {agenda?.setUp && <SetUpSteps {...agenda.setUp} onChange={refresh} />}
      {panels?.calendar}
      {board && (
        <CalendarConflicts board={board} onChange={refresh} resource={address.get('resource')} />
      )}
      <div aria-busy={loaded.isLoading} className="reserve-board" ref={holdStillWhileDragging}>
        {board && body(board)}
      </div>
      {board && <NudgeNote board={board} to={nudged?.to} />}
      {answerScope && (
        <Dialog onClose={() => answerScope()} title={t('seriesWhich')}>
          <ScopeButtons onBack={() => answerScope()} onChoose={answerScope} />
        </Dialog>
      )}
      {board && selection && (
        <QuickBooking
          board={board}
          onBooked={refresh}
          onClose={() => select(undefined)}
          onCreate={setEdit}
          selection={selection}
        />
      )}
      {board && roster && (
        <Roster
          board={board}
          onAdd={setEdit}
          onChange={refresh}
          onClose={() => setRoster(undefined)}
          tile={roster}
        >
          {panels?.roster}
        </Roster>
      )}
      {agenda && shown !== undefined && (
        <DetailDrawer
          id={shown}
          onClose={() => show(undefined)}
          onEdit={() => editBooking(shown)}
          onRefresh={refresh}
          timeZone={agenda.timezone}
          version={agenda.version}
        >
          {detailSlot ?? <ReservationDetail />}
          {panels?.detail}
          <History />
        </DetailDrawer>
      )}
      {edit && (
        <Editor
          {...edit}
          onClose={() => {
            setEdit(undefined)
            refresh()
          }}
        />
      )}
    </div>
  )
}
