import { z } from 'zod'

import type { Route } from '../../endpoints/Route.js'
import type { Checkout, CheckoutStatus } from '../../sdk/checkoutTypes.js'
import type { Payment } from '../desk/deskOperations.js'
import type { PaymentProvider } from '../types.js'

import { optional, text as typed } from '../../booking/input/schemas.js'
import { bookSchema } from '../../booking/reservations/book.js'
import { balance, id, reservation } from '../../endpoints/openapi/publicAnswers.js'
import { cancelCheckout, checkoutStatus, tokenSchema } from '../checkout/checkoutStatus.js'
import { startCheckout } from '../checkout/startCheckout.js'
import {
  dismissProblem,
  dismissSchema,
  ledgerSchema,
  readLedger,
  recordPayment,
  recordSchema,
} from '../desk/deskOperations.js'
import { refund, refundSchema } from '../desk/refund.js'
import { receiveWebhook } from '../receiveWebhook.js'

const [text, instant] = [z.string(), z.iso.datetime()]

const checkout = z.object({
  id: text,
  expiresAt: instant,
  token: text,
  url: text,
}) satisfies z.ZodType<Checkout>

const status = z.object({
  balance: balance.optional(),
  reservation: reservation.optional(),
  status: z.enum(['open', 'processing', 'paid', 'refunded', 'expired', 'failed']),
  url: text.optional(),
}) satisfies z.ZodType<CheckoutStatus>

const payment = z.object({
  id: text,
  type: z.enum(['payment', 'refund']),
  amount: z.int(),
  createdAt: instant,
  currency: text,
  failure: text.nullable(),
  provider: text,
  reservation: id.nullable(),
  status: z.enum(['pending', 'succeeded', 'failed', 'expired']),
}) satisfies z.ZodType<Payment>

const byToken = { answer: status, input: tokenSchema, method: 'post' } as const
const byStaff = { answer: payment, method: 'post', staff: true } as const

export const paymentRoutes = ({ name }: PaymentProvider): Route[] => [
  {
    name: 'checkout',
    answer: checkout,
    counted: 'named guest',
    input: bookSchema.extend({ id: optional(typed), token: optional(typed) }),
    method: 'post',
    operation: startCheckout,
    path: '/checkout',
    status: 201,
    summary: 'Hold a slot, or take a waitlist offer, and open a checkout for it',
  },
  {
    ...byToken,
    name: 'checkoutStatus',
    operation: checkoutStatus,
    path: '/checkout/status',
    summary: 'Ask the provider, and book if it is paid',
  },
  {
    ...byToken,
    name: 'cancelCheckout',
    operation: cancelCheckout,
    path: '/checkout/cancel',
    summary: 'Close an unpaid checkout, and free its slot',
  },
  {
    name: 'paymentWebhook',
    mediaType: 'application/json',
    method: 'post',
    path: `/payments/${name}/webhook`,
    respond: receiveWebhook,
    summary: 'Where the payment provider reports',
  },
  {
    ...byStaff,
    name: 'refund',
    input: refundSchema,
    operation: refund,
    path: '/refund',
    summary: 'Give money back',
  },
  {
    ...byStaff,
    name: 'recordPayment',
    input: recordSchema,
    operation: recordPayment,
    path: '/payments/desk',
    status: 201,
    summary: 'Note money that was taken at the desk',
  },
  {
    ...byStaff,
    name: 'dismissProblem',
    input: dismissSchema,
    operation: dismissProblem,
    path: '/payments/dismiss',
    summary: 'Take a failed refund or a dispute off the calendar',
  },
  {
    name: 'payments',
    answer: z.object({ balance: balance.optional(), payments: z.array(payment) }),
    input: ledgerSchema,
    method: 'get',
    operation: readLedger,
    path: '/payments',
    staff: true,
    summary: "A booking's balance, payments and refunds",
  },
]
