import type { PayloadRequest } from 'payload'

import type { Scope } from '../../store/transactions/Scope.js'
import type { Among } from './Among.js'

import { withLocks } from '../../store/locks/withLocks.js'

/** A rule that another write could make untrue. It is checked while its locks are held. */
export type Guard = {
  /** Runs after the write, still under the locks. */
  after?: (req: PayloadRequest, scope: Scope) => Promise<void>
  /** `among` is set where several bookings are written in one change. */
  check?: (req: PayloadRequest, among?: Among) => Promise<void>
  locks: string[]
}

export function writeGuarded<T>(
  req: PayloadRequest,
  scope: Scope,
  guards: (Guard | undefined)[],
  write: () => Promise<T>,
): Promise<T> {
  const locks = guards.flatMap((guard) => guard?.locks ?? [])
  return withLocks(req, scope, locks, {
    async check() {
      for (const guard of guards) await guard?.check?.(req)
    },
    async write() {
      const result = await write()
      for (const guard of guards) await guard?.after?.(req, scope)
      return result
    },
  })
}
