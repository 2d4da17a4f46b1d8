import type { Catalog, Id, Part } from '../../engine/types.js'
import type { Guard } from '../checks/Guard.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Candidate, Wish } from './rankResources.js'

import { footprintOf, isSeat, timeOf } from '../../engine/parts.js'
import { checkCapacity } from '../../engine/rules/checkCapacity.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { lockKey } from '../../store/locks/lock.js'
import { say } from '../../translations/translate.js'
import { conflict, isRefusal } from '../Refusal.js'
import { rankResources } from './rankResources.js'

/** Refusals that another resource, or another date, might not meet. */
export const isAboutResource = (error: unknown): boolean =>
  isRefusal(error) &&
  ['blocked', 'class_cancelled', 'limit_reached', 'slot_taken'].includes(error.refusal.code)

/** Callers who rank at the same moment each see no class. The second to open one goes on to the first's. */
const fillFirstGuard = (seat: Part, rest: Candidate[], catalog: Catalog): Guard => ({
  async check(req) {
    const occupancy = await loadOccupancy(req, catalog, footprintOf(seat))
    const hasRoom = ({ parts }: Candidate): boolean =>
      Boolean(occupancy.classOf(parts[0])) && checkCapacity(parts, catalog, occupancy).length === 0
    if (!occupancy.classOf(seat) && rest.some(hasRoom))
      throw conflict('resource', say(req, 'errorTaken'), 'slot_taken')
  },
  locks: [lockKey('class', `${seat.service} ${timeOf(seat).start}`)],
})

/** Takes the resource whose turn it is, or the next if that one has just gone. */
export async function onFirstFree<T>(
  session: Session,
  wish: Wish,
  intent: Intent,
  take: (resource: Id, guards: Guard[]) => Promise<T>,
): Promise<T> {
  const { catalog, free } = await rankResources(session, wish, intent)
  const takeAt = (index: number): Promise<T> => {
    const { parts, resource } = free[index]!
    const shouldFill = isSeat(parts[0]) && free.length > 1
    return take(
      resource.id,
      shouldFill ? [fillFirstGuard(parts[0], free.slice(index + 1), catalog)] : [],
    )
  }
  let taken = takeAt(0)
  for (let index = 1; index < free.length; index++) {
    taken = taken.catch((error: unknown) => {
      if (!isAboutResource(error)) throw error
      return takeAt(index)
    })
  }
  return taken
}
