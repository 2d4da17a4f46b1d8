import { isIP } from 'node:net'

import { OptionError } from '../../../options/OptionError.js'
import { CalendarError } from '../../CalendarError.js'

export type NetworkConfig = {
  /** The private hosts that may be reached, each as `host` or `host:port`. */
  allowHosts?: string[]
}

export function readAllowHosts(provider: string, { allowHosts = [] }: NetworkConfig): string[] {
  const isHost = (each: unknown): boolean =>
    typeof each === 'string' &&
    (isIP(each) > 0 || (!/[\s/*@]/.test(each) && URL.canParse(`http://${each}`)))
  if (!Array.isArray(allowHosts) || !allowHosts.every(isHost)) {
    throw new OptionError(
      `${provider}({ allowHosts })`,
      'must be a list of hosts, such as ["cloud.lan", "10.0.0.5:8443"]',
    )
  }
  return allowHosts.map((each) => (isIP(each) === 6 ? `[${each}]` : each))
}

/** An address as it is pasted: perhaps in quotes, as `webcal:`, or with no scheme. */
export function readAddress(typed: string): URL {
  const text = typed.replace(/^[\s"'<]+|[\s"'>]+$/g, '').replace(/^webcals?:/i, 'https:')
  const url = URL.parse(/^[a-z][a-z\d+.-]*:(?!\d)/i.test(text) ? text : `https://${text}`)
  if (url && /^https?:$/.test(url.protocol)) return url
  throw new CalendarError('This is not a web address. It begins with https:// or webcal://.')
}
