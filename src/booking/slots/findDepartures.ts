import type { z } from 'zod'

import type { Option } from '../../engine/openStarts.js'
import type { Session } from '../Session.js'
import type { SlotsAnswer } from './toAnswer.js'

import { listSlots } from '../../engine/listSlots.js'
import { partsOf } from '../../engine/parts.js'
import { priceSlots } from '../../engine/priceSlots.js'
import { optionsOf } from '../../options/optionsOf.js'
import { giveWay, pace } from '../../pacing/pace.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { bindingFor } from '../callers/bindingFor.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { day, parse } from '../input/schemas.js'
import { invalid } from '../Refusal.js'
import { barredBy, bookerIn, reachOf } from './findSlots.js'
import { loadSubject } from './loadSubject.js'
import { slotsSchema } from './slotsQuery.js'
import { toAnswer } from './toAnswer.js'
import { toOptions } from './toOptions.js'

export const departuresSchema = slotsSchema
  .pick({
    customer: true,
    guestCount: true,
    includeUnavailable: true,
    location: true,
    reservation: true,
    resource: true,
    service: true,
    token: true,
  })
  .extend({ date: day })

export type DeparturesInput = z.input<typeof departuresSchema>

/** One slot for each day on which the stay could end. */
export type Departures = Pick<SlotsAnswer, 'slots'>

/** The stays that can be had from one day of arrival. */
export async function findDepartures(session: Session, input: unknown): Promise<Departures> {
  const { req } = session
  const query = parse(departuresSchema, input)
  const subject = await loadSubject(session, query)
  const { actor, catalog, moving, service, teams } = subject
  if (!service.stay) throw invalid('service', 'Only a nightly service has departures.')
  if (await barredBy(req, subject)) return { slots: [] }

  const { zone } = teams[0]![0]
  const [days, guestCount] = [
    { from: query.date, to: query.date },
    query.guestCount ?? moving?.guestCount ?? 1,
  ]
  const optionsFor = (nights: number): Option[] => toOptions(subject, { guestCount, nights })
  const snapshot = await loadSnapshot(req, {
    binding: { ...bindingFor(actor, optionsOf(req)), schedule: true },
    booker: await bookerIn(session, subject, query),
    catalog,
    moving: moving && partsOf(toDraft(moving), catalog),
    own: { reservation: moving?.id },
    range: reachOf(optionsFor(service.stay.maxNights), zone.intervalOf(days), service),
  })

  const slots: Departures['slots'] = []
  for (let nights = 1; nights <= service.stay.maxNights; nights++) {
    const wanted = { days, includeUnavailable: query.includeUnavailable, maxSlots: Infinity, zone }
    const ways = optionsFor(nights)
    const listing = await pace(listSlots(ways, wanted, snapshot))
    await pace(priceSlots(listing!.slots, ways, catalog))
    slots.push(...(await pace(toAnswer(listing!, { zone }))).slots)
    await giveWay()
  }
  return { slots }
}
