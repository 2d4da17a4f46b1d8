import { z } from 'zod'

// What options are checked with. Each message completes the sentence: option "name" ...

type Optionals<Shape extends z.ZodRawShape> = z.ZodObject<
  { -readonly [Key in keyof Shape]: z.ZodOptional<Shape[Key]> },
  z.core.$strict
>

export function object<Shape extends z.ZodRawShape>(shape: Shape): Optionals<Shape> {
  const known = Object.keys(shape).join(', ')
  return z
    .strictObject(shape, {
      error: ({ code }) =>
        code === 'unrecognized_keys'
          ? `is not known. Remove it, or use one of: ${known}`
          : 'must be an object',
    })
    .partial()
}

export const each = (keys: string[], value: z.ZodType): z.ZodType =>
  object(Object.fromEntries(keys.map((key) => [key, value])))

export const is = (test: (value: unknown) => boolean, error: string): z.ZodType =>
  z.custom(test, { error })

export const flag = z.boolean('must be true or false')
export const func = is((value) => typeof value === 'function', 'must be a function')
export const name = z.string('must be a text').min(1, 'must not be empty')
export const names = z
  .array(name, 'must be a list of texts')
  .refine((list) => new Set(list).size === list.length, 'must not list anything twice')
export const choices = names.min(1, 'must list at least one')
export const number = (unit: string, least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType =>
  is(
    (value) => typeof value === 'number' && value >= least && value <= most,
    `must be a number of ${unit}, ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `${least} or more`}`,
  )

export const webAddress = is((value) => {
  const url = typeof value === 'string' ? URL.parse(value) : null
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password
}, 'must be an http or https address, with no user name or password in it')
