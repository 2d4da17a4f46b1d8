import type { Catalog, Part } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { Booker } from '../../store/people/Booker.js'
import type { Guard } from './Guard.js'

import { hasLimits, Limits } from '../../engine/Limits.js'
import { phoneTailOf } from '../../engine/people.js'
import { loadHistory } from '../../store/bookings/loadHistory.js'
import { lockKey } from '../../store/locks/lock.js'
import { refuseAny } from '../violations/refuse.js'

export const bookerLocks = ({ customer, email, phone }: Booker): string[] =>
  [customer, email, phone && phoneTailOf(phone)].flatMap((key) =>
    key === undefined ? [] : lockKey('booker', key),
  )

/** It locks the booker, so that one who races for two resources is still counted exactly. */
export function limitsGuard(
  parts: Part[],
  catalog: Catalog,
  { booker, moving, own }: { booker?: Booker; moving?: Part[]; own?: Own },
): Guard | undefined {
  if (!booker || !hasLimits(catalog)) return undefined
  return {
    async check(req, among) {
      const history = await (among?.historyOf(booker, catalog) ??
        loadHistory(req, catalog, booker, own))
      refuseAny(req, new Limits(catalog, history, moving).check(parts), catalog)
    },
    locks: bookerLocks(booker),
  }
}
