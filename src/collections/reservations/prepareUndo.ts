import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Id } from '../../engine/types.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Intercepted } from '../../store/transactions/interceptWrites.js'

import { conflictGuard } from '../../booking/checks/conflictGuard.js'
import { writeGuarded } from '../../booking/checks/Guard.js'
import { unchangedGuard } from '../../booking/checks/unchangedGuard.js'
import { isolate } from '../../options/isolate.js'
import { optionsOf } from '../../options/optionsOf.js'
import { dialectOf } from '../../store/database/dialect.js'
import { findRows } from '../../store/reading/findRows.js'
import { addedFields } from '../../store/schema/addedFields.js'
import { INTERCEPTOR } from '../../store/transactions/interceptWrites.js'
import { Scope } from '../../store/transactions/Scope.js'
import { detach } from '../../store/transactions/scopeOf.js'

export type Undo = {
  /** The adapter failed part of the way through. The locks are still held. */
  afterFailure: () => Promise<unknown>
  /** A later hook failed. The locks may have been given up. */
  afterSuccess: (stored: ReservationRow) => Promise<unknown>
}

function undoUpdate(req: PayloadRequest, before: ReservationRow, { leases }: Scope): Undo {
  const collection = optionsOf(req).slugs.reservations
  const restore = (written: object = {}): Promise<unknown> => {
    // MongoDB leaves out what was never set, and a unique field may not be null there.
    const added = Object.keys(written).filter((key) => !(key in before) && key !== 'idempotencyKey')
    const data = {
      ...Object.fromEntries(added.map((key) => [key, null])),
      ...structuredClone(before),
    }
    return req.payload.db.updateOne({ collection, data, id: before.id, req })
  }
  return {
    afterFailure: () => restore(),
    // Its old time has been free for a moment, so going back is checked like any other move.
    async afterSuccess(stored) {
      // A change of several bookings has kept its locks, so nobody can have come between.
      if (unchangedGuard(stored, before).locks.every((key) => leases.has(key)))
        return restore(stored)
      const guards = [
        unchangedGuard(stored, before),
        await conflictGuard(req, before, { previous: stored }),
      ]
      const scope = new Scope(req.payload, { id: randomUUID(), isTransaction: false })
      await writeGuarded(req, scope, guards, () => restore(stored))
    },
  }
}

async function undoCreate(
  req: PayloadRequest,
  row: ReservationFields,
  isLocked: boolean,
): Promise<Undo> {
  const { db } = req.payload
  const collection = optionsOf(req).slugs.reservations
  const remove = async (ids: Id[]): Promise<unknown> =>
    ids.length > 0 && db.deleteMany({ collection, req, where: { id: { in: ids } } })
  // With one of these, a row at that time can only be this one, and none need be looked for first.
  const marks = addedFields(req, 'reservations', 'bookingCode', 'seriesId').filter((name) =>
    Reflect.get(row, name),
  )
  const findAlike = async (): Promise<Id[]> => {
    // SQL saves a row and its items in several statements; MongoDB in one.
    if (!isLocked || (dialectOf(db) === 'mongodb' && marks.length === 0)) return []
    const where = {
      endTime: { equals: row.endTime },
      resource: { equals: row.resource },
      ...Object.fromEntries(
        marks.map((name) => [name, { equals: Reflect.get(row, name) as string }]),
      ),
    }
    return (await findRows(req, collection, { select: {}, trash: true, where })).map(({ id }) => id)
  }

  const existing = marks.length > 0 ? [] : await findAlike()
  return {
    afterFailure: async () => remove((await findAlike()).filter((id) => !existing.includes(id))),
    afterSuccess: ({ id }) => remove([id]),
  }
}

/** With no transaction to roll back, a write that is not answered with success is taken back. */
export async function prepareUndo(
  req: PayloadRequest,
  {
    current,
    isLocked,
    row,
    scope,
  }: { current?: ReservationRow; isLocked: boolean; row: ReservationFields; scope: Scope },
): Promise<Undo> {
  // Taking a write back is no change of its own, which would wait for the locks of this one.
  const plain = isolate<PayloadRequest & Intercepted>(detach(req), INTERCEPTOR)
  plain[INTERCEPTOR] = undefined
  return current ? undoUpdate(plain, current, scope) : undoCreate(plain, row, isLocked)
}
