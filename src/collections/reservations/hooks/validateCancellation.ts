import { isPublic } from '../../../access/actorOf.js'
import { isPastNotice } from '../../../booking/checks/isPastNotice.js'
import { invalid } from '../../../booking/Refusal.js'
import { describeLength } from '../../../booking/violations/describeLength.js'
import { HOUR } from '../../../engine/time/units.js'
import { say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

/** Notice counts to the stored start, so moving a booking first is no way round it. */
export const validateCancellation = beforeChange(
  async ({ call: { actor }, change, data, options, previous, req }) => {
    const { cancellationNoticePeriod, statusMachine } = options
    const cancels = data.status === statusMachine.cancelStatus && data.status !== previous?.status
    const moves = change.placed && isPublic(actor)
    if (!previous || !(cancels || moves) || !(await isPastNotice(req, previous, actor))) return

    const length = describeLength(cancellationNoticePeriod * HOUR, req.i18n.dateFNS)
    const message = say(req, cancels ? 'errorTooLateToCancel' : 'errorTooLateToMove', { length })
    throw invalid(cancels ? 'status' : 'startTime', message, 'notice_too_short')
  },
)
