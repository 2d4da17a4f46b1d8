import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'

import type { Session } from '../../booking/Session.js'
import type { Catalog, Service } from '../../engine/types.js'
import type { WaitlistPlace } from '../../sdk/waitlistTypes.js'
import type { EntryRow } from '../entries.js'
import type { JoinFields } from './joinSchema.js'

import { readId } from '../../booking/input/readValues.js'
import { parse } from '../../booking/input/schemas.js'
import { sameValue } from '../../booking/placement/fingerprint.js'
import { hideStaffOnly, loadCatalogFor } from '../../booking/placement/loadCatalogFor.js'
import { invalid } from '../../booking/Refusal.js'
import { verifyVisitor } from '../../booking/requests/verifyVisitor.js'
import { inBackground } from '../../events/inBackground.js'
import { optionsOf } from '../../options/optionsOf.js'
import { WAITLIST_PREFIX } from '../../sdk/waitlistTypes.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { asTenant } from '../../store/schema/tenants.js'
import { detach } from '../../store/transactions/scopeOf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { say } from '../../translations/translate.js'
import { findOpenEntries, statusNow, waiterOf, wantedTime } from '../entries.js'
import { settleSoon } from '../offers/settle.js'
import { joinSchema } from './joinSchema.js'
import { readPerson } from './readPerson.js'
import { readWish, requireTaken } from './readWish.js'

const isSameWish = (a: EntryRow, b: EntryRow): boolean =>
  (['date', 'endTime', 'guestCount', 'resource', 'startTime'] as const).every((name) =>
    sameValue(a[name], b[name]),
  )

/** Among those who want the same time, and could want the same resource. */
const positionOf = (entry: EntryRow, queue: EntryRow[]): number =>
  queue.filter(
    (each) =>
      each.turn < entry.turn &&
      (!each.resource || !entry.resource || each.resource === entry.resource),
  ).length + 1

async function loadService(
  { actor, req }: Session,
  fields: JoinFields,
): Promise<{ catalog: Catalog; service: Service }> {
  const named = { resource: fields.resource, service: fields.service }
  const catalog = await loadCatalogFor(req, named)
  hideStaffOnly(req, actor, named, catalog)
  const service = catalog.services.get(readId(req, 'service', fields.service))!
  if (!service.extras?.waitlist)
    throw invalid('service', say(req, 'waitlistErrorOff'), 'no_waitlist')
  return { catalog, service }
}

/** Puts someone in the queue for a time or a day that is taken. */
export async function join(session: Session, input: unknown): Promise<WaitlistPlace> {
  const { actor, req: caller } = session
  const { resource, ...given } = parse(joinSchema, input)
  const fields = { ...given, resource: resource === 'any' ? undefined : resource }
  await verifyVisitor(caller, actor)
  const { catalog, service } = await loadService(session, fields)
  const person = await readPerson(session, fields, service)
  const { lead, wish } = await readWish(session, fields, service, catalog)
  const collection = optionsOf(caller).slugs.waitlist
  const entry: EntryRow = {
    ...wish,
    ...person,
    createdAt: new Date().toISOString(),
    id: WAITLIST_PREFIX + randomUUID(),
    requires: service.requiredResources,
    status: 'waiting',
    turn: Date.now(),
  }
  async function findQueue(req: PayloadRequest): Promise<{ own?: EntryRow; queue: EntryRow[] }> {
    const open = await findOpenEntries(req, wantedTime(entry), { service: { equals: service.id } })
    const queue = open.filter((each) => statusNow(req, each) !== 'lapsed')
    return {
      own: queue.find((each) => isSameWish(each, entry) && waiterOf(each) === waiterOf(entry)),
      queue,
    }
  }
  if (!(await findQueue(caller)).own) await requireTaken(caller, entry, service, catalog)

  return session.write(async (req, scope) => {
    await lock(req, scope, [lockKey('queue', service.id)])
    const { own, queue } = await findQueue(req)
    if (own) return { id: own.id, position: positionOf(own, queue) }
    // After all who are there, whatever the servers' clocks say.
    entry.turn = Math.max(Date.now(), (queue.at(-1)?.turn ?? 0) + 1)
    const row: unknown = await req.payload.db.create({
      collection,
      data: { ...entry, ...asTenant(req, collection, lead.tenants) },
      req,
    })
    scope.noteWrite(collection, row as EntryRow)
    await scope.onRollback(() => deleteRows(detach(req), collection, { id: { equals: entry.id } }))
    // The place may have come free since it was looked at.
    scope.onCommit(() => inBackground(settleSoon(req, wantedTime(entry))))
    return { id: entry.id, position: positionOf(entry, queue) }
  })
}
