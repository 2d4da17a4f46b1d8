import type { PayloadRequest } from 'payload'

import type { Catalog, Violation } from '../../engine/types.js'

import { Refusal } from '../Refusal.js'
import { describeViolation } from './describeViolation.js'

/** The first violation sets the status and the code. If it is a clash, the others are listed too. */
export function toRefusal(
  req: PayloadRequest,
  [first, ...rest]: [Violation, ...Violation[]],
  catalog: Catalog,
): Refusal {
  const { field, message, status } = describeViolation(req, first, catalog)
  const more = new Map<string, string>()
  for (const violation of first.code === 'slot_taken' ? rest : []) {
    const other = describeViolation(req, violation, catalog)
    if (other.field !== field) more.set(other.field, other.message)
  }
  return new Refusal({
    code: first.code,
    field,
    message,
    more: [...more].map(([field, message]) => ({ field, message })),
    setting: first.code === 'policy_closed' ? 'rules' : first.setting,
    status,
  })
}

export function refuseAny(
  req: PayloadRequest,
  [first, ...rest]: Violation[],
  catalog: Catalog,
): void {
  if (first) throw toRefusal(req, [first, ...rest], catalog)
}
