import type { BaseDatabaseAdapter } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Data, Save } from '../database/aroundWrites.js'
import type { Scope } from './Scope.js'
import type { ScopedRequest } from './scopeOf.js'

import { aroundWrites } from '../database/aroundWrites.js'
import { SCOPE } from './scopeOf.js'

/** Runs in place of the adapter's write, after every hook and validation. `save` does the write. */
export type Interceptor = (
  write: { collection: string; data: Data; id?: Id },
  save: Save,
) => Promise<Data>

export const INTERCEPTOR = Symbol.for('payload-plugin-reserve.interceptor')

export type Intercepted = Partial<ScopedRequest> & { [INTERCEPTOR]?: Interceptor }

async function writeIn(scope: Scope, write: () => Promise<Data>): Promise<Data> {
  // A hook that has outlived its change would otherwise write outside any transaction.
  scope.deadline?.assertNotPassed()
  scope.writes.begun++
  scope.writes.running++
  return write().finally(() => scope.writes.running--)
}

/** Hands a write to the interceptor and the scope on its request. Any other passes straight through. */
export function interceptWrites(db: BaseDatabaseAdapter): void {
  aroundWrites(db, ({ collection = '', data = {}, id, req: given }, write, method) => {
    const req: Intercepted | undefined = given
    const [interceptor, scope] = [req?.[INTERCEPTOR], req?.[SCOPE]]
    const save: Save = scope ? (standIn) => writeIn(scope, () => write(standIn)) : write
    const isOneDocument = method === 'create' || (method === 'updateOne' && id !== undefined)
    return interceptor && isOneDocument ? interceptor({ collection, data, id }, save) : save()
  })
}
