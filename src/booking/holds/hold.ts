import { randomUUID } from 'node:crypto'
import { z } from 'zod'

import type { Id } from '../../engine/types.js'
import type { BookingFields } from '../../store/rows.js'
import type { Work } from '../../store/transactions/transact.js'
import type { Guard } from '../checks/Guard.js'
import type { QuoteAnswer } from '../prices/QuoteAnswer.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { binds } from '../../engine/rules/binds.js'
import { checkRules } from '../../engine/rules/checkRules.js'
import { MINUTE } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findLiveHolds } from '../../store/bookings/loadHistory.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { bindingFor } from '../callers/bindingFor.js'
import { bookerFor } from '../callers/bookerFor.js'
import { requireTenant } from '../callers/requireTenant.js'
import { capacityGuard } from '../checks/capacityGuard.js'
import { writeGuarded } from '../checks/Guard.js'
import { limitItems } from '../checks/limitItems.js'
import { bookerLocks, limitsGuard } from '../checks/limitsGuard.js'
import { loadRuleContext, rangeOf } from '../checks/loadRuleContext.js'
import { requireListed } from '../checks/requireListed.js'
import { itemsSchema } from '../input/itemsSchema.js'
import { count, dateTime, id, optional, parse } from '../input/schemas.js'
import { hideStaffOnly, loadCatalogToJudge } from '../placement/loadCatalogFor.js'
import { place } from '../placement/place.js'
import { requireResourceAt } from '../placement/requireLocation.js'
import { toFields } from '../placement/toFields.js'
import { priceParts, soldIn, withDueNow } from '../prices/priceParts.js'
import { invalid, Refusal, unauthenticated } from '../Refusal.js'
import { verifyVisitor } from '../requests/verifyVisitor.js'
import { onFirstFree } from '../reservations/onFirstFree.js'
import { refuseAny } from '../violations/refuse.js'
import { requireHolds } from './requireHolds.js'
import { storeHold } from './storeHold.js'

export const holdSchema = z.object({
  endTime: optional(dateTime),
  guestCount: optional(count),
  items: itemsSchema,
  /** An id, or `primary`. */
  location: optional(id),
  /** `any`, or left out with a `location`, for whichever is free and next in turn. */
  resource: optional(id),
  service: id,
  startTime: dateTime,
})

export type HoldInput = { resource: Id } & z.input<typeof holdSchema>
/** With prices on, `quote` is what a booking made from it will cost. */
export type Hold = { expiresAt: string; quote?: QuoteAnswer; token: string }

export const hoardingGuard = (customer: Id, most: number): Guard => ({
  async check(req) {
    if ((await findLiveHolds(req, [customer])).length < most) return
    throw new Refusal({
      code: 'hold_limit_reached',
      field: 'maxActivePerCustomer',
      message: `You can hold at most ${most} at a time. Release one, or let it lapse.`,
      status: 429,
    })
  },
  locks: bookerLocks({ customer }),
})

export async function hold(session: Session, input: unknown): Promise<Hold> {
  const { actor, req } = session
  if (requireHolds(optionsOf(req)).requireAuth && actor.kind === 'guest')
    throw unauthenticated('Sign in to hold a slot.')

  const {
    location,
    resource = location === undefined ? undefined : 'any',
    ...fields
  } = parse(holdSchema, input)
  if (resource === undefined) throw invalid('resource', '"resource" is required.')
  if (isPublic(actor)) limitItems(req, fields)
  await verifyVisitor(req, actor)
  const externalBusy = new ExternalBusy()
  const holdOn = (each: Id, guards: Guard[] = []): Promise<Hold> =>
    take(session, { ...fields, resource: each }, { externalBusy, guards })
  if (resource === 'any')
    return onFirstFree(session, { fields, location }, { actor, externalBusy }, holdOn)
  await requireResourceAt(req, resource, location)
  return holdOn(resource)
}

async function take(
  session: Session,
  fields: BookingFields,
  { externalBusy, guards: more }: { externalBusy: ExternalBusy; guards: Guard[] },
): Promise<Hold> {
  const { actor, req: caller } = session
  const options = optionsOf(caller)
  const { maxActivePerCustomer, ttlMinutes } = options.slotHolds
  const catalog = await loadCatalogToJudge(caller, fields)
  hideStaffOnly(caller, actor, fields, catalog)
  const placement = place(caller, catalog, { fields, trusted: false })
  const { parts } = placement
  const resource = catalog.resources.get(parts[0].resource)!
  await requireTenant(caller, actor, resource)
  const binding = bindingFor(actor, options)
  const violations = checkRules(
    parts,
    await loadRuleContext(caller, catalog, rangeOf(parts), externalBusy),
  )
  refuseAny(
    caller,
    violations.filter(({ code }) => binds(binding, code)),
    catalog,
  )

  await requireListed(caller, parts, { binding, catalog, externalBusy })

  const customer = actor.kind === 'customer' ? actor.id : undefined
  const guards = [
    customer === undefined ? undefined : hoardingGuard(customer, maxActivePerCustomer),
    capacityGuard(parts, catalog),
    limitsGuard(parts, catalog, { booker: await bookerFor(caller, actor, {}) }),
    ...more,
  ]
  const quote = priceParts(soldIn(toFields(placement), catalog), catalog)
  const held = {
    ...toFields(placement),
    customer,
    policyVersion: catalog.services.get(parts[0].service)?.policy?.version,
    quote,
  }

  const work: Work<Hold> = (req, scope) =>
    writeGuarded(req, scope, guards, async () => {
      const hold = {
        expiresAt: new Date(Date.now() + ttlMinutes * MINUTE).toISOString(),
        token: randomUUID(),
      }
      await storeHold(req, scope, { ...held, ...hold }, resource.tenants)
      return { ...hold, ...(quote && { quote: withDueNow(req, quote, catalog) }) }
    })
  return session.write(work, () => Promise.resolve([...catalog.resources.keys()]))
}
