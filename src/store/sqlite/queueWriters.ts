import type { BaseDatabaseAdapter } from 'payload'

import { AsyncLocalStorage } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'

import type { Turn, Writers } from '../transactions/state.js'

import { SECOND } from '../../engine/time/units.js'
import { aroundWrites } from '../database/aroundWrites.js'
import { runSql, sqlAdapterOf } from '../database/sql.js'
import { DatabaseBusy } from '../transactions/DatabaseBusy.js'
import { Gate } from '../transactions/Gate.js'
import { stateOf } from '../transactions/state.js'
import { SelfLocked } from './SelfLocked.js'

const BUSY_TIMEOUT = 5 * SECOND

/** For a transaction that a hook has begun and does not await, and that can simply come next. */
const GRACE = 500

async function takeTurn({ gate }: Writers): Promise<Turn> {
  const leave = await gate.enter()
  if (!leave) throw new DatabaseBusy()
  const turn = { isOver: false } as Turn
  turn.ended = new Promise((resolve) => {
    turn.leave = () => {
      turn.isOver = true
      leave()
      resolve()
    }
  })
  return turn
}

/**
 * Makes a write outside any transaction, as jobs do. SQLite would wait for an open one without
 * letting it finish, since both are on one thread, so there the write takes its turn first.
 */
export async function writeAlone<T>(db: BaseDatabaseAdapter, write: () => Promise<T>): Promise<T> {
  const { writers } = stateOf(db)
  if (!writers) return write()
  const within = writers.current.getStore()
  if (within?.turn && !within.turn.isOver) {
    // Some of the adapter's methods call others.
    if (within.isLone) return write()
    throw new SelfLocked()
  }
  const turn = await takeTurn(writers)
  return writers.current.run({ isLone: true, turn }, write).finally(turn.leave)
}

function queueTransactions(
  db: BaseDatabaseAdapter,
  writers: Writers,
  prepare: () => Promise<unknown>,
): void {
  const turns = new Map<number | string, Turn>()
  const begin = db.beginTransaction.bind(db)

  db.beginTransaction = async (options) => {
    const outer = writers.current.getStore()?.turn
    const own = { turn: outer }
    // Before the first await, so that it reaches the caller and all that the caller goes on to do.
    writers.current.enterWith(own)
    if (outer && !outer.isOver) await Promise.race([outer.ended, sleep(GRACE)])
    if (outer && !outer.isOver) throw new SelfLocked()

    const turn = (own.turn = await takeTurn(writers))
    let id: null | number | string = null
    try {
      await prepare()
      return (id = await begin(options))
    } finally {
      if (id) turns.set(id, turn)
      else turn.leave()
    }
  }

  for (const method of ['commitTransaction', 'rollbackTransaction'] as const) {
    const end = db[method].bind(db)
    db[method] = async (pending) => {
      const id = await pending
      const turn = turns.get(id)
      turns.delete(id)
      await end(id).finally(turn?.leave)
    }
  }
}

/**
 * SQLite has one writer at a time. A statement that finds the file locked fails, stays open, and
 * makes its connection lose later commits, bookings among them. So writers take turns instead.
 */
export function queueWriters(db: BaseDatabaseAdapter): void {
  const adapter = sqlAdapterOf(db)
  const isFile = adapter.clientConfig?.url?.startsWith('file:')
  if (isFile) adapter.busyTimeout ||= BUSY_TIMEOUT
  if (!adapter.transactionOptions) return

  const writers: Writers = { current: new AsyncLocalStorage(), gate: new Gate(1) }
  stateOf(db).writers = writers
  // Each transaction takes the client's connection with it, and the next one has no timeout set.
  queueTransactions(
    db,
    writers,
    async () => isFile && runSql(db, `pragma busy_timeout = ${adapter.busyTimeout}`),
  )
  aroundWrites(db, async ({ req }, write) =>
    db.sessions?.[(await req?.transactionID) ?? ''] ? write() : writeAlone(db, write),
  )
}
