import type { BaseDatabaseAdapter } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Leave } from '../transactions/Gate.js'
import type { RowLocks } from '../transactions/state.js'

import { SECOND } from '../../engine/time/units.js'
import { dialectOf } from '../database/dialect.js'
import { sqlAdapterOf } from '../database/sql.js'
import { lockKey } from '../locks/lock.js'
import { DatabaseBusy } from '../transactions/DatabaseBusy.js'
import { Gate } from '../transactions/Gate.js'
import { stateOf } from '../transactions/state.js'

/** A change that has been at work for this long is no longer expected to end soon. */
const OVERDUE_AFTER = SECOND

/**
 * The adapter never returns one connection to the pool, and one is left to the host whatever
 * happens. Changes that run as usual get half of the rest, so that hooks without `req` find some.
 */
function gatesOf(db: BaseDatabaseAdapter): { all: Gate; usual: Gate } {
  const most = Math.max((sqlAdapterOf(db).poolOptions?.max ?? 10) - 2, 1)
  return (stateOf(db).pool ??= { all: new Gate(most), usual: new Gate(Math.ceil(most / 2)) })
}

const overdueLocks = (db: BaseDatabaseAdapter): RowLocks[] =>
  [...stateOf(db).rowLocks].filter(({ since }) => performance.now() - since > OVERDUE_AFTER)

export const mustWait = (db: BaseDatabaseAdapter): boolean =>
  Object.values(gatesOf(db)).some(({ isFull }) => isFull) || overdueLocks(db).length > 0

async function enter(gate: Gate): Promise<Leave> {
  const leave = await gate.enter()
  if (!leave) throw new DatabaseBusy()
  return leave
}

/**
 * Waits until a booking change may take one of Postgres's connections. Behind a change that hangs
 * it waits here, with no connection, so that the others go on. The host's own work never waits here.
 */
export async function admit(
  db: BaseDatabaseAdapter,
  resources: () => Promise<Id[]> = () => Promise.resolve([]),
): Promise<Leave> {
  if (dialectOf(db) !== 'postgres') return () => {}
  const { all, usual } = gatesOf(db)
  let wanted: string[] | undefined

  for (;;) {
    const leaveUsual = await enter(usual)
    const timer = setTimeout(leaveUsual, OVERDUE_AFTER).unref()
    if (overdueLocks(db).length > 0) {
      wanted ??= (await resources().catch(() => [])).map((id) => lockKey('resource', id))
    }
    const inTheWay = overdueLocks(db).find(({ keys }) => wanted?.some((key) => keys.includes(key)))
    if (inTheWay) {
      leaveUsual()
      await enter(inTheWay.held).then((leave) => leave())
      continue
    }
    const leaveAll = await enter(all)
    return () => {
      clearTimeout(timer)
      leaveAll()
      leaveUsual()
    }
  }
}
