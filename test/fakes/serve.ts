import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'

export type Incoming = Pick<IncomingMessage, 'headers' | 'method'> & { body: string; url: URL }

/** An HTTP server on a free loopback port. */
export async function serve(handle: (request: Incoming, response: ServerResponse) => unknown) {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined)
    if (body === undefined) return
    const { headers, method } = request
    await handle({ body, headers, method, url: new URL(request.url, origin) }, response)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

  function close() {
    server.closeAllConnections()
    server.close()
  }
  return { close, origin }
}
