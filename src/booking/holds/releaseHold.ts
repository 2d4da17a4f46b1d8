import { z } from 'zod'

import type { HoldRow } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { optionsOf } from '../../options/optionsOf.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { parse, text } from '../input/schemas.js'
import { digest } from '../requests/secrets.js'
import { afterHoldEnds } from './afterHoldEnds.js'
import { deleteHold } from './conversion.js'
import { requireHolds } from './requireHolds.js'

export const releaseSchema = z.object({ token: text.trim().min(1, 'is required') })

export type ReleaseHoldInput = z.input<typeof releaseSchema>

/** `released` is 0 for a hold that has lapsed, has gone or never was. */
export function releaseHold(session: Session, input: unknown): Promise<{ released: number }> {
  const options = optionsOf(session.req)
  requireHolds(options)
  const { token } = parse(releaseSchema, input)

  return session.write(async (req, scope) => {
    await lock(req, scope, [lockKey('key', digest(token))])
    const [row] = await findLatest<HoldRow>(req, options.slugs.holds, { token: { equals: token } })
    if (!row || Date.parse(row.expiresAt) <= Date.now()) return { released: 0 }
    await deleteHold(req, row)
    scope.noteDeletion(options.slugs.holds, row.id)
    await afterHoldEnds(req, row)
    return { released: 1 }
  })
}
