import type { PayloadRequest } from 'payload'

import type { HookArgs } from '../Call.js'

import { isPublic } from '../../../access/actorOf.js'
import { bindingFor } from '../../../booking/bindingFor.js'
import { loadParts } from '../../../booking/checks/conflictGuard.js'
import { loadRuleContext, rangeOf } from '../../../booking/checks/loadRuleContext.js'
import { sameInstant, sameValue } from '../../../booking/placement/fingerprint.js'
import { refuseAny } from '../../../booking/violations/refuse.js'
import { binds } from '../../../engine/rules/binds.js'
import { checkRules } from '../../../engine/rules/checkRules.js'
import { holdsItsTime } from '../../../store/bookings/holdsItsTime.js'
import { beforeChange } from '../Call.js'

function nameOf({ user }: PayloadRequest): string {
  if (!user) return 'server'
  const { email, username } = user as { email?: string; username?: string }
  return `${email ?? username ?? 'user'} (${user.collection} ${user.id})`
}

/** An override is for one placement: a move has to ask for it again. */
function settleOverride({ call, change, data, previous, req }: HookArgs): void {
  if (
    previous?.overrideRules &&
    change.placed &&
    (isPublic(call.actor) || !call.sent.overrideRules)
  ) {
    data.overrideRules = false
  }
  if (data.overrideRules && (change.placed ?? !previous?.overrideRules)) {
    data.overriddenAt = new Date().toISOString()
    data.overriddenBy = nameOf(req)
  }
}

/** A live hold has met the notice that was due when it was taken. */
function hasHeldNotice({ call, data }: HookArgs): boolean {
  const hold = call.intent?.hold?.row
  if (!hold || Date.parse(hold.expiresAt) <= Date.now()) return false
  return (
    sameValue(hold.service, data.service) &&
    sameValue(hold.resource, data.resource) &&
    sameInstant(hold.startTime, data.startTime)
  )
}

/** Everything but other bookings: `active`, lengths, hours, the booking window, the policy, blocks. */
export const validateRules = beforeChange(async (args) => {
  const { call, change, data, options, previous, req } = args
  const machine = options.statusMachine
  settleOverride(args)

  const blocks = holdsItsTime(data, machine)
  const startsToBlock = blocks && !holdsItsTime(previous, machine)
  if (!change.placed && !startsToBlock) return

  const isOver = !blocks && machine.terminalStatuses.includes(data.status!)
  const binding = bindingFor(call.actor, options, Boolean(data.overrideRules) || isOver)
  const { catalog, parts } = await loadParts(req, data, change.catalog)
  change.catalog = catalog
  const context = await loadRuleContext(req, catalog, rangeOf(parts), call.intent?.externalBusy)

  const violations = checkRules(parts, context).filter(({ code, part }) => {
    // A booking that stays where it is keeps the rules that it was made under.
    if (!change.placed && code !== 'blocked' && code !== 'external_busy') return false
    if (code === 'too_soon' && part === parts[0] && hasHeldNotice(args)) return false
    return binds(binding, code)
  })
  refuseAny(req, violations, catalog)
})
