import { once } from 'node:events'
import net from 'node:net'

const BACKEND_KEY = Buffer.from([0x4b, 0, 0, 0, 12])

/**
 * Stands between an app and its database, as a load balancer does during a failover. With
 * `asPooler` it greets its clients with a process id of its own, as Postgres's poolers do.
 */
export async function startProxy(url: string, { asPooler = false } = {}) {
  const sent: string[] = []
  const target = new URL(url)
  const links = new Set<{ client: net.Socket; server: net.Socket }>()
  const proxy = net.createServer((client) => {
    const link = { client, server: net.connect(Number(target.port), target.hostname) }
    links.add(link)
    let isGreeted = !asPooler
    link.server.on('data', (data: Buffer) => {
      const at = isGreeted ? -1 : data.indexOf(BACKEND_KEY)
      if (at >= 0) data.writeInt32BE(1, at + BACKEND_KEY.length)
      isGreeted ||= at >= 0
    })
    client.on('data', (data) => sent.push(data.toString('latin1')))
    client.pipe(link.server).pipe(client)
    for (const socket of [client, link.server]) socket.on('error', () => {})
    client.on('close', () => links.delete(link) && link.server.destroy())
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')

  return {
    /** The open connections die, and the app finds out only when it next writes to one. */
    failOver() {
      for (const { client, server } of links) {
        server.unpipe(client)
        client.unpipe(server)
        server.destroy()
        client.once('data', () => client.resetAndDestroy()).resume()
      }
    },
    sent,
    stop() {
      for (const { client } of links) client.destroy()
      proxy.close()
    },
    url: Object.assign(new URL(url), { port: proxy.address().port }).href,
  }
}
