import type {
  CollectionBeforeOperationHook,
  Field,
  FieldHook,
  PayloadRequest,
  Where,
} from 'payload'

import { setImmediate } from 'node:timers/promises'

import type { Id } from '../../engine/types.js'
import type { Options } from '../../options/types.js'
import type { ReservationRow } from '../../store/rows.js'

import { systemField } from '../../access/rules.js'
import { findByIds } from '../../booking/desk/findByIds.js'
import { loadNames } from '../../booking/desk/loadNames.js'
import { findCustomers } from '../../booking/desk/searchCustomers.js'
import { GUEST_DETAILS } from '../../booking/input/readGuest.js'
import { intentOf } from '../../booking/Intent.js'
import { readBookingCode } from '../../booking/reservations/bookingCode.js'
import { optionsOf } from '../../options/optionsOf.js'
import { loadCatalog } from '../../store/catalog/loadCatalog.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { added, addedFields } from '../../store/schema/addedFields.js'
import { toId } from '../../store/schema/ids.js'
import { describeTime } from '../../translations/describeTime.js'
import { Format } from '../../translations/format.js'
import { say } from '../../translations/translate.js'
import { callOf } from './Call.js'

type Labels = { bookerName: string; bookingTitle: string }
type Batch = { ids: Set<Id>; labels: Promise<Map<Id, Labels>> }

const batches = new WeakMap<PayloadRequest, Batch>()

async function loadLabels(req: PayloadRequest, ids: Id[]): Promise<Map<Id, Labels>> {
  const { slugs, zone } = optionsOf(req)
  const select = fieldsNamed(
    'customer',
    'endTime',
    'fullDayZone',
    'guest',
    'resource',
    'service',
    'startTime',
  )
  const rows = [...(await findByIds<ReservationRow>(req, slugs.reservations, ids, select)).values()]
  const namesOf = await loadNames({ overrideAccess: false, req }, rows)
  const { resources } = await loadCatalog(req, {
    resources: [...new Set(rows.flatMap(({ resource }) => resource ?? []))],
    services: [],
  })
  return new Map(
    rows.map((row) => {
      const [{ booker, service }, start] = [namesOf(row), row.startTime as string]
      const format = new Format(
        req.i18n.language,
        (resources.get(row.resource!)?.zone ?? zone).name,
      )
      const when = row.fullDayZone
        ? describeTime(format, { end: row.endTime as string, start }, row.fullDayZone)
        : format.dateTime(Date.parse(start))
      const bookerName =
        booker.name || booker.email || say(req, row.customer ? 'fieldCustomer' : 'personNobody')
      return [
        row.id,
        { bookerName, bookingTitle: [bookerName, service, when].filter(Boolean).join(' · ') },
      ]
    }),
  )
}

/** Payload reads a list's documents side by side, so all that ask in one turn are answered together. */
async function labelsOf(req: PayloadRequest, id: Id): Promise<Labels | undefined> {
  let batch = batches.get(req)
  if (!batch) {
    const ids = new Set<Id>()
    batch = {
      ids,
      labels: setImmediate().then(() => (batches.delete(req), loadLabels(req, [...ids]))),
    }
    batches.set(req, batch)
  }
  batch.ids.add(id)
  return (await batch.labels).get(id)
}

/** Worked out as it is read, so that it is never stale and is there for old rows. Only the admin panel's users get it. */
const readLabel: FieldHook = async ({ data, field, req }) => {
  const call = callOf(req)
  const isWriting =
    call && (call.intent ?? ![...call.changes.values()].some(({ stored }) => stored))
  if (
    req.user?.collection !== req.payload.config.admin.user ||
    isWriting ||
    intentOf(req) ||
    data?.id === undefined
  )
    return undefined
  return (await labelsOf(req, data.id as Id))?.[(field as { name: keyof Labels }).name]
}

export const titleFields = ({ disabled }: Options): Field[] => {
  const afterRead = disabled ? [] : [readLabel]
  return [
    // Payload wants a column for a title. It stays empty.
    added({
      name: 'bookingTitle',
      type: 'text',
      access: systemField,
      admin: { disableListColumn: true, disableListFilter: true, hidden: true },
      hooks: { afterRead, beforeChange: [() => null] },
    }),
    added({
      name: 'bookerName',
      type: 'text',
      admin: { hidden: true },
      hooks: { afterRead },
      virtual: true,
    }),
  ]
}

/** Neither is stored, so a search for one of them looks at what it is made of. */
export const searchLabels: CollectionBeforeOperationHook = async ({
  args,
  collection,
  overrideAccess = false,
  req,
}) => {
  if (!('where' in args) || !args.where) return args
  const names = addedFields(req, 'reservations', 'bookerName', 'bookingTitle')

  async function search(like: string): Promise<Where> {
    const customers = await findCustomers({ overrideAccess, req }, like)
    const [id, code] = [toId(req.payload, collection.slug, like), readBookingCode(like)]
    return {
      or: [
        ...GUEST_DETAILS.map((name) => ({ [`guest.${name}`]: { like } })),
        ...(customers.length > 0 ? [{ customer: { in: customers.map((each) => each.id) } }] : []),
        ...(code
          ? addedFields(req, 'reservations', 'bookingCode').map((name) => ({
              [name]: { equals: code },
            }))
          : []),
        ...(id === undefined ? [] : [{ id: { equals: id } }]),
      ],
    }
  }

  async function rewrite(where: Where): Promise<Where> {
    const terms: Where[] = []
    for (const [name, condition] of Object.entries(where)) {
      if (Array.isArray(condition)) {
        const list: Where[] = []
        for (const each of condition) list.push(await rewrite(each))
        terms.push({ [name]: list })
      } else
        terms.push(
          names.includes(name) && typeof condition?.like === 'string'
            ? await search(condition.like)
            : { [name]: condition },
        )
    }
    return terms.length === 1 ? terms[0]! : { and: terms }
  }

  const text = JSON.stringify(args.where)
  return names.some((name) => text.includes(`"${name}"`))
    ? { ...args, where: await rewrite(args.where) }
    : args
}
