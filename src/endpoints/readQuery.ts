import type { PayloadRequest } from 'payload'

import { assertStorable } from '../booking/input/assertStorable.js'

/** `resources` may be repeated, indexed or separated by commas. For the rest, the last one counts. */
export function readQuery({ searchParams }: PayloadRequest): Record<string, string> {
  const entries = [...searchParams]
  const resources = entries.filter(([key]) => /^resources(\[\d*\])?$/.test(key))
  const query = {
    ...Object.fromEntries(entries),
    resources: resources.map(([, value]) => value).join(),
  }
  assertStorable(query)
  return query
}
