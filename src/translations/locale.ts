/** Two of Payload's codes for Serbian are not language tags. */
export const localeOf = (language: string): string =>
  ({ rs: 'sr', 'rs-latin': 'sr-Latn' })[language] ?? language

export const directionOf = (locale: string): 'ltr' | 'rtl' =>
  /^(ar|fa|he|ur)\b/.test(locale) ? 'rtl' : 'ltr'
