import type { Session } from '../Session.js'
import type { AccountAnswer } from './types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { nameOf, textOf } from '../../store/details/nameOf.js'

export const signedInCustomer = ({
  actor,
  req,
}: Pick<Session, 'actor' | 'req'>): AccountAnswer['customer'] =>
  actor.kind === 'customer'
    ? { name: nameOf(req.user!), email: textOf(req.user?.email) }
    : undefined

export async function account(session: Session): Promise<AccountAnswer> {
  const { req } = session
  const collection = optionsOf(req).slugs.customers
  const { access, auth } = req.payload.collections[collection]!.config
  // A rule may read what is sent, and there is nothing yet.
  const mayCreate = async (): Promise<unknown> => access.create({ data: {}, req })
  const signUp =
    !req.user && !auth.disableLocalStrategy && Boolean(await mayCreate().catch(() => false))
  return { customer: signedInCustomer(session), signInCollection: collection, signUp }
}
