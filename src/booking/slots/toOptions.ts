import type { Option } from '../../engine/openStarts.js'
import type { Draft, Entry } from '../../engine/parts.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Part, Service } from '../../engine/types.js'
import type { Subject } from './loadSubject.js'
import type { SlotsQuery } from './slotsQuery.js'

import { chainsFrom, withNext } from '../../engine/chains.js'
import { endAfterDays, keptEnd, movedItem } from '../../engine/moves.js'
import { partsOf, withRequiredResources } from '../../engine/parts.js'
import { hasChoiceOfLength, serviceOn } from '../../engine/serviceOn.js'
import { checkOutOn, countNights } from '../../engine/stays.js'
import { DAY, MINUTE } from '../../engine/time/units.js'
import { usualLength } from '../../engine/usualLength.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { MAX_RANGE_DAYS } from '../input/statedLimits.js'
import { invalid, tooLarge } from '../Refusal.js'
import { describeLength } from '../violations/describeLength.js'

const MAX_CHAINS = 500

type EndAt = (start: number, zone: Zone) => number | undefined

function checkOutFor({ stay }: Service, nights: number | undefined): EndAt {
  if (nights !== undefined && nights >= MAX_RANGE_DAYS)
    throw tooLarge('nights', `A stay may have at most ${MAX_RANGE_DAYS - 1} nights.`)
  return (start, zone) => nights && checkOutOn(zone.dayOf(start) + nights, stay!, zone)
}

function endFor(
  service: Service,
  { duration, nights }: Pick<SlotsQuery, 'duration' | 'nights'>,
  was?: Part,
): EndAt {
  const { durationType, length, maxDays, maxLength } = service
  if (durationType === 'nightly') {
    const kept = was?.nightZone && countNights(was, was.nightZone)
    return checkOutFor(service, nights ?? (duration ? Math.ceil((duration * MINUTE) / DAY) : kept))
  }
  const wholeDays = durationType === 'full-day'
  if (duration === undefined) {
    if (durationType === 'fixed' && !(was && hasChoiceOfLength(service))) return () => undefined
    if (was && wholeDays === Boolean(was.dayZone)) return (start, zone) => keptEnd(was, start, zone)
    if (wholeDays || durationType === 'fixed') return () => undefined
    return (start, zone) => start + usualLength(serviceOn(service, zone.dayOf(start)))
  }

  const wanted = duration * MINUTE
  const isFree = hasChoiceOfLength(service)
  const least = wholeDays || isFree ? 0 : length
  const most = {
    fixed: isFree ? Math.max(length, maxLength) : length,
    flexible: maxLength,
    'full-day': maxDays * DAY,
  }[durationType]
  if (wanted < least || wanted > most) {
    const bound = least === most ? 'exactly' : wanted < least ? 'at least' : 'at most'
    const size = describeLength(wanted < least ? least : most)
    throw invalid(
      'duration',
      `"duration" does not suit this service, which lasts ${bound} ${size}.`,
    )
  }
  return (start, zone) =>
    wholeDays ? endAfterDays(start, Math.ceil(wanted / DAY), zone) : start + wanted
}

/** For each team, the booking that `/book` or `/reschedule` would make at a given start. */
export function toOptions(
  { catalog, following = [], moving, service, teams }: Omit<Subject, 'actor'>,
  { guestCount: guests, ...length }: Pick<SlotsQuery, 'duration' | 'guestCount' | 'nights'>,
): Option[] {
  const stored = moving && toDraft(moving)
  const was = stored && partsOf(stored, catalog)[0]
  const carried = stored?.items.filter(({ required }) => !required) ?? []
  const endAt = endFor(service, length, was)

  const ways = teams.flatMap((team) =>
    chainsFrom(team[0], following, catalog).map((chain) => ({ chain, team })),
  )
  if (following.length > 0 && ways.length > MAX_CHAINS)
    throw tooLarge(
      'followedBy',
      'There are too many ways to give these services in a row. Name a resource.',
    )

  return ways.map(({ chain, team: [lead, ...others] }) => {
    const joining = others
      .filter(({ id }) => !carried.some(({ resource }) => resource === id))
      .map(({ id }): Entry => ({ resource: id }))
    return {
      isChain: chain.length > 0 || undefined,
      partsAt(start) {
        const end = endAt(start, lead.zone)
        const draft: Draft = {
          end,
          guests,
          items: joining,
          resource: lead.id,
          service: service.id,
          start,
        }
        // As in a move: what stays where it is keeps its length and buffers.
        if (was?.start === start && was.resource === lead.id && was.service === service.id) {
          Object.assign(draft, { buffers: was.buffers, dayZone: was.dayZone, end: end ?? was.end })
        }
        if (was) draft.items = [...carried.map((item) => movedItem(item, was, draft)), ...joining]
        const whole = chain.reduce(
          (before, { id }, index) => withNext(before, following[index]!, id, catalog),
          draft,
        )
        return withRequiredResources(partsOf(whole, catalog), catalog)
      },
      resources: [lead, ...others].map(({ id }) => id),
    }
  })
}
