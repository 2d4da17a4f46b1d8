import { z } from 'zod'

import { flag, func, name, number, object, webAddress } from '../../options/optionSchemas.js'

const provider = z
  .looseObject(
    {
      connect: func.optional(),
      consentUrl: func.optional(),
      name: name.regex(/^[a-z\d-]+$/, 'must be in lower case'),
      open: func,
      signIn: func.optional(),
    },
    'must be a provider, such as google({ clientId, clientSecret })',
  )
  .refine(
    ({ connect, consentUrl, signIn }) => signIn ?? (connect && consentUrl),
    'must have "connect" and "consentUrl", or "signIn"',
  )

export const optionSchema = object({
  days: number('days', 1, 1800),
  intervalMinutes: number('minutes', 1),
  push: flag,
  returnUrl: z.union(
    [webAddress, name.regex(/^\/(?![/\\])/)],
    'must be an http or https address, or a path',
  ),
}).extend({
  providers: z
    .array(provider, 'must be a list, such as [google({ clientId, clientSecret })]')
    .min(1, 'must list at least one')
    .refine(
      (list) => new Set(list.map((each) => each.name)).size === list.length,
      'has one provider twice',
    ),
})
