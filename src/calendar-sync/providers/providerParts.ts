import { SECOND } from '../../engine/time/units.js'
import { OptionError } from '../../options/OptionError.js'
import { CalendarError } from '../CalendarError.js'

// What the built-in providers have in common.

export const REQUEST_TIMEOUT = 15 * SECOND
const MAX_PAGES = 1000

export function requireClient(provider: string, config: object | undefined): void {
  for (const name of ['clientId', 'clientSecret']) {
    const value: unknown = config && Reflect.get(config, name)
    if (typeof value === 'string' && value.trim()) continue
    throw new OptionError(
      `${provider}({ ${name} })`,
      'is missing. Is its environment variable set?',
    )
  }
}

/** On Node 20, `AbortSignal.any` lets its signals be collected. Here the timer keeps them. */
export function forOneRequest(signal: AbortSignal, limit: number = REQUEST_TIMEOUT): AbortSignal {
  const timeout = new AbortController()
  const either = AbortSignal.any([signal, timeout.signal])
  setTimeout(() => either.aborted || timeout.abort(), limit).unref()
  return either
}

/** A page can be empty and still have another after it, and pages have been known never to end. */
export async function readPages<Item>(
  read: (cursor?: string) => Promise<{ items?: Item[]; next?: null | string }>,
): Promise<Item[]> {
  const all: Item[] = []
  let cursor: string | undefined
  for (let count = 0; count < MAX_PAGES; count++) {
    const { items = [], next } = await read(cursor)
    all.push(...items)
    if (!next) return all
    cursor = next
  }
  throw new CalendarError(`The calendar went on for more than ${MAX_PAGES} pages.`)
}

/** A provider's code for an error, which is safe to show. */
export const asCode = (value: unknown): string =>
  typeof value === 'string' && /^[\w.-]{1,60}$/.test(value) ? value : ''

export const secondsToWait = (header: null | string | undefined): number | undefined =>
  Number(header) * SECOND || undefined
