import ipaddr from 'ipaddr.js'

export const bareHost = ({ hostname }: URL): string => hostname.replace(/^\[|\]$|\.$/g, '')

/** An entry is a host, for all its ports, or a host and a port. */
export function isAllowed(url: URL, allowHosts: string[]): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80')
  return allowHosts.some((entry) => {
    const named = URL.parse(`http://${entry}`)
    const itsPort = /:(\d+)$/.exec(entry)?.[1] ?? port
    return named !== null && bareHost(named) === bareHost(url) && itsPort === port
  })
}

/** Not private, loopback, link-local or reserved, and no IPv6 form that can carry such an address. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false
  const parsed = ipaddr.process(address)
  const isGlobal = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'))
  return isGlobal && parsed.range() === 'unicast'
}

/** Services whose accounts live on other hosts than the one that people type. */
const SERVICES = ['fastmail.com', 'icloud.com', 'icloud.com.cn', 'messagingengine.com']

const isWithin = (host: string, domain: string): boolean => `.${host}`.endsWith(`.${domain}`)

/** Whether a password that was given for `home` may go to `url`. */
export function mayGetPassword(url: URL, home: URL, allowHosts: string[]): boolean {
  const domain = SERVICES.find((each) => isWithin(bareHost(home), each)) ?? bareHost(home)
  return (
    isWithin(bareHost(url), domain) && (url.protocol === 'https:' || isAllowed(url, allowHosts))
  )
}
