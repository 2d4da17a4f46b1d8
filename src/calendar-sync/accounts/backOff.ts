import type { PayloadRequest } from 'payload'

import type { Account, Trouble } from './rows.js'

import { HOUR, MINUTE } from '../../engine/time/units.js'
import { describeFailure } from '../../events/describeFailure.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { updateRow } from '../../store/writing/writeRows.js'
import { isCalendarError } from '../CalendarError.js'
import { fromNow, updateAccount } from './rows.js'

/** For a minute at first, and an hour at most. */
const nextTry = (failures: number, retryAfter = 0): string =>
  fromNow(Math.min(Math.max(MINUTE * 2 ** failures, retryAfter), HOUR))

function report(req: PayloadRequest, { resource }: Account, error: unknown): string {
  const message = describeFailure(error)
  req.payload.logger.warn(`The calendar of resource ${resource} failed: ${message}`)
  return message
}

/** Failures that a calendar or an event has taken on itself. */
const noted = new WeakSet<object>()

export const isOfOnePart = (error: unknown): boolean => noted.has(error as object)

/** Tells staff, and puts off all the account's work. */
export async function noteFailure(
  req: PayloadRequest,
  account: Account,
  error: unknown,
): Promise<void> {
  const { kind = 'failed', retryAfter } = isCalendarError(error) ? error : {}
  const dueAt = nextTry(account.failures, retryAfter)
  await updateAccount(req, account.id, {
    dueAt,
    error: report(req, account, error),
    failures: account.failures + 1,
    ...(kind === 'rate_limited' && { pausedUntil: dueAt }),
    ...(kind === 'reconnect' && account.state === 'connected' && { state: 'lapsed' }),
  })
}

type Part = {
  collection: 'calendarEvents' | 'calendars'
  /** Stored with the first failure of a row. */
  onFirst?: object
  row: Trouble & { id: string }
}

/** Does the work for one calendar or event. If that fails, staff are told and it alone is put off. */
export async function tryPart<T>(
  { account, req, signal }: { account: Account; req: PayloadRequest; signal: AbortSignal },
  { collection, onFirst, row: { failures, id } }: Part,
  work: () => Promise<T>,
): Promise<T> {
  const slug = optionsOf(req).slugs[collection]
  async function store(data: Trouble): Promise<void> {
    // The work may have removed the row.
    const [row] = await findRows(req, slug, { select: {}, where: { id: { equals: id } } })
    if (row) await updateRow(req, slug, id, data)
  }
  try {
    const result = await work()
    if (failures) await store({ error: null, failures: 0, retryAt: null })
    return result
  } catch (error) {
    if (signal.aborted || !isCalendarError(error) || error.kind !== 'failed' || noted.has(error))
      throw error
    await store({
      ...(!failures && onFirst),
      error: report(req, account, error),
      failures: (failures ?? 0) + 1,
      retryAt: nextTry(failures ?? 0),
    })
    noted.add(error)
    throw error
  }
}
