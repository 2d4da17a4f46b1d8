import type { PayloadRequest } from 'payload'

import { isPublic } from '../../../access/actorOf.js'
import { invalid } from '../../../booking/Refusal.js'
import { confirmationOf } from '../../../engine/confirmationOf.js'
import { nextStatuses } from '../../../engine/status.js'
import { listOf, say } from '../../../translations/translate.js'
import { beforeChange } from '../Call.js'

const quoted = ({ i18n }: PayloadRequest, statuses: string[]): string =>
  listOf(
    i18n,
    statuses.map((each) => `"${each}"`),
    'disjunction',
  )

const refusal = (message: string): Error => invalid('status', message, 'invalid_transition')

export const validateStatusTransition = beforeChange(
  ({ call, change, data, options, previous, req }) => {
    const machine = options.statusMachine
    const { cancelStatus, defaultStatus, terminalStatuses } = machine

    if (!previous) {
      data.status ||= defaultStatus
      const mayAdvance =
        call.actor.kind === 'staff' ||
        call.allowConfirmedOnCreate ||
        Boolean(req.context.allowConfirmedOnCreate)
      const allowed = [defaultStatus, ...(mayAdvance ? nextStatuses(machine, defaultStatus) : [])]
      if (!allowed.includes(data.status))
        throw refusal(say(req, 'errorFirstStatus', { list: quoted(req, allowed) }))
      const isLeftOpen =
        data.status === defaultStatus && (isPublic(call.actor) || !call.sent.status)
      const isAutomatic = confirmationOf(change.placed!, change.catalog!) === 'automatic'
      if (isLeftOpen && isAutomatic && machine.statuses.includes(machine.confirmStatus))
        data.status = machine.confirmStatus
      return
    }

    const from = previous.status ?? defaultStatus
    if (isPublic(call.actor) && change.placed && terminalStatuses.includes(from)) {
      throw refusal(say(req, 'errorCannotMove', { status: from }))
    }
    data.status ||= from
    if (data.status === from || call.intent?.reopens) return
    if (terminalStatuses.includes(data.status)) data.statusBefore = from

    const allowed = nextStatuses(machine, from)
    if (!allowed.includes(data.status)) {
      const key = allowed.length > 0 ? 'errorNextStatus' : 'errorFinalStatus'
      throw refusal(say(req, key, { list: quoted(req, allowed), status: from }))
    }
    if (isPublic(call.actor) && data.status !== cancelStatus) {
      throw refusal(`Only staff may make a reservation "${data.status}".`)
    }
  },
)
