import type { PayloadRequest } from 'payload'

import { randomInt } from 'node:crypto'

import type { Snapshot } from '../../engine/judge.js'
import type { Catalog, Id, Part, Resource, Service, Violation } from '../../engine/types.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { isAt } from '../../engine/isAt.js'
import { judgeRequest } from '../../engine/judgeRequest.js'
import { hasLimits } from '../../engine/Limits.js'
import { DAY, WEEK } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { findRows } from '../../store/reading/findRows.js'
import { compareIds } from '../../store/schema/ids.js'
import { say } from '../../translations/translate.js'
import { bindingFor } from '../callers/bindingFor.js'
import { bookerFor } from '../callers/bookerFor.js'
import { rangeOf } from '../checks/loadRuleContext.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { readId, readInstant } from '../input/readValues.js'
import { hideStaffOnly, loadCatalogToJudge } from '../placement/loadCatalogFor.js'
import { place } from '../placement/place.js'
import { requireLocation } from '../placement/requireLocation.js'
import { conflict } from '../Refusal.js'
import { toRefusal } from '../violations/refuse.js'

export type Wish = { fields: ReservationFields; location?: Id }

export type Candidate = { parts: [Part, ...Part[]]; resource: Resource }

/** The resources after the one that took the service's latest booking come first. */
async function inTurn(
  req: PayloadRequest,
  service: Service,
  free: Candidate[],
): Promise<Candidate[]> {
  const [latest] = await findRows<ReservationRow>(req, optionsOf(req).slugs.reservations, {
    limit: 1,
    select: { resource: true },
    sort: ['-createdAt', '-id'],
    where: { service: { equals: service.id } },
  })
  const last = latest?.resource
  const next = free.findIndex(({ resource }) => !last || compareIds(resource.id, last) > 0)
  return next <= 0 ? free : [...free.slice(next), ...free.slice(0, next)]
}

/** By bookings on that day, then by those in the weeks on either side. */
function leastBookedFirst(free: Candidate[], { occupancy }: Snapshot): Candidate[] {
  const load = free.map((candidate) => {
    const { parts, resource } = candidate
    const day = resource.zone.intervalOf(resource.zone.daysOf(parts[0]))
    const weeks = { end: day.end + WEEK, start: day.start - WEEK }
    const [onDay = 0, around = 0] = [day, weeks].map(
      (each) => occupancy.bookingsOn(resource, each).length,
    )
    return { around, candidate, onDay }
  })
  return load
    .sort((a, b) => a.onDay - b.onDay || a.around - b.around)
    .map(({ candidate }) => candidate)
}

function shuffled(free: Candidate[]): Candidate[] {
  const rest = [...free]
  return free.flatMap(() => rest.splice(randomInt(rest.length), 1))
}

const noneFree = (req: PayloadRequest): Error =>
  conflict('resource', say(req, 'errorNoResourceFree'), 'slot_taken')

/** Those of the catalogue that give the service there. There is at least one. */
export async function resourcesOffering(
  req: PayloadRequest,
  { resources }: Catalog,
  service: Id,
  location?: Id,
): Promise<Resource[]> {
  const offering = [...resources.values()].filter(
    (each) =>
      each.services.includes(service) &&
      (each.active || !optionsOf(req).enforceActive) &&
      isAt(each, location),
  )
  if (offering.length > 0) return offering
  await requireLocation(req, location)
  throw noneFree(req)
}

/** The resources that could take the booking now, in the order of the service's `assignment`. */
export async function rankResources(
  { actor, req }: Session,
  { fields, location }: Wish,
  { externalBusy, hold }: Intent,
): Promise<{ catalog: Catalog; free: [Candidate, ...Candidate[]] }> {
  const options = optionsOf(req)
  const catalog = await loadCatalogToJudge(req, fields)
  hideStaffOnly(req, actor, fields, catalog)
  const service = catalog.services.get(readId(req, 'service', fields.service))!
  const offering = await resourcesOffering(req, catalog, service.id, location)

  const wholeDays = service.durationType === 'full-day' || Boolean(service.stay)
  const zone = offering.every((each) => each.zone === offering[0]!.zone)
    ? offering[0]!.zone
    : undefined
  readInstant(fields.startTime, 'startTime', { wholeDays, zone })

  const candidates = await mapPaced(offering, (resource): Candidate => {
    const request = { fields: { ...fields, resource: resource.id }, trusted: !isPublic(actor) }
    return { parts: place(req, catalog, request).parts, resource }
  })
  const all = candidates.flatMap(({ parts }) => parts)
  const range = rangeOf(all)
  const margin =
    service.assignment === 'least-booked'
      ? WEEK
      : service.onlyListedStarts || service.classSize
        ? DAY
        : 0
  const binding = bindingFor(actor, options, fields.overrideRules ?? false)
  const snapshot = await loadSnapshot(req, {
    binding: { ...binding, schedule: true },
    booker: hasLimits(catalog) ? await bookerFor(req, actor, fields) : undefined,
    catalog,
    externalBusy,
    near: margin ? undefined : all,
    own: { hold: hold?.row?.id },
    range: { end: range.end + margin, start: range.start - margin },
  })

  // Staff may book outside the hours, but a resource that is at work is still the better choice.
  const onTime = await mapPaced(
    candidates,
    ({ parts }) => judgeRequest(parts, snapshot).length === 0,
  )
  let free = candidates.filter((_, index) => onTime[index])
  if (free.length === 0) {
    const verdicts = await mapPaced(candidates, ({ parts }) =>
      judgeRequest(parts, { ...snapshot, binding }),
    )
    free = candidates.filter((_, index) => verdicts[index]!.length === 0)
    if (free.length === 0)
      throw sharedCause(req, withoutMootLimits(verdicts), snapshot) ?? noneFree(req)
  }

  if (service.assignment === 'least-booked') free = leastBookedFirst(free, snapshot)
  else if (service.assignment === 'random') free = shuffled(free)
  else if (free.length > 1) free = await inTurn(req, service, free)
  // A class is filled before another is opened.
  const guestsOf = ({ parts }: Candidate): number =>
    snapshot.occupancy.classOf(parts[0])?.guests ?? 0
  return {
    catalog,
    free: free.sort((a, b) => guestsOf(b) - guestsOf(a)) as [Candidate, ...Candidate[]],
  }
}

/** Where nobody could book, the booker's limits are left out: they would tell who has booked. */
function withoutMootLimits(verdicts: Violation[][]): Violation[][] {
  const forAnyone = verdicts.map((each) => each.filter(({ code }) => code !== 'limit_reached'))
  return forAnyone.every((each) => each.length > 0) ? forAnyone : verdicts
}

/** A rule that turns down every resource says more than "none is free". */
function sharedCause(
  req: PayloadRequest,
  verdicts: Violation[][],
  { catalog }: Snapshot,
): Error | undefined {
  const shared = verdicts[0]!.find(({ code }) =>
    verdicts.every((verdict) => verdict.some((violation) => violation.code === code)),
  )
  return shared && toRefusal(req, [shared], catalog)
}
