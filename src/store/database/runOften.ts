import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { SqlRow } from './sql.js'
import type { Terms } from './Terms.js'

import { dialectOf } from './dialect.js'
import { runBound, runSql } from './sql.js'
import { boundBy, inline } from './Terms.js'

/** For the statements of every request. Postgres takes longer to plan them than to run them, so it keeps their plans. */
export const runOften = (
  db: BaseDatabaseAdapter,
  write: (terms: Terms) => string,
  transactionID: PayloadRequest['transactionID'],
): Promise<SqlRow[]> =>
  dialectOf(db) === 'postgres'
    ? runBound(db, (bind) => write(boundBy(bind)), transactionID, { keepsPlan: true })
    : runSql(db, write(inline), transactionID)
