import type { PayloadRequest } from 'payload'

import type { HookArgs } from '../Call.js'

import { isPublic } from '../../../access/actorOf.js'
import { bindingFor } from '../../../booking/callers/bindingFor.js'
import { loadParts } from '../../../booking/checks/conflictGuard.js'
import { loadRuleContext, rangeOf } from '../../../booking/checks/loadRuleContext.js'
import { requireListed } from '../../../booking/checks/requireListed.js'
import { refuseAny } from '../../../booking/violations/refuse.js'
import { covers } from '../../../engine/intervals.js'
import { partsOf, sameAs } from '../../../engine/parts.js'
import { binds } from '../../../engine/rules/binds.js'
import { checkChange, isAboutTime } from '../../../engine/rules/checkChange.js'
import { checkRules } from '../../../engine/rules/checkRules.js'
import { violationKey } from '../../../engine/rules/violationKey.js'
import { holdsItsTime } from '../../../store/bookings/holdsItsTime.js'
import { toDraft } from '../../../store/bookings/toDraft.js'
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

/**
 * Everything but other bookings: `active`, lengths, hours, the booking window, the policy, blocks.
 * An edit is judged by what it alters, and a held booking by what it adds to its hold.
 */
export const validateRules = beforeChange(async (args) => {
  const { call, change, data, options, previous, req } = args
  const machine = options.statusMachine
  settleOverride(args)

  const blocks = holdsItsTime(data, machine)
  const startsToBlock = previous && blocks && !holdsItsTime(previous, machine)
  const isNewOverride = data.overrideRules && !previous?.overrideRules
  if (!change.placed && !startsToBlock && !isNewOverride) return

  const isOver = !blocks && machine.terminalStatuses.includes(data.status!)
  const binding = bindingFor(call.actor, options, Boolean(data.overrideRules) || isOver)
  const { catalog, parts } = await loadParts(req, data, change.catalog)
  change.catalog = catalog
  const { externalBusy, hold, known } = call.intent ?? {}
  const range = rangeOf(parts)
  // A host's hook may have made it something else than the operation had read for.
  const context =
    known?.catalog === catalog && covers([known.range], range)
      ? known
      : await loadRuleContext(req, catalog, range, externalBusy)

  const was = previous ?? change.agreed
  const before = was ? partsOf(toDraft(was), catalog) : []
  const found = checkChange(parts, before, context)
  // Time that it did not hold may have been blocked since, and an override accepts all that stands.
  if (startsToBlock || isNewOverride) {
    const all = checkRules(parts, context)
    found.push(
      ...all.filter(
        (each) =>
          each.code === 'blocked' ||
          each.code === 'class_cancelled' ||
          each.code === 'external_busy' ||
          (isNewOverride && isAboutTime(each)),
      ),
    )
  }
  refuseAny(
    req,
    found.filter(({ code }) => binds(binding, code)),
    catalog,
  )
  const own = { hold: hold?.row?.id, reservation: previous?.id }
  if (change.placed)
    await requireListed(req, parts, { binding, catalog, externalBusy, moving: before, own })

  const kept = sameAs(parts[0]!, before) ? (previous?.acceptedViolations ?? []) : []
  const accepted = [...new Set([...kept, ...found.filter(isAboutTime).map(violationKey)])]
  data.acceptedViolations = accepted.length > 0 ? accepted : null
})
