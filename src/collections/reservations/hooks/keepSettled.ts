import { isDeepStrictEqual } from 'node:util'

import type { Part } from '../../../engine/types.js'

import { isPublic } from '../../../access/actorOf.js'
import { loadParts } from '../../../booking/checks/conflictGuard.js'
import { noticeFor } from '../../../booking/checks/noticeFor.js'
import { forbidden, invalid } from '../../../booking/Refusal.js'
import { confirmationOf } from '../../../engine/confirmationOf.js'
import { distinctParts, lengthOf, partsOf } from '../../../engine/parts.js'
import { toDraft } from '../../../store/bookings/toDraft.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

/** What a booker writes. The host's own fields are left to their access rules. */
const DETAILS = ['answers', 'cancellationReason', 'metadata', 'notes', 'timezone'] as const

/** Whether some part is not one of those before, however that has moved or shrunk. */
function asksForMore(parts: Part[], before: Part[]): boolean {
  const chosen = (list: Part[]): Part[] =>
    distinctParts(list)
      .filter(({ required }) => !required)
      .sort((a, b) => lengthOf(b) - lengthOf(a) || b.guests - a.guests)
  const unclaimed = chosen(before)
  return chosen(parts).some((part) => {
    const index = unclaimed.findIndex(
      (was) =>
        was.service === part.service &&
        was.guests >= part.guests &&
        lengthOf(was) >= lengthOf(part),
    )
    if (index >= 0) unclaimed.splice(index, 1)
    return index < 0
  })
}

/**
 * What staff have settled is not the booker's to rewrite. A booking that is over stays as it was,
 * and one that becomes something else or more awaits confirmation again.
 */
export const keepSettled = beforeChange(async ({ call, change, data, options, previous, req }) => {
  if (!previous || !isPublic(call.actor)) return
  if (previous.deletedAt) throw invalid('deletedAt', say(req, 'errorOver'), 'invalid_transition')
  const { defaultStatus, terminalStatuses } = options.statusMachine
  const status = previous.status ?? defaultStatus
  const isReshaped = change.placed ?? data.guestCount !== (previous.guestCount ?? 1)
  // The host's hooks run on the booker's request, and may note a payment or a refund.
  const edited = (call.overrideAccess ? [] : DETAILS).filter(
    (name) => !isDeepStrictEqual(data[name] || null, previous[name] || null),
  )

  const { end = Infinity, items } = toDraft(previous)
  const hasEnded = Math.max(end, ...items.map((item) => item.end ?? 0)) <= Date.now()
  if (hasEnded || terminalStatuses.includes(status)) {
    if (!isReshaped && edited.length === 0) return
    const field = edited[0] ?? (change.placed ? 'startTime' : 'guestCount')
    throw invalid(field, say(req, 'errorOver'), 'invalid_transition')
  }

  if (status === defaultStatus) return
  if (edited.includes('metadata')) {
    throw forbidden(
      'metadata',
      'Only staff may change the metadata of a booking that they have settled.',
    )
  }
  if (!isReshaped || data.status !== status) return
  const { catalog, parts } = await loadParts(req, data, change.catalog)
  const confirmation = confirmationOf(parts, catalog)
  const needsStaff =
    (confirmation === 'approval' && change.placed) ||
    (confirmation !== 'automatic' && asksForMore(parts, partsOf(toDraft(previous), catalog)))
  if (!needsStaff) return
  data.status = defaultStatus
  // Asking for more, once it is too late to cancel, must not make it a request to withdraw.
  const isBinding =
    confirmation === 'approval' && (await noticeFor(req, previous, call.actor)).isPast
  data.statusBefore = isBinding ? status : null
})
