import { once } from 'node:events'
import net from 'node:net'

/** Stands between an app and its database, as a load balancer does during a failover. */
export async function startProxy(url: string) {
  const target = new URL(url)
  const links = new Set<{ client: net.Socket; server: net.Socket }>()
  const proxy = net.createServer((client) => {
    const link = { client, server: net.connect(Number(target.port), target.hostname) }
    links.add(link)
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
    stop() {
      for (const { client } of links) client.destroy()
      proxy.close()
    },
    url: Object.assign(new URL(url), { port: proxy.address().port }).href,
  }
}
