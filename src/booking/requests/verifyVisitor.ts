import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { forbidden } from '../Refusal.js'

/** Asks the host's `verifyVisitor` about someone with no account who is about to take a place. */
export async function verifyVisitor(req: PayloadRequest, actor: Actor): Promise<void> {
  const { verifyVisitor: verify } = optionsOf(req)
  if (!verify || req.user || !isPublic(actor) || (await verify({ req }))) return
  throw forbidden('user', say(req, 'errorNotVerified'), 'not_verified')
}
