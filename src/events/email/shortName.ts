const MAX_LENGTH = 60

/** More than this could be a phone number, which mail apps turn into a link. */
const MAX_DIGITS = 4

/** Control and invisible characters, but for the two joiners that Persian and Indic names need. */
const UNSEEN = /(?![\u200c\u200d])[\p{Cc}\p{Cf}]/gu

/** As in `Dr.Lee` and `J.R.`, which are no addresses. */
const ABBREVIATION = /(?<=^|\.)(\p{Lu}\p{Ll}{0,3})\.(?=\p{Lu}(?:\p{Ll}|\.))/gu

const LINK = /[@/\\]|:\S|[.。]\S/u

/** Enough of a name to greet someone by, and nothing that a mail app would make a link of. */
export function shortName(name: string): string {
  const words = name
    .slice(0, 10 * MAX_LENGTH)
    .split(/\s+/)
    .flatMap((word) => word.replace(UNSEEN, '').replace(ABBREVIATION, '$1. ').split(' '))
    .filter((word) => word && !LINK.test(word.normalize('NFKC')))
  const mayBePhone = (words.join('').match(/\p{N}/gu)?.length ?? 0) > MAX_DIGITS
  const kept = words.filter((word) => !mayBePhone || !/\p{N}/u.test(word))
  return [...kept.join(' ')].slice(0, MAX_LENGTH).join('').trim().toWellFormed()
}
