import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'

import { isPublic } from '../../access/actorOf.js'
import { optionsOf } from '../../options/optionsOf.js'
import { say } from '../../translations/translate.js'
import { forbidden } from '../Refusal.js'

const VERDICT = Symbol.for('payload-plugin-reserve.verdict')

type Asked = PayloadRequest & { [VERDICT]?: boolean | Promise<boolean> }

/**
 * Asks the host's `verifyVisitor` about someone with no account who is about to take a place.
 * A captcha's token works once, so one request asks once.
 */
export async function verifyVisitor(req: Asked, actor: Actor): Promise<void> {
  const { verifyVisitor: verify } = optionsOf(req)
  if (!verify || req.user || !isPublic(actor) || (await (req[VERDICT] ??= verify({ req })))) return
  throw forbidden('user', say(req, 'errorNotVerified'), 'not_verified')
}
