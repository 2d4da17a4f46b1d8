import type { BaseDatabaseAdapter } from 'payload'

import { createHash } from 'node:crypto'

/** Each costs every connection some memory on the server. */
const MOST = 100

const NAMES = Symbol.for('payload-plugin-reserve.statements')

type Naming = BaseDatabaseAdapter & { [NAMES]?: Map<string, string> }

/** Only for a direct connection: a pooler may send the next statement to a backend that has never heard the name. */
export function allowNames(db: Naming, isAllowed: boolean): void {
  db[NAMES] = isAllowed ? new Map() : undefined
}

/** The name under which the server keeps a statement's plan, if it may. */
export function statementName(db: Naming, statement: string): string | undefined {
  const names = db[NAMES]
  if (names && names.size < MOST && !names.has(statement)) {
    names.set(
      statement,
      `reserve_${createHash('sha256').update(statement).digest('hex').slice(0, 24)}`,
    )
  }
  return names?.get(statement)
}
