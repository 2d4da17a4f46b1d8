import type { PayloadRequest } from 'payload'

import { isDeepStrictEqual } from 'node:util'

import type { Actor } from '../../access/actorOf.js'
import type { Id } from '../../engine/types.js'
import type { HistoryEntry, ReservationFields, ReservationRow } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { nameOf, textOf } from '../../store/details/nameOf.js'

/** Beyond this, the oldest changes go and the booking's beginning stays. */
const MAX_ENTRIES = 200

/** Their values are kept. Of any other field, only that it has changed. */
const SHOWN = ['status', 'startTime', 'endTime', 'resource', 'service', 'guestCount'] as const

/** These follow from other changes. */
const UNSAID = [
  'createdAt',
  'updatedAt',
  'id',
  '_status',
  'bookingCode',
  'bookingTitle',
  'overriddenAt',
  'overriddenBy',
  'policyVersion',
]

/** The same for what is stored and what is about to be, whatever each leaves out. */
function plain(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'object' || value === null)
    return value === '' || value === false ? undefined : (value ?? undefined)
  const entries = Object.entries(value)
    .map(([key, each]) => [key, plain(each)] as const)
    .filter(([key, each]) => key !== 'id' && each !== undefined)
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

const itemsOf = ({ items }: ReservationFields): unknown =>
  items
    ?.filter(({ requiredByService }) => !requiredByService)
    .map(({ resource, service }) => [resource, service].join())

/** The rest of these fields follows from the booking's time. */
const GIST: Record<string, (row: ReservationFields) => unknown> = {
  items: itemsOf,
  quote: ({ quote }) => [quote?.total, quote?.currency],
}

function changesOf(
  req: PayloadRequest,
  before: ReservationRow,
  data: ReservationFields,
): HistoryEntry['changes'] {
  const { flattenedFields } = req.payload.collections[optionsOf(req).slugs.reservations]!.config
  return flattenedFields.flatMap((field): HistoryEntry['changes'] => {
    const { name } = field
    const isHidden =
      field.hidden ||
      (field.admin?.hidden && name !== 'deletedAt') ||
      ('virtual' in field && field.virtual)
    if (isHidden || UNSAID.includes(name) || Reflect.get(data, name) === undefined) return []
    const [from, to] = [before, data].map((row) =>
      plain(GIST[name] ? GIST[name](row) : Reflect.get(row, name)),
    )
    if (isDeepStrictEqual(from, to)) return []
    return [
      SHOWN.some((each) => each === name)
        ? { field: name, from: from as Id, to: to as Id }
        : { field: name },
    ]
  })
}

/** Who is at work. Bookers go unnamed, since the booking says who they are. */
export function signedBy(
  { user }: PayloadRequest,
  { kind }: Actor,
): Pick<HistoryEntry, 'at' | 'by' | 'name'> {
  const name =
    kind === 'staff' && user
      ? nameOf(user) || textOf(user.email) || textOf(user.username)
      : undefined
  return { at: new Date().toISOString(), by: kind, name }
}

/** A booking's history with the write that is about to be made. It is in the row, and so stored with it. */
export function nextHistory(
  req: PayloadRequest,
  {
    action,
    actor,
    current,
    data,
  }: { action?: string; actor: Actor; current?: ReservationRow; data: ReservationFields },
): HistoryEntry[] | undefined {
  const entries = current?.reserveHistory ?? []
  const changes = current ? changesOf(req, current, data) : []
  if (current && changes.length === 0) return current.reserveHistory ?? undefined
  const entry: HistoryEntry = {
    action,
    ...signedBy(req, actor),
    changes,
    kind: current ? 'changed' : 'created',
  }
  return [
    ...(entries.length < MAX_ENTRIES ? entries : entries.toSpliced(1, 1)),
    JSON.parse(JSON.stringify(entry)) as HistoryEntry,
  ]
}
