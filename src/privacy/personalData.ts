import type { CollectionSlug } from 'payload'

import type { Session } from '../booking/Session.js'
import type { Id } from '../engine/types.js'
import type { FeatureCollections } from '../options/collectionNames.js'

import { optionsOf } from '../options/optionsOf.js'
import { findPerson } from './findPerson.js'
import { findTraces } from './findTraces.js'

type Doc = Record<string, unknown>

export type PersonalData = Record<
  'customers' | 'deliveries' | 'holds' | 'reservations' | 'versions',
  Doc[]
> &
  Partial<Record<keyof FeatureCollections, Doc[]>>

/** Tokens, and what is only derived from the rest. */
const INTERNAL = [
  'acceptedViolations',
  'cancellationToken',
  'guestKey',
  'holdKey',
  'lastChange',
  'phoneKey',
  'phoneTail',
  'bookerName',
  'bookingTitle',
  'token',
]

const shown = (row: object): Doc =>
  Object.fromEntries(Object.entries(row).filter(([name]) => !INTERNAL.includes(name)))

/** All that is kept about a person, as far as the caller may read it. */
export async function personalData(session: Session, input: unknown): Promise<PersonalData> {
  const { overrideAccess, req } = session
  const { extensions, slugs } = optionsOf(req)
  const person = await findPerson(session, input)
  const { deliveries, holds, others, versions } = await findTraces(session, person)

  async function read(collection: CollectionSlug, rows: { id: Id }[]): Promise<Doc[]> {
    if (rows.length === 0) return []
    const where = { id: { in: rows.map(({ id }) => id) } }
    const query = {
      collection,
      depth: 0,
      joins: false,
      overrideAccess,
      pagination: false,
      req,
      trash: true,
      where,
    } as const
    return (await req.payload.find(query)).docs.map(({ sessions, ...doc }) => shown(doc))
  }
  const reservations = await read(slugs.reservations, person.reservations)
  const fields = new Set(reservations.flatMap((doc) => Object.keys(doc)))
  const more: Record<string, Doc[]> = {}
  for (const [name, rows] of others) more[name] = await read(slugs[name], rows)
  const keptFor = extensions.find((each) => each.keptFor)?.keptFor
  const payments = await keptFor?.(
    req,
    reservations.map(({ id }) => id as Id),
  )
  return {
    ...more,
    ...(payments && { payments }),
    customers: await read(slugs.customers, person.accounts),
    // Without the names of staff, which are not the person's data.
    reservations: reservations.map((doc) => ({
      ...doc,
      reserveHistory: person.reservations
        .find(({ id }) => id === doc.id)
        ?.reserveHistory?.map(({ action, name, ...entry }) => entry),
    })),
    holds: holds.map(shown),
    // A booking's history may also have someone else's details.
    versions: versions
      .filter(({ version }) => person.owns(version))
      .map(({ parent, version }) => ({
        ...Object.fromEntries(
          Object.entries(version).filter(([name]) => fields.has(name) || name === 'guest'),
        ),
        id: parent,
      })),
    deliveries: deliveries
      .filter(({ event }) => person.owns(event.booking))
      .map(({ event, state, topic }) => ({
        booking: shown(event.booking),
        occurredAt: event.occurredAt,
        state,
        topic,
      })),
  }
}
