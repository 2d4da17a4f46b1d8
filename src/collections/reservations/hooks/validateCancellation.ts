import type { ReservationRow } from '../../../store/rows.js'
import type { Change } from '../Call.js'

import { isPublic } from '../../../access/actorOf.js'
import { noticeFor } from '../../../booking/checks/noticeFor.js'
import { invalid } from '../../../booking/Refusal.js'
import { describeLength } from '../../../booking/violations/describeLength.js'
import { partsOf, sameAs, timeOf } from '../../../engine/parts.js'
import { toDraft } from '../../../store/bookings/toDraft.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

/** Whether some of the booking's time is given up. More time, or another item, needs no notice. */
function givesUpTime(previous: ReservationRow, { catalog, placed }: Change): boolean {
  if (!placed) return false
  return partsOf(toDraft(previous), catalog!).some((was) => {
    const part = sameAs(was, placed)
    return !was.required && (!part || timeOf(part).end < timeOf(was).end)
  })
}

/** Notice counts to the stored start, so moving a booking first is no way round it. */
export const validateCancellation = beforeChange(
  async ({ call: { actor }, change, data, options, previous, req }) => {
    if (!previous) return
    const cancels =
      data.status === options.statusMachine.cancelStatus && data.status !== previous.status
    if (!cancels && !(isPublic(actor) && givesUpTime(previous, change))) return

    const notice = await noticeFor(req, previous, actor)
    if (!notice.isPast || (cancels && notice.mayWithdraw)) return
    const length = describeLength(notice.length, req.i18n.language)
    const message = say(req, cancels ? 'errorTooLateToCancel' : 'errorTooLateToMove', { length })
    throw invalid(cancels ? 'status' : 'startTime', message, 'notice_too_short')
  },
)
