import type { Session } from '../booking/Session.js'
import type { SlotsInput } from '../booking/slots/slotsQuery.js'

import { readInstant } from '../booking/input/readValues.js'
import { findSlots } from '../booking/slots/findSlots.js'
import { loadSubject } from '../booking/slots/loadSubject.js'
import { parseSlotsQuery } from '../booking/slots/slotsQuery.js'
import { asQuery } from '../engine/time/periods.js'
import { MINUTE } from '../engine/time/units.js'
import { localTime } from './localTime.js'

const OFFERED = 3

export type Asked = Pick<SlotsInput, 'guestCount' | 'reservation' | 'resource' | 'service'> & {
  endTime?: string
  startTime: string
}

/** The free times closest to one that was refused, for as long as was asked. Empty if there are none. */
export async function nearestTimes(
  session: Session,
  { endTime, startTime, ...query }: Asked,
): Promise<string> {
  const { service, teams } = await loadSubject(session, parseSlotsQuery(query))
  const zone = teams[0]?.[0].zone
  if (!zone) return ''
  const [start, end] = [startTime, endTime].map((each) =>
    each ? readInstant(each, 'startTime', { wholeDays: true, zone }) : undefined,
  ) as [number, number?]
  const day = zone.dayOf(Math.max(start, Date.now()))
  const length = !end
    ? {}
    : service.stay
      ? { nights: zone.dayOf(end) - zone.dayOf(start) }
      : service.durationType === 'flexible'
        ? { duration: (end - start) / MINUTE }
        : {}
  const { slots } = await findSlots(session, {
    ...query,
    ...length,
    ...asQuery({ from: day - 7, to: day + 21 }),
  })
  const nearest = slots
    .map((slot) => Date.parse(slot.start))
    .sort((a, b) => Math.abs(a - start) - Math.abs(b - start))
    .slice(0, OFFERED)
    .sort((a, b) => a - b)
  return nearest.length > 0
    ? ` Nearest free times (${zone.name}): ${nearest.map((each) => localTime(each, zone)).join('; ')}.`
    : ''
}
