import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { Leave } from './Gate.js'

import { dialectOf } from '../database/dialect.js'
import { runSql, sqlAdapterOf } from '../database/sql.js'
import { DatabaseBusy } from './DatabaseBusy.js'
import { Gate } from './Gate.js'
import { stateOf } from './state.js'

const SQLITE_BUSY_TIMEOUT = 5000

const WRITES = [
  'create',
  'createGlobal',
  'deleteMany',
  'deleteOne',
  'updateGlobal',
  'updateMany',
  'updateOne',
] as const

/**
 * How many Postgres transactions may be open at once. The adapter never returns one connection to
 * the pool, and another is kept spare for reads that a hook makes without `req`.
 */
export const mostTransactions = (db: BaseDatabaseAdapter): number =>
  Math.max((sqlAdapterOf(db).poolOptions?.max ?? 10) - 2, 1)

/** Runs each transaction inside the gate. `mayPass` decides for one that has waited in vain. */
function queueAt(
  db: BaseDatabaseAdapter,
  gate: Gate,
  { mayPass, prepare }: { mayPass: boolean; prepare?: () => Promise<unknown> },
): void {
  const inside = new Map<number | string, Leave | undefined>()
  const begin = db.beginTransaction.bind(db)

  db.beginTransaction = async (options) => {
    const leave = await gate.enter()
    if (!leave && !mayPass) throw new DatabaseBusy()
    let id: null | number | string = null
    try {
      await prepare?.()
      id = await begin(options)
      return id
    } finally {
      if (id) inside.set(id, leave)
      else leave?.()
    }
  }

  for (const method of ['commitTransaction', 'rollbackTransaction'] as const) {
    const end = db[method].bind(db)
    db[method] = async (pending) => {
      const id = await pending
      const leave = inside.get(id)
      inside.delete(id)
      try {
        await end(id)
      } finally {
        leave?.()
      }
    }
  }
}

/**
 * Makes a write outside any transaction, as jobs do. SQLite would wait for an open one without
 * letting it finish, since both are on one thread, so there the write takes its turn first.
 */
export async function writeAlone<T>(db: BaseDatabaseAdapter, write: () => Promise<T>): Promise<T> {
  const { writers } = stateOf(db)
  if (!writers) return write()
  const leave = await writers.enter()
  if (!leave) throw new DatabaseBusy()
  return write().finally(leave)
}

function queueLoneWrites(db: BaseDatabaseAdapter): void {
  type Write = (args: { req?: Partial<PayloadRequest> }) => Promise<unknown>
  const methods = db as unknown as Record<(typeof WRITES)[number], Write>
  for (const method of WRITES) {
    const write = methods[method].bind(db)
    methods[method] = async (args) =>
      (await args.req?.transactionID) ? write(args) : writeAlone(db, () => write(args))
  }
}

/** Makes transactions wait their turn in the process, where too many at once would do harm. */
export function queueTransactions(db: BaseDatabaseAdapter): void {
  const dialect = dialectOf(db)
  if (dialect === 'postgres') queueAt(db, new Gate(mostTransactions(db)), { mayPass: true })
  if (dialect !== 'sqlite') return

  // A statement that finds the file locked stays open, and makes its connection lose later commits.
  const adapter = sqlAdapterOf(db)
  const isFile = adapter.clientConfig?.url?.startsWith('file:')
  if (isFile) adapter.busyTimeout ||= SQLITE_BUSY_TIMEOUT
  if (!adapter.transactionOptions) return

  // Each transaction takes the client's connection with it, and the next one has no timeout set.
  const setTimeout = (): Promise<unknown> =>
    runSql(db, `pragma busy_timeout = ${adapter.busyTimeout}`)
  const writers = (stateOf(db).writers = new Gate(1))
  queueAt(db, writers, { mayPass: false, prepare: isFile ? setTimeout : undefined })
  queueLoneWrites(db)
}
