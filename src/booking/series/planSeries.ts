import type { PayloadRequest } from 'payload'

import type { Day } from '../../engine/time/day.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Booking, Catalog, Part, Resource, Violation } from '../../engine/types.js'
import type { EntryFields, ReservationFields } from '../../store/rows.js'
import type { Intent } from '../Intent.js'
import type { BookingRequest } from '../reservations/book.js'
import type { Repeat } from './readRule.js'

import { isPublic } from '../../access/actorOf.js'
import { span } from '../../engine/intervals.js'
import { judgeRequest } from '../../engine/judgeRequest.js'
import { hasLimits, Limits } from '../../engine/Limits.js'
import { keptEnd } from '../../engine/moves.js'
import { timeOf } from '../../engine/parts.js'
import { binds } from '../../engine/rules/binds.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { say } from '../../translations/translate.js'
import { bindingFor } from '../callers/bindingFor.js'
import { bookerFor } from '../callers/bookerFor.js'
import { requireTenant } from '../callers/requireTenant.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { isBlank, readId } from '../input/readValues.js'
import { sameInstant } from '../placement/fingerprint.js'
import { hideStaffOnly, loadCatalogFor } from '../placement/loadCatalogFor.js'
import { place } from '../placement/place.js'
import { requireResourceAt } from '../placement/requireLocation.js'
import { invalid } from '../Refusal.js'
import { resourcesOffering } from '../reservations/rankResources.js'
import { describeViolation } from '../violations/describeViolation.js'
import { toRefusal } from '../violations/refuse.js'
import { readRule } from './readRule.js'
import { requireOffered } from './requireOffered.js'

/** One date of a series. `warning` is what would keep a customer from it, but does not bind its caller. */
export type Occurrence = {
  bookable: boolean
  code?: string
  end: string
  message?: string
  start: string
  warning?: string
}

/** `fields` are set where it can be booked. */
export type PlannedDate = { fields?: ReservationFields; occurrence: Occurrence; start: number }
export type SeriesPlan = { dates: PlannedDate[]; known: NonNullable<Intent['known']>; zone: Zone }

type Wanted = BookingRequest & { except?: Day[]; isPreview?: boolean; rrule: string }
type Try = { fields: ReservationFields; parts: [Part, ...Part[]] }

/** These refuse every date alike, and are answered as `/book` would. */
const GENERAL =
  /^(overlaps_itself|(resource|service)_inactive|service_not_offered|too_(long|many_days|short))$/

const iso = (instant: number): string => new Date(instant).toISOString()

/** The request as it would be for a date so many days on. */
function onDay(
  fields: ReservationFields,
  [main, ...others]: Try['parts'],
  { day, start }: Repeat,
  zone: Zone,
): ReservationFields {
  const days = day - zone.dayOf(main.start)
  const timesOf = (entry: EntryFields, part: Part, at: number): EntryFields => ({
    endTime: isBlank(entry.endTime) ? undefined : new Date(keptEnd(part, at)),
    startTime: isBlank(entry.startTime) ? undefined : new Date(at),
  })
  const items = fields.items?.map((item, index) => {
    const part = others.find((each) => each.item === index)!
    return {
      ...item,
      ...timesOf(
        item,
        part,
        days === 0 ? part.start : zone.toInstant(zone.toWall(part.start) + days * DAY),
      ),
    }
  })
  return { ...fields, ...timesOf(fields, main, start), items }
}

async function candidatesFor(
  req: PayloadRequest,
  { fields, location }: Wanted,
  catalog: Catalog,
): Promise<Resource[]> {
  if (fields.resource !== undefined) {
    await requireResourceAt(req, fields.resource, location)
    return [catalog.resources.get(readId(req, 'resource', fields.resource))!]
  }
  const offering = await resourcesOffering(
    req,
    catalog,
    readId(req, 'service', fields.service),
    location,
  )
  if (offering.every(({ zone }) => zone === offering[0]!.zone)) return offering
  throw invalid(
    'resource',
    '"resource" or "location" is required, since the resources are in different time zones.',
  )
}

/** Judges each date beside those before it. With no resource named, it keeps to one as far as it can. */
export async function planSeries(req: PayloadRequest, wanted: Wanted): Promise<SeriesPlan> {
  const {
    except = [],
    fields,
    intent: { actor, externalBusy, hold },
    isPreview,
    rrule,
  } = wanted
  const catalog = await loadCatalogFor(req, fields)
  hideStaffOnly(req, actor, fields, catalog)
  const resources = await candidatesFor(req, wanted, catalog)
  await requireTenant(req, actor, resources[0]!)
  const { zone } = resources[0]!
  const placed = (its: ReservationFields): Try => ({
    fields: its,
    parts: place(req, catalog, { fields: its, trusted: !isPublic(actor) }).parts,
  })
  const first = placed({ ...fields, resource: resources[0]!.id }).parts
  const repeats = (await readRule(rrule, first[0].start, zone)).filter(
    ({ day }) => !except.includes(day),
  )
  if (repeats.length === 0) throw invalid('except', '"except" leaves no date.')

  const tries = await mapPaced(resources, ({ id }) =>
    repeats.map((repeat) => placed({ ...onDay(fields, first, repeat, zone), resource: id })),
  )
  if (isPublic(actor))
    requireOffered(
      req,
      catalog,
      tries[0]!.map(({ parts }) => parts),
    )
  const near = tries.flat().flatMap(({ parts }) => parts)
  const { end, start } = span(near.map(timeOf))
  const range = { end, start: start - DAY }
  const binding = bindingFor(actor, optionsOf(req), fields.overrideRules ?? false)
  // A preview asks nothing of a visitor, so it must not tell what an address has booked.
  const booker =
    hasLimits(catalog) && !(isPreview && actor.kind === 'guest')
      ? await bookerFor(req, actor, fields)
      : undefined
  const isHeld = sameInstant(hold?.row?.startTime, new Date(repeats[0]!.start))
  const snapshot = await loadSnapshot(req, {
    binding,
    booker,
    catalog,
    externalBusy,
    near,
    own: { hold: isHeld ? hold?.row?.id : undefined },
    range,
  })
  snapshot.limits ??= new Limits(catalog, [])

  // Staff may book outside the hours, but a resource that is at work is still the better choice.
  const inHours = (parts: Part[]): Violation[] =>
    judgeRequest(parts, { ...snapshot, binding: { ...binding, schedule: true } })
  const ranked = (
    await mapPaced(tries, (own) => ({
      free: tries.length > 1 ? own.filter(({ parts }) => inHours(parts).length === 0).length : 0,
      own,
    }))
  ).sort((a, b) => b.free - a.free)
  const messageOf = (violation?: Violation): string | undefined =>
    violation && describeViolation(req, violation, catalog).message

  const dates = await mapPaced(
    repeats.entries(),
    ([index, { isSkipped, start: at }]): PlannedDate => {
      const judged = ranked.map(({ own }) => {
        const found = inHours(own[index]!.parts)
        return { ...own[index]!, found, refusals: found.filter(({ code }) => binds(binding, code)) }
      })
      const best =
        judged.find(({ found }) => found.length === 0) ??
        judged.find(({ refusals }) => refusals.length === 0) ??
        judged[0]!
      const {
        found,
        parts,
        refusals: [refusal],
      } = best
      const time = { end: iso(parts[0].end), start: iso(parts[0].start) }
      const refused = (code: string, message?: string): PlannedDate => ({
        occurrence: { ...time, bookable: false, code, message },
        start: at,
      })
      if (refusal && GENERAL.test(refusal.code)) throw toRefusal(req, [refusal], catalog)
      if (isSkipped && !(parts[0].dayZone ?? parts[0].nightZone))
        return refused('no_such_time', say(req, 'errorNoSuchTime'))
      if (refusal) return refused(refusal.code, messageOf(refusal))

      const booking: Booking = { active: true, id: '', kind: 'reservation', parts }
      snapshot.occupancy.add(booking)
      if (hasLimits(catalog)) snapshot.limits = snapshot.limits!.with(booking)
      return {
        fields: best.fields,
        occurrence: { ...time, bookable: true, warning: messageOf(found[0]) },
        start: at,
      }
    },
  )
  const { availability, now } = snapshot
  return { dates, known: { availability, catalog, now, range }, zone }
}
