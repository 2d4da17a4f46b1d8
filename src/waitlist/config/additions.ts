import type {
  CollectionAfterChangeHook,
  CollectionAfterDeleteHook,
  CollectionBeforeDeleteHook,
  Field,
  PayloadRequest,
} from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { ClassChange, Extension } from '../../options/Extension.js'
import type { Options } from '../../options/types.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'
import type { EntryRow } from '../entries.js'

import { placeFingerprint, sameInstant } from '../../booking/placement/fingerprint.js'
import { inSidebar } from '../../collections/fields/basicFields.js'
import { callOf } from '../../collections/reservations/Call.js'
import { span } from '../../engine/intervals.js'
import { inBackground } from '../../events/inBackground.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { lock } from '../../store/locks/lock.js'
import { added } from '../../store/schema/addedFields.js'
import { afterCommit } from '../../store/transactions/afterCommit.js'
import { detach, scopeOf } from '../../store/transactions/scopeOf.js'
import { updateIf } from '../../store/writing/updateIf.js'
import { deleteRows } from '../../store/writing/writeRows.js'
import { changeEntry, entryLock, findOpenEntries, statusNow, waiterOf } from '../entries.js'
import { settleAfterCommit, settleSoon } from '../offers/settle.js'

function spanOf(row: ReservationFields): Interval {
  const { end, items, start } = toDraft(row)
  return span(
    [{ end, start }, ...items].map((each) => ({
      end: each.end ?? each.start ?? start,
      start: each.start ?? start,
    })),
  )
}

/** Someone who has got the place by another way no longer waits for it. */
async function closeOwnEntries(req: PayloadRequest, row: ReservationRow): Promise<void> {
  const entries = await findOpenEntries(req, spanOf(row), { service: { equals: row.service } })
  for (const entry of entries) {
    const { date, id, startTime, status } = entry
    if (
      status === 'waiting' &&
      !date &&
      sameInstant(startTime, row.startTime) &&
      waiterOf(entry) === waiterOf(row)
    )
      await updateIf(req, optionsOf(req).slugs.waitlist, { id, status }, { status: 'booked' })
  }
}

const afterBookingChange: CollectionAfterChangeHook<ReservationRow> = async ({
  operation,
  previousDoc,
  req,
}) => {
  const call = callOf(req)
  const { catalog, previous, stored } =
    call?.changes.get(operation === 'create' ? undefined : previousDoc.id) ?? {}
  if (!stored) return
  if (!previous) {
    if (catalog?.services.get(stored.service!)?.extras?.waitlist)
      await afterCommit(req, () => closeOwnEntries(detach(req), stored))
    return
  }
  const stateOf = (row: ReservationRow): string =>
    [row.status, row.deletedAt, row.guestCount, placeFingerprint(row)].join()
  if (stateOf(previous) !== stateOf(stored) && !call!.intent?.following)
    await settleAfterCommit(req, spanOf(previous))
}

/** A change of hours, blocks or places may free some for any queue. */
const afterSetting: CollectionAfterChangeHook & CollectionAfterDeleteHook = ({
  req,
}: {
  req: PayloadRequest
}) => afterCommit(req, () => inBackground(settleSoon(req)))

const dropEntries =
  (field: string): CollectionBeforeDeleteHook =>
  ({ id, req }) =>
    deleteRows(req, optionsOf(req).slugs.waitlist, { [field]: { equals: id } })

export function additionsFor({ disabled }: Options): Extension['additions'] {
  const fields = [added({ name: 'waitlist', type: 'checkbox', admin: inSidebar } satisfies Field)]
  if (disabled) return { services: { fields } }
  const hooks = { afterChange: [afterSetting], afterDelete: [afterSetting] }
  return {
    blocks: { hooks },
    customers: { hooks: { afterDelete: [afterSetting], beforeDelete: [dropEntries('customer')] } },
    policies: { hooks },
    reservations: {
      hooks: {
        afterChange: [afterBookingChange],
        afterDelete: [({ req }) => settleAfterCommit(req)],
      },
    },
    resources: { hooks: { ...hooks, beforeDelete: [dropEntries('resource')] } },
    schedules: { hooks },
    services: { fields, hooks: { ...hooks, beforeDelete: [dropEntries('service')] } },
  }
}

/** A class's queue moves with it, and ends with it. An offer is made afresh for the new time. */
export async function beforeClassChange(
  req: PayloadRequest,
  { from, to }: ClassChange,
): Promise<void> {
  const scope = (await scopeOf(req))!
  const { resources } = await loadCatalog(req, {
    offering: from.service,
    resources: [],
    services: [],
  })
  const hasOthers = resources.size > 1
  const isFor = (entry: EntryRow): boolean => {
    const { resource, startTime } = entry.status === 'offered' ? entry.offer! : entry
    // One who would take any resource may still get the same time on another.
    return (
      sameInstant(startTime, new Date(from.start)) &&
      (resource ? resource === from.resource : (Boolean(to) || !hasOthers) && !entry.date)
    )
  }
  const find = async (): Promise<EntryRow[]> =>
    (await findOpenEntries(req, from, { service: { equals: from.service } })).filter(
      (entry) => statusNow(req, entry) !== 'lapsed' && isFor(entry),
    )
  await lock(req, scope, (await find()).map(entryLock))
  for (const entry of await find()) {
    const times = to &&
      !entry.date && {
        endTime: new Date(to.end).toISOString(),
        startTime: new Date(to.start).toISOString(),
      }
    const resource = entry.resource && (to?.resource ?? entry.resource)
    const status = to || entry.date || (!entry.resource && hasOthers) ? 'waiting' : 'lapsed'
    await changeEntry(req, scope, entry, {
      ...times,
      heldUntil: null,
      offer: null,
      offerExpiresAt: null,
      resource,
      status,
    })
  }
  await settleAfterCommit(req, span([from, to ?? from]))
}
