import type { PayloadRequest } from 'payload'

import type { Catalog, Id, RecordRef, Violation } from '../../engine/types.js'
import type { CollectionName } from '../../options/collectionNames.js'

import { optionsOf } from '../../options/optionsOf.js'
import { describeViolation } from './describeViolation.js'

export type Reason = {
  code: string
  collection?: string
  id?: Id
  message: string
  setting?: string
}

const COLLECTIONS: Record<RecordRef['kind'], CollectionName> = {
  block: 'blocks',
  group: 'groups',
  hold: 'holds',
  location: 'locations',
  policy: 'policies',
  reservation: 'reservations',
  resource: 'resources',
  schedule: 'schedules',
  service: 'services',
}

/** For staff: each violation once, with the record that they can change. */
export function toReasons(
  req: PayloadRequest,
  violations: Violation[],
  catalog: Catalog,
  recordsOf: (violation: Violation) => (RecordRef | undefined)[] = ({ record }) => [record],
): Reason[] {
  const reasons = new Map<string, Reason>()
  for (const violation of violations) {
    const { code, setting } = violation
    const { message } = describeViolation(req, violation, catalog)
    for (const record of recordsOf(violation)) {
      const collection = record && (record.source ?? optionsOf(req).slugs[COLLECTIONS[record.kind]])
      const key = [code, setting, collection, record?.id].join()
      if (!reasons.has(key))
        reasons.set(key, { code, collection, id: record?.id, message, setting })
    }
  }
  return [...reasons.values()]
}
