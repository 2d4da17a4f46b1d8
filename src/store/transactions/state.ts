import type { BaseDatabaseAdapter } from 'payload'

import type { Gate } from './Gate.js'
import type { Scope } from './Scope.js'

type State = {
  /** This process's queue for each lease. */
  leaseQueues: Map<string, Gate>
  /** The queue for the plugin's own operations. */
  operations?: Gate
  /** When each collection's expired rows were last deleted. */
  prunedAt: Map<string, number>
  /** By transaction id. */
  scopes: Map<number | string, Scope>
  /** The queue for SQLite's one writer, where it has transactions. */
  writers?: Gate
}

// Next loads a module more than once in a process, so the state lives on the adapter.
const STATE = Symbol.for('payload-plugin-reserve.state')

export function stateOf(db: BaseDatabaseAdapter & { [STATE]?: State }): State {
  return (db[STATE] ??= { leaseQueues: new Map(), prunedAt: new Map(), scopes: new Map() })
}
