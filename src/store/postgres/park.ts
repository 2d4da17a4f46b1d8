import type { BaseDatabaseAdapter } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Scope } from '../transactions/Scope.js'

import { stateOf } from '../transactions/state.js'
import { admit, mustWait } from './admit.js'

type Session = NonNullable<BaseDatabaseAdapter['sessions']>[string]

/** Notes of each transaction how it was begun, until its connection is first asked for. */
export function noteUnusedTransactions(db: BaseDatabaseAdapter): void {
  const begin = db.beginTransaction.bind(db)
  db.beginTransaction = async (options) => {
    const id = await begin(options)
    const session = id ? db.sessions?.[id] : undefined
    if (!session) return id
    const [connection, { unused }] = [session.db, stateOf(db)]
    unused.set(session, () => begin(options))
    Object.defineProperty(session, 'db', {
      get() {
        unused.delete(session)
        return connection
      },
    })
    return id
  }
}

/**
 * Payload begins a transaction before any hook can make it wait, and may then need a second
 * connection, so a burst of its own writes could take them all and wait for ever. A transaction
 * that has done nothing yet gives its connection back, and is begun anew when its turn has come.
 */
export async function admitBegun(
  db: BaseDatabaseAdapter,
  scope: Scope,
  resources: () => Promise<Id[]>,
): Promise<void> {
  const { sessions = {} } = db
  const [session, { unused }] = [sessions[scope.id], stateOf(db)]
  const beginAgain = session && unused.get(session)
  if (!beginAgain) return
  unused.delete(session)

  async function takePlace(): Promise<void> {
    const leave = await admit(db, resources)
    if (scope.isOpen) scope.onEnd(leave)
    else leave()
  }
  if (!mustWait(db)) return takePlace()

  const resumed = (async (): Promise<Session> => {
    await session.reject()
    await takePlace()
    const id = (await beginAgain())!
    const next = sessions[id]!
    delete sessions[id]
    if (sessions[scope.id]) sessions[scope.id] = next
    return next
  })()
  // Whatever else shares the transaction waits for it too.
  const connection = resumed.then((next) => next.db)
  connection.catch(() => {})
  sessions[scope.id] = {
    db: connection,
    reject: () =>
      resumed.then(
        (next) => next.reject(),
        () => {},
      ),
    resolve: () => resumed.then((next) => next.resolve()),
  }
  await resumed
}
