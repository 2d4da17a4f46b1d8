import type { PayloadRequest, Where } from 'payload'

import type { GuestFields, ReservationRow } from '../rows.js'

import { folded, phoneKeyOf, phoneTailOf, withPlainDigits } from '../../engine/people.js'
import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { textOf } from '../details/nameOf.js'
import { findRows } from '../reading/findRows.js'
import { fillRows } from '../writing/fillRows.js'

const KEY_BYTES = 24

/** In digits alone, which every database sorts alike whatever its language. */
const toKey = (word = ''): string =>
  [...Buffer.from(word).subarray(0, KEY_BYTES)]
    .map((byte) => String(byte).padStart(3, '0'))
    .join('')

export const wordsOf = (text: string): string[] =>
  folded(text)
    .replace(/['’]/g, '')
    .split(/[\s,-]+/)
    .filter(Boolean)

/** The first and the last word of a guest's name each have an index. */
export const NAME_KEYS = ['reserveFirstWord', 'reserveLastWord'] as const

export const beginsWith = (key: (typeof NAME_KEYS)[number], word: string): Where => ({
  and: [
    { [key]: { greater_than_equal: toKey(word) } },
    { [key]: { less_than: `${toKey(word)}9` } },
  ],
})

/** A whole first name, and the beginning of a last one. The two have an index together. */
export const isNamed = (first: string, last: string): Where => ({
  and: [{ [NAME_KEYS[0]]: { equals: toKey(first) } }, beginsWith(NAME_KEYS[1], last)],
})

/** What a guest's booking is found by. None is left unset, which marks a row that has yet to get them. */
export function searchFieldsOf(
  guest?: GuestFields | null,
): Record<(typeof NAME_KEYS)[number] | 'reserveSearch', string> {
  const [name, email, phone] = [guest?.name, guest?.email, guest?.phone].map(
    (each) => textOf(each) ?? '',
  ) as [string, string, string]
  const words = wordsOf(name)
  return {
    reserveFirstWord: toKey(words[0]) || '0',
    reserveLastWord: toKey(words.at(-1)) || '0',
    reserveSearch: [...words, ...wordsOf(email), withPlainDigits(phone).replace(/\D/g, '')]
      .join(' ')
      .trim(),
  }
}

export const WITHOUT_KEYS: Where = { reserveFirstWord: { equals: null } }

const BATCH = 250

/** Gives some older bookings their keys, and says whether there may be more. */
export async function fillSearchKeys(req: PayloadRequest): Promise<boolean> {
  const collection = optionsOf(req).slugs.reservations
  const rows = await findRows<ReservationRow>(req, collection, {
    limit: BATCH,
    select: { guest: true, phoneTail: true },
    sort: [`-${NAME_KEYS[0]}`, '-createdAt'],
    trash: true,
    where: WITHOUT_KEYS,
  })
  const keys = await mapPaced(rows, ({ guest, id, phoneTail }) => {
    const phone = phoneTail ? undefined : phoneKeyOf(guest?.phone)
    return [
      id,
      {
        ...searchFieldsOf(guest),
        ...(phone && { phoneKey: phone, phoneTail: phoneTailOf(phone) }),
      },
    ] as const
  })
  await fillRows(req, collection, NAME_KEYS[0], new Map(keys))
  return rows.length === BATCH
}
