import type { Payload, PayloadRequest, TypedUser } from 'payload'

import { createLocalReq } from 'payload'

import type { Actor } from '../access/actorOf.js'
import type { Hints, Work } from '../store/transactions/transact.js'

import { actorOf } from '../access/actorOf.js'
import { ownerIdOf } from '../access/owners.js'
import { optionsOf } from '../options/optionsOf.js'
import { transact } from '../store/transactions/transact.js'
import { forbidden, isRefusal, unauthenticated } from './Refusal.js'
import { isCodeClash } from './reservations/bookingCode.js'

/** Who calls an operation. As in the Local API, access control is skipped unless asked for. */
export type Caller = { overrideAccess?: boolean } & (
  { payload: Payload; user?: null | TypedUser } | { req: PayloadRequest }
)

export type { Work }

/** One call of an operation. */
export type Session = {
  actor: Actor
  overrideAccess: boolean
  req: PayloadRequest
  /** Runs the operation's one write and returns its answer. */
  write: <T>(work: Work<T>, resources?: Hints['resources']) => Promise<T>
}

export async function openSession(caller: Caller): Promise<Session> {
  const { overrideAccess = true } = caller
  const req =
    'req' in caller
      ? caller.req
      : await createLocalReq({ user: caller.user ?? undefined }, caller.payload)
  if (optionsOf(req).disabled) throw new Error('payload-plugin-reserve is disabled.')
  return {
    actor: await actorOf(req, overrideAccess),
    overrideAccess,
    req,
    write: (work, resources) =>
      transact(req, work, {
        lostRace: (error) => isRefusal(error, 'changed_meanwhile') || isCodeClash(error),
        resources,
      }),
  }
}

const actsAsStaff = ({ kind }: Actor): boolean => kind === 'staff' || kind === 'server'

export function requireStaff({ actor, req }: Session): void {
  if (actsAsStaff(actor)) return
  throw req.user
    ? forbidden('user', 'Only staff may do this.')
    : unauthenticated('Sign in as staff.')
}

export const isStaffOrOwner = ({ actor, req }: Session): boolean =>
  actsAsStaff(actor) || ownerIdOf(req) !== undefined

/** What an owner then gets is narrowed by the collections' access rules. */
export function requireStaffOrOwner(session: Session): void {
  if (!isStaffOrOwner(session)) requireStaff(session)
}
