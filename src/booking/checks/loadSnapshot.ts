import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Snapshot } from '../../engine/judge.js'
import type { Binding } from '../../engine/rules/binds.js'
import type { Catalog, Part, Timetable } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { Booker } from '../../store/people/Booker.js'
import type { ExternalBusy } from '../../store/timetable/ExternalBusy.js'

import { hasLimits, Limits } from '../../engine/Limits.js'
import { MAX_BUFFER } from '../../engine/time/units.js'
import { loadHistory } from '../../store/bookings/loadHistory.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { gather } from '../../store/reading/gather.js'
import { loadRuleContext } from './loadRuleContext.js'

export type Question = {
  binding: Binding
  booker?: Booker
  catalog: Catalog
  externalBusy?: ExternalBusy
  /** Only the places that bookings take matter, and not which bookings they are. */
  isNameless?: boolean
  /** The parts of the booking that is being moved. */
  moving?: Part[]
  /** If only the bookings around these parts matter. */
  near?: Part[]
  own?: Own
  range: Interval
  /** If it has been read already. */
  timetable?: Timetable
}

/** Everything that decides about the range, in a fixed number of queries and with no lock. */
export async function loadSnapshot(req: PayloadRequest, question: Question): Promise<Snapshot> {
  const { binding, booker, catalog, externalBusy, moving, near, own, range, timetable } = question
  const buffers = [...catalog.services.values()]
    .flatMap((service) => [service, ...(service.variants?.values() ?? [])])
    .map((service) => service.buffers)
  const reach = Math.min(
    Math.max(...buffers.flatMap(({ after, before }) => [after, before])),
    MAX_BUFFER,
  )
  const buffered = { end: range.end + reach, start: range.start - reach }

  const [context, occupancy, history] = await gather(
    req,
    () => loadRuleContext(req, catalog, range, externalBusy, timetable),
    () => loadOccupancy(req, catalog, buffered, { isNameless: question.isNameless, near, own }),
    () => (booker && hasLimits(catalog) ? loadHistory(req, catalog, booker, own) : undefined),
  )
  return {
    ...context,
    before: moving,
    binding,
    limits: history && new Limits(catalog, history, moving),
    occupancy,
  }
}
