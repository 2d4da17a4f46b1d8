import type { PayloadRequest } from 'payload'

import type { Part } from '../../engine/types.js'
import type { Question } from './loadSnapshot.js'

import { judgeRequest, needsListedStart } from '../../engine/judgeRequest.js'
import { binds } from '../../engine/rules/binds.js'
import { DAY } from '../../engine/time/units.js'
import { refuseAny } from '../violations/refuse.js'
import { rangeOf } from './loadRuleContext.js'
import { loadSnapshot } from './loadSnapshot.js'

/** `onlyListedStarts`. Packed starts follow other bookings, so this needs all that a listing does. */
export async function requireListed(
  req: PayloadRequest,
  parts: Part[],
  question: Omit<Question, 'range'>,
): Promise<void> {
  const { binding, catalog } = question
  if (!binds(binding, 'not_listed') || !parts.some((part) => needsListedStart(part, catalog)))
    return
  const { end, start } = rangeOf(parts)
  const snapshot = await loadSnapshot(req, { ...question, range: { end, start: start - DAY } })
  refuseAny(
    req,
    judgeRequest(parts, snapshot).filter(({ code }) => code === 'not_listed'),
    catalog,
  )
}
