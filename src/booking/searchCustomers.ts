import type { Where } from 'payload'

import { z } from 'zod'

import type { Session } from './Session.js'

import { optionsOf } from '../options/optionsOf.js'
import { fieldsNamed } from '../store/findSettings.js'
import { findVisible } from '../store/findVisible.js'
import { parse, text } from './input/schemas.js'
import { tooLarge } from './Refusal.js'
import { requireStaff } from './Session.js'
import { MAX_SEARCH_LENGTH } from './statedLimits.js'

export const searchSchema = z.object({ q: text })

const SEARCHED = ['firstName', 'lastName', 'name', 'email', 'phone']
const MAX_WORDS = 10
const CANDIDATES = 200
const RESULTS = 20

/** SQLite ignores case in ASCII only, so the usual ways of writing a name are all tried. */
const spellings = (word: string): string[] => [
  ...new Set([word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)]),
]

/** The first customers who have every word of `q` in their name, email or phone number. */
export async function findCustomers(
  { req }: Session,
  q: string,
): Promise<Record<string, unknown>[]> {
  if (q.length > MAX_SEARCH_LENGTH) {
    throw tooLarge('q', `"q" may have at most ${MAX_SEARCH_LENGTH} characters.`)
  }

  const collection = optionsOf(req).slugs.customers
  const fields = req.payload.collections[collection]!.config.flattenedFields.filter(
    ({ name, type }) => SEARCHED.includes(name) && (type === 'text' || type === 'email'),
  ).map(({ name }) => name)

  // SQL takes % and _ for wildcards. The database narrows the search down; the words decide.
  const words = q.toLowerCase().split(/\s+/).filter(Boolean)
  const and = words
    .flatMap((word) => word.split(/[%\\]/).filter(Boolean))
    .slice(0, MAX_WORDS)
    .map((piece): Where => ({
      or: fields.flatMap((field) =>
        spellings(piece).map((contains) => ({ [field]: { contains } })),
      ),
    }))
  const query = {
    limit: CANDIDATES,
    select: fieldsNamed(...fields),
    sort: fields[0],
    where: { and },
  }
  const docs = await findVisible(req, collection, query)

  const matches = (doc: Record<string, unknown>): boolean => {
    const written = fields
      .map((field) => doc[field])
      .join('\n')
      .toLowerCase()
    return words.every((word) => written.includes(word))
  }
  return docs.filter(matches)
}

export async function searchCustomers(
  session: Session,
  input: unknown,
): Promise<Record<string, unknown>[]> {
  requireStaff(session)
  return (await findCustomers(session, parse(searchSchema, input).q)).slice(0, RESULTS)
}
