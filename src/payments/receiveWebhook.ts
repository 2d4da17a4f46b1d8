import type { Session } from '../booking/Session.js'

import { invalid } from '../booking/Refusal.js'
import { readBytes } from '../endpoints/body/readBody.js'
import { optionsOf } from '../options/optionsOf.js'
import { say } from '../translations/translate.js'
import { reconcile } from './checkout/reconcile.js'
import { findMoney, findOne, moneyLock } from './ledger/rows.js'
import { changeMoney, withMoney } from './ledger/writeMoney.js'
import { syncRefunds } from './refunds/syncRefunds.js'

/** A webhook only says where to look. What is about none of our payments is taken and ignored. */
export async function receiveWebhook({ req }: Session): Promise<Response> {
  const { provider } = optionsOf(req).payments!
  const notice = await provider.readWebhook(await readBytes(req), req.headers)
  if (!notice)
    throw invalid('signature', 'The signature is missing, wrong or too old.', 'invalid_signature')
  const { charge, checkout, isDisputed, reference } = notice

  if (checkout) {
    const [known] = await findMoney(req, { providerId: { equals: checkout } })
    const payment = known ?? (reference ? await findOne(req, reference) : undefined)
    if (payment?.type === 'payment') await reconcile(req, payment)
  }
  for (const payment of charge ? await findMoney(req, { charge: { equals: charge } }) : []) {
    await syncRefunds(req, payment)
    const failure = say(req, 'paymentDisputed')
    if (isDisputed && payment.failure !== failure) {
      await withMoney(req, moneyLock(payment), payment.id, (its, scope, row) =>
        changeMoney(its, scope, row, { failure, needsAttention: true }),
      )
    }
  }
  return Response.json({ received: true })
}
