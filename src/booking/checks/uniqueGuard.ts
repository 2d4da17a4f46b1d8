import type { Id } from '../../engine/types.js'
import type { Refusal } from '../Refusal.js'
import type { Guard } from './Guard.js'

import { optionsOf } from '../../options/optionsOf.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'

/** No other reservation may have this value. It holds before MongoDB has built the index, too. */
export const uniqueGuard = (
  field: string,
  value: string,
  refusal: () => Refusal,
  own?: Id,
): Guard => ({
  async check(req) {
    const { reservations } = optionsOf(req).slugs
    const rows = await findLatest(
      req,
      reservations,
      { [field]: { equals: value } },
      { trash: true },
    )
    if (rows.some(({ id }) => id !== own)) throw refusal()
  },
  locks: [lockKey('key', value)],
})
