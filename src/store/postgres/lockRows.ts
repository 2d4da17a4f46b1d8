import type { PayloadRequest } from 'payload'

import type { Scope } from '../transactions/Scope.js'

import { optionsOf } from '../../options/optionsOf.js'
import { runOften } from '../database/runOften.js'
import { tableOf } from '../database/sql.js'
import { DatabaseBusy } from '../transactions/DatabaseBusy.js'
import { Gate, PATIENCE } from '../transactions/Gate.js'
import { stateOf } from '../transactions/state.js'

/**
 * A written row, unlike an advisory lock, also stops a transaction whose snapshot is too old. The
 * transaction may be the host's, so the same statement puts its `lock_timeout` back.
 */
export async function lockRows(req: PayloadRequest, scope: Scope, keys: string[]): Promise<void> {
  const { db } = req.payload
  const { rowLocks } = stateOf(db)
  const locks = { held: new Gate(1), keys, since: performance.now() }
  const leave = await locks.held.enter()
  if (!scope.isOpen) throw new DatabaseBusy()
  rowLocks.add(locks)
  scope.outermost.onEnd(() => {
    rowLocks.delete(locks)
    leave?.()
  })

  await runOften(
    db,
    ({ value }) => `with usual as materialized (select current_setting('lock_timeout') as timeout),
     locked as (
       insert into ${tableOf(db, optionsOf(req).slugs.locks)} (id, token)
       select key, '' from usual, unnest(string_to_array(${value(keys.join())}, ',')) key
       where set_config('lock_timeout', '${PATIENCE}', timeout is not null) is not null
       on conflict (id) do update set token = '' returning id
     )
     select set_config('lock_timeout', timeout, true) from usual, (select count(*) from locked) done`,
    scope.transactionID,
  )
}
