import { z } from 'zod'

import { parseDay } from '../../engine/time/day.js'
import { Zone } from '../../engine/time/Zone.js'
import { invalid, Refusal } from '../Refusal.js'
import { isBlank } from './readValues.js'

/** The message for a value that is missing or of the wrong kind. */
export const expected =
  (what: string) =>
  ({ input }: { input?: unknown }): string =>
    isBlank(input) ? 'is required' : `must be ${what}`

/** Forms and query strings send an empty text or null for what is left out. */
export const optional = <T extends z.ZodType>(
  schema: T,
): z.ZodOptional<z.ZodType<undefined | z.output<T>, null | z.input<T>>> =>
  z
    .preprocess(
      (value: null | z.input<T>) => (isBlank(value) ? undefined : value),
      schema.optional(),
    )
    .optional()

export const text = z.string({ error: expected('a text') })

export const id = z.union([z.number(), text.trim().min(1, 'is required')], {
  error: expected('an id'),
})

/** It is read once the resource, and so its zone, is known. */
export const dateTime = z.union([z.date(), text], {
  error: expected('a date and time, such as "2030-06-11T10:00"'),
})

export const count = z
  .union([z.number(), text], { error: expected('a number') })
  .transform(Number)
  .pipe(z.int('must be a whole number').min(1, 'must be 1 or more').max(1e6, 'is too large'))

export const flag = z.union([z.boolean(), z.stringbool()], { error: expected('true or false') })

/** Reads a text with `read`, which returns undefined for one that it cannot read. */
export const textAs = <T>(
  read: (value: string) => T | undefined,
  what: string,
): z.ZodType<T, string> =>
  z.string({ error: expected(what) }).transform((value, context) => {
    const result = read(value)
    if (result === undefined) context.addIssue(`must be ${what}`)
    return result as T
  })

export const day = textAs(parseDay, 'a date that exists, written as YYYY-MM-DD')

export const zone = textAs((name) => Zone.find(name), 'an IANA time zone, such as Europe/Berlin')

export function parse<T extends z.ZodType>(schema: T, input: unknown): z.output<T> {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw invalid('body', 'The request must be a JSON object.')
  }
  const result = schema.safeParse(input)
  if (result.success) return result.data

  const [first, ...more] = result.error.issues.slice(0, 20).map((issue) => {
    const isUnknown = issue.code === 'unrecognized_keys'
    const field = [...issue.path, ...(isUnknown ? issue.keys.slice(0, 1) : [])].join('.')
    return { field, message: `"${field}" ${isUnknown ? 'is not a known setting' : issue.message}.` }
  })
  throw new Refusal({ ...first!, code: 'invalid_input', more, status: 400 })
}
