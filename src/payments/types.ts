// Every amount here is an integer in minor units by ISO 4217, and every currency is in capitals.

export type CheckoutRequest = {
  amount: number
  currency: string
  /** What is paid for, in plain text. */
  description: string
  email?: string
  expiresAt: string
  /** The same key always comes with the same request, and must make one checkout. */
  key: string
  /** The payment's id. */
  reference: string
  /** Where the payer goes afterwards, whether or not they have paid. */
  returnUrl: string
}

export type ProviderCheckout =
  | { amount: number; charge: string; currency: string; status: 'paid' }
  | { status: 'expired' | 'failed' | 'open' | 'processing' }

export type RefundRequest = {
  amount: number
  /** Counts from 0. Before each, `listRefunds` has shown no refund with this `reference`. */
  attempt: number
  charge: string
  currency: string
  /** The refund's id. */
  reference: string
}

export type ProviderRefund = {
  amount: number
  /** Why it has failed, for staff. */
  failure?: string
  /** Unset for one that was refused outright. */
  id?: string
  /** Unset for one that was made at the provider. */
  reference?: string
  status: 'failed' | 'pending' | 'succeeded'
}

/** What a webhook is about. It only prompts the plugin to ask. */
export type ProviderNotice = {
  charge?: string
  checkout?: string
  isDisputed?: boolean
  reference?: string
}

/** A hosted checkout. A method that cannot tell what has happened rejects, and is called again. */
export type PaymentProvider = {
  /** Makes it unpayable, unless it has been paid. */
  closeCheckout: (id: string) => Promise<void>
  createCheckout: (request: CheckoutRequest) => Promise<{ id: string; url: string }>
  /** The least that it can charge, and what each amount must be a multiple of. Unset: 1 and 1. */
  limitsOf?: (currency: string) => { least: number; step: number }
  listRefunds: (charge: string) => Promise<ProviderRefund[]>
  /** Runs at start-up, so that a missing SDK shows then. */
  load?: () => Promise<unknown>
  /** It is stored with each payment, and is part of the webhook's path. */
  name: string
  readCheckout: (id: string) => Promise<ProviderCheckout>
  /** Undefined unless the provider has signed it. */
  readWebhook: (body: Buffer, headers: Headers) => Promise<ProviderNotice | undefined>
  refund: (request: RefundRequest) => Promise<ProviderRefund>
}

export type PaymentsConfig = {
  provider: PaymentProvider
  /** Your page with the widget. The payer comes back to it with `#checkout=` and their token. */
  returnUrl: string
}

declare module '../options/types.js' {
  interface FeatureOptions {
    /** Takes deposits and full payments for the services that ask for them. It needs `currency`. */
    payments?: PaymentsConfig
  }
}

declare module '../options/collectionNames.js' {
  interface FeatureCollections {
    payments: true
  }
}
