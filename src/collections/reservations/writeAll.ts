import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Guard } from '../../booking/checks/Guard.js'
import type { Save } from '../../store/database/aroundWrites.js'
import type { LastChange, ReservationFields, ReservationRow, SeriesNote } from '../../store/rows.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { Call, Change } from './Call.js'
import type { Undo } from './prepareUndo.js'

import { Among } from '../../booking/checks/Among.js'
import { writeGuarded } from '../../booking/checks/Guard.js'
import { nextHistory } from '../../events/changes/nextHistory.js'
import { noteChange } from '../../events/changes/noteChange.js'
import { storeEvent } from '../../events/changes/storeEvents.js'
import { toEvent } from '../../events/changes/toEvent.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay } from '../../pacing/pace.js'
import { resourcesOf } from '../../store/bookings/findOnResource.js'
import { lock } from '../../store/locks/lock.js'
import { searchFieldsOf } from '../../store/people/searchKeys.js'
import { saveAll } from '../../store/writing/saveAll.js'
import { prepareUndo } from './prepareUndo.js'

export type PendingWrite = {
  call: Call
  change: Change
  /** The row as it is now, read under the locks. */
  current?: ReservationRow
  /** What `save` will write. */
  data: ReservationFields
  guards: (Guard | undefined)[]
  req: PayloadRequest
  /** The row as it will be. */
  row: ReservationFields
  save: Save<ReservationRow>
}

/** The guards of several bookings as one, in which each is checked beside those before it. */
function asOne(writes: PendingWrite[]): Guard {
  const members = writes.map(({ call, change: { catalog, previous }, row }) => ({
    catalog,
    hold: call.intent?.hold?.row?.id,
    previous,
    row,
  }))
  return {
    async after(_, scope) {
      for (const { guards, req } of writes)
        for (const guard of guards) await guard?.after?.(req, scope)
    },
    async check(shared) {
      const among = new Among(shared, members)
      for (const [index, { call, guards, req }] of writes.entries()) {
        await giveWay()
        try {
          for (const guard of guards) await guard?.check?.(req, among)
        } catch (error) {
          throw call.intent!.together!.blame(error)
        }
        await among.add(members[index]!)
      }
    },
    locks: writes.flatMap(({ guards }) => guards.flatMap((guard) => guard?.locks ?? [])),
  }
}

/** Each booker and each resource hears of the whole change once, with the first that is still to come. */
function seriesNotes(writes: PendingWrite[]): SeriesNote[] {
  const [action, told] = [randomUUID(), new Set<string>()]
  const isFirst = (key: string): boolean => !told.has(key) && Boolean(told.add(key))
  return writes.map(({ change, row }) => {
    if (new Date(row.endTime!).getTime() < Date.now()) return { action, speaksTo: [] }
    const resources = [...resourcesOf(row), ...resourcesOf(change.previous)].map(String)
    return {
      action,
      speaksTo: [
        ...(isFirst(`booker ${row.customer ?? row.guestKey}`) ? ['booker'] : []),
        ...resources.filter(isFirst),
      ],
    }
  })
}

/** The write itself: lock, check what another write could have changed, and save all or none. */
export async function writeAll(scope: Scope, writes: PendingWrite[]): Promise<ReservationRow[]> {
  const [{ guards: own, req }] = writes as [PendingWrite]
  const collection = optionsOf(req).slugs.reservations
  const isMany = writes.length > 1
  const guards = isMany ? [asOne(writes)] : own
  // Kept to the end, since bookings that have taken one another's places can only go back together.
  if (isMany && !scope.transactionID) await lock(req, scope, guards[0]!.locks)

  return writeGuarded(req, scope, guards, async () => {
    const isLocked = guards.some((guard) => guard?.locks.length)
    const notes = isMany ? seriesNotes(writes) : []
    const undos: Undo[] = []
    const changes: (LastChange | undefined)[] = []
    for (const [
      index,
      {
        call: { actor, skipReservationHooks: isSilent },
        current,
        data,
        req: its,
        row,
      },
    ] of writes.entries()) {
      if (!scope.transactionID)
        undos.push(await prepareUndo(its, { current, isLocked, row, scope }))
      const series = notes[index]
      Object.assign(data, searchFieldsOf(row.guest), {
        reserveHistory: nextHistory(its, { action: series?.action, actor, current, data }),
      })
      changes.push(await noteChange(its, scope, { actor, current, data, isSilent, series }))
    }

    const rows = await saveAll(
      req,
      collection,
      writes.map(({ save }) => save),
    ).catch(async (error: unknown) => {
      for (const { afterFailure } of undos) await afterFailure()
      throw error
    })

    for (const [index, stored] of rows.entries()) {
      const [undo, change] = [undos[index], changes[index]]
      if (undo) await scope.onRollback(() => undo.afterSuccess(stored))
      scope.noteWrite(collection, stored)
      writes[index]!.change.stored = { ...stored }
      if (change) await storeEvent(req, scope, toEvent(req, stored, change))
    }
    return rows
  })
}
