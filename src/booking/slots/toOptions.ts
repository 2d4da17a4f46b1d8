import type { Option } from '../../engine/openStarts.js'
import type { Draft, Entry } from '../../engine/parts.js'
import type { Zone } from '../../engine/time/Zone.js'
import type { Part, Service } from '../../engine/types.js'
import type { Subject } from './loadSubject.js'
import type { SlotsQuery } from './slotsQuery.js'

import { endAfterDays, keptEnd, movedItem } from '../../engine/moves.js'
import { partsOf, withRequiredResources } from '../../engine/parts.js'
import { allowsLength } from '../../engine/rules/checkPolicy.js'
import { DAY, MINUTE } from '../../engine/time/units.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { invalid } from '../Refusal.js'
import { describeLength } from '../violations/describeLength.js'

type EndAt = (start: number, zone: Zone) => number | undefined

/** The shortest that both the service and its policy allow. */
export function usualLength({ length, policy }: Service): number {
  if (!policy) return length
  const lengths = [length, policy.minLength ?? length, ...policy.allowedLengths].sort(
    (a, b) => a - b,
  )
  return lengths.find((each) => each >= length && allowsLength(policy, each)) ?? length
}

function endFor(service: Service, duration: number | undefined, was?: Part): EndAt {
  const { durationType, length, maxDays, maxLength } = service
  const wholeDays = durationType === 'full-day'
  if (duration === undefined) {
    if (durationType === 'fixed') return () => undefined
    if (was && wholeDays === Boolean(was.dayZone)) return (start, zone) => keptEnd(was, start, zone)
    const usual = usualLength(service)
    return (start) => (wholeDays ? undefined : start + usual)
  }

  const wanted = duration * MINUTE
  const least = wholeDays ? 0 : length
  const most = { fixed: length, flexible: maxLength, 'full-day': maxDays * DAY }[durationType]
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
  { catalog, moving, service, teams }: Subject,
  { duration, guestCount: guests }: Pick<SlotsQuery, 'duration' | 'guestCount'>,
): Option[] {
  const stored = moving && toDraft(moving)
  const was = stored && partsOf(stored, catalog)[0]
  const carried = stored?.items.filter(({ required }) => !required) ?? []
  const endAt = endFor(service, duration, was)

  return teams.map(([lead, ...others]) => {
    const joining = others
      .filter(({ id }) => !carried.some(({ resource }) => resource === id))
      .map(({ id }): Entry => ({ resource: id }))
    return {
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
        if (was) draft.items = [...carried.map((item) => movedItem(item, was, draft)), ...joining]
        return withRequiredResources(partsOf(draft, catalog), catalog)
      },
      resources: [lead, ...others].map(({ id }) => id),
    }
  })
}
