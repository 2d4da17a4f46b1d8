import { decimalsOf, toMinor } from '../../engine/money.js'

/** Where Stripe counts a currency in other units than ISO 4217 does. */
const DECIMALS: Partial<Record<string, number>> = { ISK: 2, MGA: 0, UGX: 2 }

/** In major units. They follow the account's own currency, so in any other Stripe may still refuse. */
const LEAST: Partial<Record<string, number>> = {
  AUD: 0.5,
  CAD: 0.5,
  CHF: 0.5,
  EUR: 0.5,
  GBP: 0.3,
  HUF: 175,
  JPY: 50,
  NOK: 3,
  SEK: 3,
  USD: 0.5,
}

const shift = (amount: number, places: number): number => Math.round(amount * 10 ** places)

const extraPlaces = (currency: string): number =>
  (DECIMALS[currency] ?? decimalsOf(currency)) - decimalsOf(currency)

export const toStripe = (amount: number, currency: string): number =>
  shift(amount, extraPlaces(currency))

export const fromStripe = (amount: number, currency: string): number =>
  shift(amount, -extraPlaces(currency))

/** With three decimals, the last must be 0. */
export function limitsOf(currency: string): { least: number; step: number } {
  const step = decimalsOf(currency) === 3 ? 10 : 10 ** Math.max(-extraPlaces(currency), 0)
  return { least: Math.max(toMinor(LEAST[currency] ?? 0, currency), step), step }
}
