import type { Quote } from '../../engine/prices.js'

/** `dueNow` is what a customer or guest must pay to book. */
export type QuoteAnswer = Quote & { dueNow: number }
