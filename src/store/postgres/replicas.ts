import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import { sqlAdapterOf } from '../database/sql.js'

// A read replica may lag, so whatever decides a write reads the primary. Payload does that only in
// a transaction, and is therefore given a session that stands for the primary itself.

export const hasReplicas = (db: BaseDatabaseAdapter): boolean =>
  Boolean(sqlAdapterOf(db).primaryDrizzle)

/** The session ends like any other, by a commit or a rollback of its id. */
export function pinToPrimary(db: BaseDatabaseAdapter, id: number | string): void {
  if (!hasReplicas(db)) return
  const end = (): Promise<void> => Promise.resolve()
  db.sessions![id] = { db: sqlAdapterOf(db).primaryDrizzle, reject: end, resolve: end }
}

/** For a read through the adapter, which asks a request for nothing but its transaction and locale. */
export async function onPrimary<T>(
  req: PayloadRequest,
  read: (req: Partial<PayloadRequest>) => Promise<T>,
): Promise<T> {
  const { db } = req.payload
  if (!hasReplicas(db) || db.sessions?.[(await req.transactionID) ?? '']) return read(req)
  const transactionID = randomUUID()
  pinToPrimary(db, transactionID)
  try {
    return await read({ locale: req.locale, payload: req.payload, transactionID })
  } finally {
    delete db.sessions![transactionID]
  }
}
