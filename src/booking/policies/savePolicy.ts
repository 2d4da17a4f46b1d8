import type { Id } from '../../engine/types.js'
import type { PolicyRow } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { optionsOf } from '../../options/optionsOf.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { findRows } from '../../store/reading/findRows.js'
import { readId } from '../input/readValues.js'
import { parse } from '../input/schemas.js'
import { notFound } from '../Refusal.js'
import { requireStaff } from '../Session.js'
import { policyJson } from './policyJson.js'

export type SavedPolicy = { id: Id; version: string }

/** Creates a policy or, given an id, replaces its rules and constraints. */
export function savePolicy(
  session: Session,
  input: unknown,
  givenId?: unknown,
): Promise<SavedPolicy> {
  requireStaff(session)
  const data = parse(policyJson, input)
  const id = givenId === undefined ? undefined : readId(session.req, 'policy', givenId, 'id')

  return session.write(async (req, scope) => {
    const collection = optionsOf(req).slugs.policies
    const args = { collection, data, depth: 0, overrideAccess: session.overrideAccess, req }
    if (id !== undefined) {
      await lock(req, scope, [lockKey('policy', id)])
      const found = await findRows(req, collection, { select: {}, where: { id: { equals: id } } })
      if (found.length === 0) throw notFound('id', 'policy')
    }
    const saved = await (id === undefined
      ? req.payload.create(args)
      : req.payload.update({ ...args, id }))
    scope.noteWrite(collection, saved)
    return { id: saved.id, version: (saved as PolicyRow).version! }
  })
}
