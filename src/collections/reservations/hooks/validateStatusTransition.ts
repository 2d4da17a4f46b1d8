import { isPublic } from '../../../access/actorOf.js'
import { invalid } from '../../../booking/Refusal.js'
import { nextStatuses } from '../../../engine/status.js'
import { beforeChange } from '../Call.js'

const list = (statuses: string[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(statuses.map((each) => `"${each}"`))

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
        throw refusal(`A new reservation must be ${list(allowed)}.`)
      return
    }

    const from = previous.status ?? defaultStatus
    if (isPublic(call.actor) && change.placed && terminalStatuses.includes(from)) {
      throw refusal(`A reservation that is "${from}" cannot be moved.`)
    }
    data.status ||= from
    if (data.status === from) return

    const allowed = nextStatuses(machine, from)
    if (!allowed.includes(data.status)) {
      const choice = allowed.length > 0 ? `can only become ${list(allowed)}` : 'cannot change'
      throw refusal(`A reservation that is "${from}" ${choice}.`)
    }
    if (isPublic(call.actor) && data.status !== cancelStatus) {
      throw refusal(`Only staff may make a reservation "${data.status}".`)
    }
  },
)
