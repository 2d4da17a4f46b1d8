export { stripe, type StripeConfig } from '../payments/stripe/stripe.js'
