// Amounts are integers in a currency's minor unit, by ISO 4217. `Intl` differs from that for some.

const NO_DECIMALS = 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'.split(' ')
const THREE_DECIMALS = 'BHD IQD JOD KWD LYD OMR TND'.split(' ')

export const decimalsOf = (currency: string): number =>
  NO_DECIMALS.includes(currency) ? 0 : THREE_DECIMALS.includes(currency) ? 3 : 2

/** Rounds the number as it was typed: 1.005 is 101 cents, though in binary it is a little less. */
export const toMinor = (major: number, currency: string): number =>
  Math.round(Number((major * 10 ** decimalsOf(currency)).toPrecision(15)))

export const toMajor = (amount: number, currency: string): number =>
  amount / 10 ** decimalsOf(currency)

/** `amount * part / whole` with no loss on the way, and a half rounded up. */
export const shareOf = (amount: number, part: number, whole: number): number =>
  Number((2n * BigInt(amount) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)))

export const sumOf = (list: { amount: number }[]): number =>
  list.reduce((sum, { amount }) => sum + amount, 0)

/** The ISO 4217 code that is meant, in capitals. */
export function findCurrency(typed: unknown): string | undefined {
  const code = typeof typed === 'string' ? typed.trim().toUpperCase() : ''
  return Intl.supportedValuesOf('currency').includes(code) ? code : undefined
}
