import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

import { payloadReserve } from '../../src/index.js'
import { startPayload } from '../support/startPayload.js'

const { database, options } = JSON.parse(process.argv[2])
const app = await startPayload(database, {
  adapter: { push: false },
  plugins: [payloadReserve(options)],
})

const server = createServer(async (request, response) => {
  const { headers, method, url } = request
  const answer = await app.fetch(`http://localhost${url}`, {
    body: method === 'POST' ? await buffer(request) : undefined,
    headers,
    method,
  })
  response.writeHead(answer.status, { 'content-type': 'application/json' }).end(await answer.text())
})
await once(server.listen(0, '127.0.0.1'), 'listening')

process.on('message', () => (globalThis.gc(), process.send(process.memoryUsage().heapUsed)))
process.on('disconnect', () => process.exit())
process.send(`http://127.0.0.1:${server.address().port}`)
