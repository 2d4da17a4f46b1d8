import type { Id } from '../../engine/types.js'
import type { Intent } from '../Intent.js'
import type { Session } from '../Session.js'
import type { Wish } from './rankResources.js'

import { isRefusal } from '../Refusal.js'
import { rankResources } from './rankResources.js'

/** Refusals that another resource might not meet. */
const isAboutResource = (error: unknown): boolean =>
  isRefusal(error) && ['blocked', 'limit_reached', 'slot_taken'].includes(error.refusal.code)

/** Takes the resource whose turn it is, or the next if that one has just gone. */
export async function onFirstFree<T>(
  session: Session,
  wish: Wish,
  intent: Intent,
  take: (resource: Id) => Promise<T>,
): Promise<T> {
  const [first, ...others] = await rankResources(session, wish, intent)
  let taken = take(first)
  for (const resource of others) {
    taken = taken.catch((error: unknown) => {
      if (!isAboutResource(error)) throw error
      return take(resource)
    })
  }
  return taken
}
