import { isKnownToken, TOKEN_FIELDS } from './knownTokens.js'
import { mapTexts } from './mapTexts.js'

const HIDDEN = '[hidden]'

/** A guest's or a hold's token is a UUID, and a feed's is 48 hex digits. */
const SHAPE = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{48}/gi

/** A token's field, column, parameter or address, in JSON, SQL or a URL. */
const MENTION = /(?:cancellation|feed|hold)_?token|\/reserve\/feed\/|\btoken\\*["'`]?\s*[:=,)]/i

/** How Drizzle quotes a failed statement's values, in its message and so in its stack. */
const PARAMS = /(?<=\nparams: )[^]*?(?=\n {4}at |$)/g

/**
 * The value itself if it holds no token, else a copy without. Where a token is mentioned, all that
 * looks like one goes, and so do a statement's values. Elsewhere only known tokens go.
 */
export function hideTokens<T>(value: T): T {
  let [isMentioned, isKnown] = [false, false]
  mapTexts(value, (text, key) => {
    isMentioned ||= MENTION.test(`${key}: ${text}`)
    isKnown ||= text.match(SHAPE)?.some(isKnownToken) ?? false
    return text
  })
  if (!isMentioned && !isKnown) return value

  return mapTexts(value, (text, key) => {
    if (!isMentioned) return text.replace(SHAPE, (found) => (isKnownToken(found) ? HIDDEN : found))
    if (key === 'params' || TOKEN_FIELDS.includes(key)) return HIDDEN
    return text.replace(PARAMS, HIDDEN).replace(SHAPE, HIDDEN)
  }) as T
}
