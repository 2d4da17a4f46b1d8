import type { LastChange, ReservationFields } from '../../store/rows.js'

import { folded } from '../../engine/people.js'
import { bookerOf, guestKeyOf, samePerson } from '../../store/people/Booker.js'

/** A corrected address is the same person's, and whoever has the mistyped one is told no more. */
export function readdressing(
  before: ReservationFields,
  after: ReservationFields,
): LastChange['readdressed'] {
  const [was, is] = [before, after].map((row) =>
    String(row.customer ?? guestKeyOf(row.guest) ?? ''),
  )
  if (was === is) return undefined
  const { customer, guest } = before
  const isCorrected = !customer && folded(guest?.name ?? '') === folded(after.guest?.name ?? '')
  const booker = bookerOf(before)
  return !booker || isCorrected || samePerson(booker, bookerOf(after))
    ? {}
    : { replaced: { customer, guest } }
}
