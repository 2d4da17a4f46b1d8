import type { PayloadRequest } from 'payload'

import { z } from 'zod'

import type { Session } from '../../booking/Session.js'
import type { Id } from '../../engine/types.js'
import type { WaitlistEntry } from '../../sdk/waitlistTypes.js'
import type { EntryRow } from '../entries.js'

import { isPublic } from '../../access/actorOf.js'
import { mayAccess } from '../../access/mayAccess.js'
import { optional, parse, text } from '../../booking/input/schemas.js'
import { findQuote } from '../../booking/prices/findQuote.js'
import { forbidden, invalid, notFound, unauthenticated } from '../../booking/Refusal.js'
import { secretsMatch } from '../../booking/requests/secrets.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadDetails } from '../../store/details/loadDetails.js'
import { lock } from '../../store/locks/lock.js'
import { findRows } from '../../store/reading/findRows.js'
import { changeEntry, entryLock, findEntry, statusNow, tokenOf, wantedTime } from '../entries.js'
import { settleAfterCommit } from '../offers/settle.js'

export const claimSchema = z.object({ id: optional(text.trim()), token: optional(text.trim()) })

/** Finds the entry for staff, its customer or whoever has its token. */
export async function claimEntry(
  { actor, overrideAccess, req }: Session,
  { id: given, token }: z.output<typeof claimSchema>,
): Promise<EntryRow> {
  if (isPublic(actor) && !req.user && !token)
    throw unauthenticated("Sign in, or send the offer's token.")
  const id = given ?? token?.split('.')[0]
  if (!id) throw invalid('id', '"id" or "token" is required.')
  const entry = /^[\w-]{1,64}$/.test(id) ? await findEntry(req, id) : undefined

  const isOwn = actor.kind === 'customer' && entry?.customer === actor.id
  if (token && !isOwn && actor.kind !== 'staff') {
    // The answer is the same whether or not the entry exists.
    if (!entry || !secretsMatch(token, tokenOf(req, id)))
      throw forbidden('token', 'This token does not belong to this entry.')
    return entry
  }
  const isHidden =
    entry &&
    actor.kind === 'staff' &&
    !overrideAccess &&
    !(await mayAccess(req, 'read', optionsOf(req).slugs.waitlist, id))
  if (!entry || isHidden) throw notFound('id', 'entry')
  if (isPublic(actor) && !isOwn) throw forbidden('id', 'This entry is not yours.')
  return entry
}

async function describe(req: PayloadRequest, entry: EntryRow): Promise<WaitlistEntry> {
  const wanted = { ...entry, ...entry.offer }
  const details = await loadDetails(req, [wanted])
  const { durationType, name } = details.service(wanted.service!)
  const resource = wanted.resource
    ? { id: wanted.resource, ...details.resource(wanted.resource) }
    : undefined
  const status = statusNow(req, entry)
  const isPriced = status === 'offered' && optionsOf(req).currency
  return {
    id: entry.id,
    endTime: String(wanted.endTime),
    guestCount: entry.guestCount,
    offerExpiresAt: entry.offerExpiresAt ?? undefined,
    quote: isPriced ? await findQuote({ actor: { kind: 'server' }, req }, entry.offer) : undefined,
    resource: resource && { id: resource.id, name: resource.name, timezone: resource.zone.name },
    service: { id: wanted.service!, name, durationType },
    startTime: String(wanted.startTime),
    status,
  }
}

export const lookUpEntry = async (session: Session, input: unknown): Promise<WaitlistEntry> =>
  describe(session.req, await claimEntry(session, parse(claimSchema, input)))

export async function waitingOf(req: PayloadRequest, customer: Id): Promise<WaitlistEntry[]> {
  const rows = await findRows<EntryRow>(req, optionsOf(req).slugs.waitlist, {
    sort: ['startTime'],
    where: {
      customer: { equals: customer },
      endTime: { greater_than: new Date().toISOString() },
      status: { in: ['offered', 'waiting'] },
    },
  })
  const entries: WaitlistEntry[] = []
  for (const row of rows)
    if (statusNow(req, row) !== 'lapsed') entries.push(await describe(req, row))
  return entries
}

/** Leaves the queue, or declines an offer, which then goes to the next. */
export async function leave(
  session: Session,
  input: unknown,
): Promise<Pick<WaitlistEntry, 'id' | 'status'>> {
  const claimed = await claimEntry(session, parse(claimSchema, input))
  return session.write(async (req, scope) => {
    await lock(req, scope, [entryLock(claimed)])
    const entry = (await findEntry(req, claimed.id)) ?? claimed
    const status = statusNow(req, entry)
    if (status !== 'offered' && status !== 'waiting') return { id: entry.id, status }
    await changeEntry(req, scope, entry, { status: 'left' })
    await settleAfterCommit(req, wantedTime(entry))
    return { id: entry.id, status: 'left' }
  })
}
