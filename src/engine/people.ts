// People write their own names, numbers and addresses in many ways. These make them comparable.

const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code))

/** Unicode keeps each script's digits in a run that begins with its zero. */
function valueOf(digit: string): string {
  const code = digit.codePointAt(0)!
  let zero = code
  while (isDigit(zero - 1)) zero--
  return String((code - zero) % 10)
}

/** With the digits of any script as 0 to 9, and without marks of writing direction. */
export const withPlainDigits = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?![0-9])\p{Nd}/gu, valueOf)

/** Letters that Unicode does not take apart, and Arabic forms of Persian ones. */
const PLAIN: Record<string, string> = {
  æ: 'ae',
  đ: 'd',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  ς: 'σ',
  ك: 'ک',
  ي: 'ی',
}

/** For searching: no case, accents or script of digits. */
export const folded = (text: string): string =>
  withPlainDigits(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u064b-\u065f]/g, '')
    .normalize('NFC')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter)

/** In lower case, with an international domain in its ASCII form. */
export function emailKeyOf(email?: null | string): string | undefined {
  const [, name, domain = ''] =
    /^(.+)@([^@]+)$/s.exec(
      withPlainDigits(email ?? '')
        .trim()
        .toLowerCase(),
    ) ?? []
  if (!name) return undefined
  const isInternational = /\P{ASCII}/u.test(domain) && !/[\s/:?#\\]/.test(domain)
  return `${name}@${(isInternational && URL.parse(`http://${domain}`)?.hostname) || domain}`
}

/** The digits, after a plus if they begin with a country's code, and else without the leading 0. */
export function phoneKeyOf(phone?: null | string): string | undefined {
  const typed = withPlainDigits(phone ?? '')
    .replace('(0)', '')
    .replace(/[^\d+]/g, '')
  const digits = typed.replaceAll('+', '').replace(/^0+(?=\d)/, '')
  return digits ? (/^(\+|00)/.test(typed) ? `+${digits}` : digits) : undefined
}

/** What all ways of writing one number have in common, for looking it up. */
export const phoneTailOf = (key: string): string => key.replace('+', '').slice(-7)

/** Whether two keys can be one number. A national one does not say in which country it is. */
export function samePhone(a?: null | string, b?: null | string): boolean {
  if (!a || !b) return false
  if (a.startsWith('+') && b.startsWith('+')) return a === b
  const [short = '', long = ''] = [a, b]
    .map((key) => key.replace('+', ''))
    .sort((x, y) => x.length - y.length)
  if (short.length < 7) return short === long
  return long.length - short.length <= 3 && long.endsWith(short.slice(-10))
}
