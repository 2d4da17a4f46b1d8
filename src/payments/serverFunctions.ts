import type { Checkout, CheckoutInput, CheckoutStatus } from '../sdk/checkoutTypes.js'
import type { Payment, RecordPaymentInput } from './desk/deskOperations.js'
import type { RefundInput } from './desk/refund.js'

import { expose } from '../booking/expose.js'
import { whenOn } from '../booking/whenOn.js'
import * as settling from './checkout/checkoutStatus.js'
import { startCheckout } from './checkout/startCheckout.js'
import * as desk from './desk/deskOperations.js'
import * as refunds from './desk/refund.js'

export type { Payment, RecordPaymentInput, RefundInput }

/** Holds a slot, and opens a checkout for what is due now. */
export const checkout = expose<CheckoutInput, Checkout>(whenOn('payments', startCheckout))

/** Asks the provider, and books if it is paid. */
export const checkoutStatus = expose<{ token: string }, CheckoutStatus>(
  whenOn('payments', settling.checkoutStatus),
)

export const cancelCheckout = expose<{ token: string }, CheckoutStatus>(
  whenOn('payments', settling.cancelCheckout),
)

export const refund = expose<RefundInput, Payment>(whenOn('payments', refunds.refund))

/** Notes money that was taken at the desk. */
export const recordPayment = expose<RecordPaymentInput, Payment>(
  whenOn('payments', desk.recordPayment),
)
