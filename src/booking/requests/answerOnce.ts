import type { PayloadRequest } from 'payload'

import type { Work } from '../../store/transactions/transact.js'
import type { Session } from '../Session.js'

import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { deleteRows, insertRow } from '../../store/writing/writeRows.js'
import { conflict } from '../Refusal.js'
import { callerKeyOf } from './callerKeyOf.js'
import { pruneExpired } from './pruneExpired.js'
import { sealAnswer, unsealAnswer } from './sealAnswer.js'
import { digest } from './secrets.js'

export type Answer = { body: unknown; headers?: Record<string, string>; status: number }

type Stored = { body: string; expiresAt: string; id: string; request: string; status: number }

type Request = {
  body: unknown
  /** The `Idempotency-Key` header. */
  key: string
  path: string
  /** The status of a success. */
  status: number
}

/** Answers that say "not now" or "not you" are not the request's answer. */
const isPassing = ({ body, status }: Answer): boolean =>
  status === 401 || status === 429 || (body as { code?: string }).code === 'not_verified'

/** The same JSON gives the same text, in whatever order its keys came. */
const canonical = (body: unknown): string =>
  JSON.stringify(body, (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  )

/**
 * Runs a request once for its caller and key, and gives its first answer from then on. A success is
 * stored in the same scope as its write, under a lock on the key.
 */
export async function answerOnce(
  session: Session,
  { body, key, path, status }: Request,
  answer: (session: Session) => Promise<Answer>,
): Promise<Answer> {
  const collection = optionsOf(session.req).slugs.replays
  const id = digest(`${callerKeyOf(session, body)}\n${key}`)
  const request = digest(`${path}\n${canonical(body)}`)
  let first: Stored | undefined

  async function findFirst(req: PayloadRequest): Promise<'expired' | 'found' | 'none'> {
    const [row] = await findLatest<Stored>(req, collection, { id: { equals: id } })
    first = row && Date.parse(row.expiresAt) > Date.now() ? row : undefined
    return first ? 'found' : row ? 'expired' : 'none'
  }

  const recording = <T>(work: Work<T>, itsStatus: number): Promise<T> =>
    session.write(async (req, scope) => {
      await lock(req, scope, [lockKey('replay', id)])
      const state = await findFirst(req)
      // Its twin has won. What is returned here is dropped in favour of the stored answer.
      if (state === 'found') return undefined as T
      if (state === 'expired') await deleteRows(req, collection, { id: { equals: id } })

      const result = await work(req, scope)
      const expiresAt = new Date(Date.now() + DAY).toISOString()
      const data: Stored = {
        body: sealAnswer(req, result),
        expiresAt,
        id,
        request,
        status: itsStatus,
      }
      await insertRow(req, collection, data)
      return result
    })

  let fresh: Answer | undefined
  if ((await findFirst(session.req)) !== 'found') {
    const given = await answer({ ...session, write: (work) => recording(work, status) })
    const isRefused = given.status >= 400 && given.status < 500 && !isPassing(given)
    if (isRefused) await recording(() => Promise.resolve(given.body), given.status)
    await pruneExpired(session.req, collection)
    fresh = given
  }

  if (!first) return fresh!
  if (first.request !== request) {
    const message = 'This Idempotency-Key was used for a different request.'
    throw conflict('Idempotency-Key', message, 'idempotency_key_reused')
  }
  return {
    body: unsealAnswer(session.req, first.body),
    headers: { 'Idempotent-Replayed': 'true' },
    status: first.status,
  }
}
