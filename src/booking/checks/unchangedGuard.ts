import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Guard } from './Guard.js'

import { optionsOf } from '../../options/optionsOf.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { say } from '../../translations/translate.js'
import { placeFingerprint } from '../placement/fingerprint.js'
import { conflict } from '../Refusal.js'

/**
 * Payload reads a document, then writes all of it back. If the booking was moved or cancelled in
 * between, even an edit of its notes would put it back where someone else may be by now.
 */
export const unchangedGuard = (
  previous: ReservationRow,
  next: ReservationFields,
  onRead?: (current: ReservationRow) => void,
): Guard => ({
  async check(req) {
    const { slugs, statusMachine } = optionsOf(req)
    const stateOf = (row: ReservationFields): string =>
      [
        row.status ?? statusMachine.defaultStatus,
        row.customer,
        Boolean(row.deletedAt),
        row.guestCount ?? 1,
        placeFingerprint(row),
      ].join()

    const where = { id: { equals: previous.id } }
    const [current] = await findLatest<ReservationRow>(req, slugs.reservations, where, {
      trash: true,
    })
    if (!current || stateOf(current) !== stateOf(previous)) {
      throw conflict('status', say(req, 'errorChangedMeanwhile'), 'changed_meanwhile')
    }
    onRead?.(current)
  },
  locks: [previous, next]
    .flatMap((row) => [row, ...(row.items ?? [])])
    .map(({ resource }) => lockKey('resource', resource!)),
})
