import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Snapshot } from '../../engine/judge.js'
import type { Option } from '../../engine/openStarts.js'
import type { Steps } from '../../engine/Steps.js'
import type { Booking, Catalog, Id, Part, Resource, Service } from '../../engine/types.js'
import type { EntryRow } from '../entries.js'

import { bindingFor } from '../../booking/callers/bindingFor.js'
import { loadRuleContext } from '../../booking/checks/loadRuleContext.js'
import { toOptions } from '../../booking/slots/toOptions.js'
import { overlap, span } from '../../engine/intervals.js'
import { isAt } from '../../engine/isAt.js'
import { judge } from '../../engine/judge.js'
import { hasLimits, Limits } from '../../engine/Limits.js'
import { partsOf, timeOf, withRequiredResources } from '../../engine/parts.js'
import { hasChoiceOfLength } from '../../engine/serviceOn.js'
import { DAY } from '../../engine/time/units.js'
import { verdictsOf } from '../../engine/verdicts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { pace } from '../../pacing/pace.js'
import { loadHistory } from '../../store/bookings/loadHistory.js'
import { loadBookings } from '../../store/bookings/loadOccupancy.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { toOccupancy } from '../../store/bookings/toOccupancy.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { bookerOf } from '../../store/people/Booker.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import {
  around,
  findOpenEntries,
  isHeld,
  statusNow,
  waiterOf,
  waitingTimes,
  wantedTime,
} from '../entries.js'

export type Offer = { entry: EntryRow; parts: [Part, ...Part[]] }

export const asClaim = (req: PayloadRequest, id: string, parts: Part[]): Booking => ({
  active: true,
  id,
  kind: 'hold',
  parts,
  source: optionsOf(req).slugs.waitlist,
})

/** The places that offers keep by now. */
export const offeredClaims = (
  req: PayloadRequest,
  entries: EntryRow[],
  catalog: Catalog,
): Booking[] =>
  entries
    .filter((entry) => statusNow(req, entry) === 'offered' && !isHeld(entry))
    .map(({ id, offer }) => asClaim(req, id, partsOf(toDraft(offer!), catalog)))

type Wish = Pick<EntryRow, 'location' | 'resource' | 'service'>

export const resourcesFitting = (
  { location, resource, service }: Wish,
  { resources }: Catalog,
): Resource[] =>
  [...resources.values()].filter(
    (each) =>
      (resource ?? each.id) === each.id &&
      each.services.includes(service!) &&
      isAt(each, location ?? undefined),
  )

/** One for each resource that could take the entry, of the length that it wants. */
export function optionsForEntry(
  entry: Omit<EntryRow, 'createdAt' | 'id' | 'status' | 'turn'>,
  service: Service,
  catalog: Catalog,
): Option[] {
  const teams = resourcesFitting(entry, catalog).map((each): [Resource] => [each])
  if (entry.date) return toOptions({ catalog, service, teams }, { guestCount: entry.guestCount })
  const hasOwnEnd = service.durationType !== 'fixed' || hasChoiceOfLength(service)
  return teams.map(([{ id: resource }]) => ({
    partsAt(start) {
      const end = hasOwnEnd ? Date.parse(entry.endTime) : undefined
      const draft = {
        end,
        guests: entry.guestCount,
        items: [],
        resource,
        service: service.id,
        start,
      }
      return withRequiredResources(partsOf(draft, catalog), catalog)
    },
    resources: [resource],
  }))
}

/** The earliest booking that the entry could make from `earliest` on. A class is filled before another is opened. */
export function* firstFit(
  entry: Pick<EntryRow, 'date'> & Interval,
  options: Option[],
  earliest: number,
  snapshot: Snapshot,
): Steps<Part[] | undefined> {
  const fits: Part[][] = []
  for (const option of options) {
    if (entry.date) {
      const range = { end: entry.end, start: Math.max(entry.start, earliest) }
      for (const { refusal, starts } of range.start < range.end
        ? (yield* verdictsOf(option, range, snapshot)).verdicts
        : []) {
        if (!refusal) fits.push(option.partsAt(starts.start))
        yield
      }
    } else if (entry.start >= earliest) {
      const parts = option.partsAt(entry.start)
      if (judge(parts, snapshot).length === 0) fits.push(parts)
      yield
    }
  }
  const guestsIn = ([seat]: Part[]): number => snapshot.occupancy.classOf(seat!)?.guests ?? 0
  return fits.sort((a, b) => a[0]!.start - b[0]!.start || guestsIn(b) - guestsIn(a))[0]
}

/** All that an entry's booking could take. */
export const reachOfEntry = (time: Interval, options: Option[]): Interval =>
  span([
    { ...time, start: time.start - DAY },
    ...options.flatMap(({ partsAt }) => partsAt(time.end - 1).map(timeOf)),
  ])

/**
 * The offers that are due to those of the entries that wait, in their order. It writes nothing, so
 * a booking can ask what the queue is owed before any offer has been stored.
 */
export async function planOffers(
  req: PayloadRequest,
  entries: EntryRow[],
  externalBusy: ExternalBusy = new ExternalBusy(),
): Promise<Offer[]> {
  const waiting = entries.filter(
    (entry) => entry.service && statusNow(req, entry) === 'waiting' && bookerOf(entry),
  )
  if (waiting.length === 0) return []
  const ids = [...new Set<Id>(waiting.map(({ service }) => service!))]
  const catalog = await loadCatalog(req, { offering: ids, resources: [], services: ids })
  const wishes = waiting.flatMap((entry) => {
    const service = catalog.services.get(entry.service!)
    const options = service?.extras?.waitlist ? optionsForEntry(entry, service, catalog) : []
    return options.length > 0 ? { entry, options } : []
  })
  if (wishes.length === 0) return []

  const range = span(wishes.map(({ entry, options }) => reachOfEntry(wantedTime(entry), options)))
  const bookings = await loadBookings(req, catalog, around(range), {})
  // A limit counts a person's offers on other days too.
  const live = await findOpenEntries(req, hasLimits(catalog) ? undefined : around(range), {
    offerExpiresAt: { greater_than: new Date().toISOString() },
  })
  const made = live.flatMap((entry) =>
    offeredClaims(req, [entry], catalog).map((claim) => ({ claim, entry })),
  )
  const offered = made.map(({ claim }) => claim)
  const snapshot: Snapshot = {
    ...(await loadRuleContext(req, catalog, range, externalBusy)),
    binding: bindingFor({ kind: 'guest' }, optionsOf(req)),
    occupancy: await toOccupancy([...bookings, ...offered], catalog),
  }

  const offers: Offer[] = []
  const earliest = Date.now() + waitingTimes(req).cutoff + 1
  for (const { entry, options } of wishes) {
    const fit = (limits?: Limits): Promise<Part[] | undefined> =>
      pace(
        firstFit({ ...wantedTime(entry), date: entry.date }, options, earliest, {
          ...snapshot,
          limits,
        }),
      )
    const own = made
      .filter((each) => waiterOf(each.entry) === waiterOf(entry))
      .map(({ claim }) => claim)
    // One offer at a time for one time, however many ways they have asked for it.
    if (
      own.some(
        ({ parts: [its] }) => its!.service === entry.service && overlap(its!, wantedTime(entry)),
      )
    )
      continue
    let parts = await fit()
    if (parts && hasLimits(catalog))
      parts = await fit(
        new Limits(catalog, [...(await loadHistory(req, catalog, bookerOf(entry)!)), ...own]),
      )
    if (!parts) continue
    offers.push({ entry, parts: parts as Offer['parts'] })
    const claim = asClaim(req, entry.id, parts)
    snapshot.occupancy.add(claim)
    made.push({ claim, entry })
  }
  return offers
}
