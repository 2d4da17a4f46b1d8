import { z } from 'zod'

import type { Session } from '../../booking/Session.js'
import type { CheckoutStatus } from '../../sdk/checkoutTypes.js'

import { parse, text } from '../../booking/input/schemas.js'
import { forbidden } from '../../booking/Refusal.js'
import { secretsMatch } from '../../booking/requests/secrets.js'
import { readAs } from '../../booking/reservations/changeReservation.js'
import { findReservation } from '../../store/bookings/findReservation.js'
import { withoutValues } from '../../store/database/withoutValues.js'
import { findOne } from '../ledger/rows.js'
import { loadBalance } from '../ledger/sums.js'
import { bookerKeyOf, tokenOf } from './keys.js'
import { reconcile } from './reconcile.js'

export const tokenSchema = z.object({ token: text.trim() })

async function statusOf(
  session: Session,
  input: unknown,
  shouldClose: boolean,
): Promise<CheckoutStatus> {
  const { req } = session
  const { token } = parse(tokenSchema, input)
  const [id = ''] = token.split('.')
  const seen = secretsMatch(token, tokenOf(req, id)) ? await findOne(req, id) : undefined
  if (!seen) throw forbidden('token', 'This token belongs to no checkout.')

  let isUnknown = false
  if (seen.status === 'pending') {
    await reconcile(req, seen, { shouldClose }).catch((error: unknown) => {
      req.payload.logger.error({
        err: withoutValues(error),
        msg: 'A checkout could not be settled yet.',
      })
      isUnknown = true
    })
  }
  const { bookerKey, reservation, status, url } = (await findOne(req, id)) ?? seen
  // While it may have been paid, nobody is asked to pay again.
  if (status === 'pending')
    return url && !isUnknown ? { status: 'open', url } : { status: 'processing' }
  if (status !== 'succeeded') return { status }
  if (!reservation) return { status: 'refunded' }

  const booking = await findReservation(req, reservation)
  // It may have gone to someone else since.
  if (!booking || bookerKeyOf(req, booking) !== bookerKey) return { status: 'paid' }
  return {
    status: 'paid',
    balance: await loadBalance(req, booking),
    reservation: await readAs(session, req, { kind: 'guest' }, booking),
  }
}

/** Asks the provider, and books if it is paid. */
export const checkoutStatus = (session: Session, input: unknown): Promise<CheckoutStatus> =>
  statusOf(session, input, false)

/** Frees the slot at once, unless it turns out to have been paid. */
export const cancelCheckout = (session: Session, input: unknown): Promise<CheckoutStatus> =>
  statusOf(session, input, true)
