import type { PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Id } from '../../engine/types.js'
import type { Booker } from '../../store/people/Booker.js'
import type { ReservationFields } from '../../store/rows.js'
import type { Session } from '../Session.js'

import { isPublic } from '../../access/actorOf.js'
import { mayAccess } from '../../access/mayAccess.js'
import { optionsOf } from '../../options/optionsOf.js'
import { bookerOf } from '../../store/people/Booker.js'
import { accountKeysOf, findCustomerRows } from '../../store/people/findCustomerRows.js'
import { isBlank, readId } from '../input/readValues.js'
import { notFound } from '../Refusal.js'

/** The person whose limits count. The public may not name a customer, nor learn of that one's limits. */
export async function bookerFor(
  req: PayloadRequest,
  actor: Actor,
  { customer, guest }: Pick<ReservationFields, 'customer' | 'guest'>,
): Promise<Booker | undefined> {
  if (actor.kind === 'customer') return accountKeysOf(req.user!)
  if (isBlank(customer) || isPublic(actor)) return bookerOf({ guest })
  const [row] = await findCustomerRows(req, { customer: readId(req, 'customer', customer) })
  if (!row) throw notFound('customer', 'customer')
  return accountKeysOf(row)
}

/** A customer that staff or an owner name in a question. One whom they may not read does not exist. */
export async function readableBooker(
  { overrideAccess, req }: Session,
  given: Id | undefined,
): Promise<Booker | undefined> {
  if (given === undefined) return undefined
  const customer = readId(req, 'customer', given)
  if (
    !overrideAccess &&
    !(await mayAccess(req, 'read', optionsOf(req).slugs.customers, customer))
  ) {
    throw notFound('customer', 'customer')
  }
  return bookerFor(req, { kind: 'server' }, { customer })
}
