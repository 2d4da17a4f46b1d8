import type { AsyncLocalStorage } from 'node:async_hooks'
import type { BaseDatabaseAdapter } from 'payload'

import type { LeaseTable } from '../locks/Lease.js'
import type { Gate, Leave } from './Gate.js'
import type { Scope } from './Scope.js'

/** The locks that a transaction of this process has asked for. `held` is full until it ends. */
export type RowLocks = { held: Gate; keys: string[]; since: number }

/** One turn as SQLite's writer. The code that runs in it finds it in `Writers.current`. */
export type Turn = { ended: Promise<void>; isOver: boolean; leave: Leave }

export type Writers = { current: AsyncLocalStorage<{ isLone?: true; turn?: Turn }>; gate: Gate }

type State = {
  /** Older bookings are being given their keys for searching. */
  isFillingKeys?: boolean
  /** This process's queue for each lease. */
  leaseQueues: Map<string, Gate>
  leaseTable?: LeaseTable
  /** The queues in front of Postgres's pool. */
  pool?: { all: Gate; usual: Gate }
  /** When each collection's expired rows were last deleted. */
  prunedAt: Map<string, number>
  rowLocks: Set<RowLocks>
  /** By transaction id. */
  scopes: Map<number | string, Scope>
  /** For each Postgres session that has done nothing yet, what begins another like it. */
  unused: WeakMap<object, BaseDatabaseAdapter['beginTransaction']>
  /** The queue for SQLite's one writer, where it has transactions. */
  writers?: Writers
}

// Next loads a module more than once in a process, so the state lives on the adapter.
const STATE = Symbol.for('payload-plugin-reserve.state')

export function stateOf(db: BaseDatabaseAdapter & { [STATE]?: State }): State {
  return (db[STATE] ??= {
    leaseQueues: new Map(),
    prunedAt: new Map(),
    rowLocks: new Set(),
    scopes: new Map(),
    unused: new WeakMap(),
  })
}
