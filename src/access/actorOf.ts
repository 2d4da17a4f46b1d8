import type { PayloadRequest } from 'payload'

import type { Id } from '../engine/types.js'

import { optionsOf } from '../options/optionsOf.js'
import { isStaff } from './isStaff.js'

export type Actor = { id: Id; kind: 'customer' } | { kind: 'guest' | 'server' | 'staff' }

export const isPublic = ({ kind }: Actor): boolean => kind === 'customer' || kind === 'guest'

/** Ids repeat between collections, so a user of any other collection is no customer. */
export const customerIdOf = (req: PayloadRequest): Id | undefined =>
  req.user?.collection === optionsOf(req).slugs.customers ? req.user.id : undefined

/** With no user, skipping access control is what tells server code from a visitor. */
export async function actorOf(req: PayloadRequest, overrideAccess = false): Promise<Actor> {
  if (!req.user) return { kind: overrideAccess ? 'server' : 'guest' }
  if (await isStaff({ req })) return { kind: 'staff' }
  const id = customerIdOf(req)
  return id === undefined ? { kind: 'guest' } : { id, kind: 'customer' }
}
