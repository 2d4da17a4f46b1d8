import { mock } from 'node:test'

import { payloadReserve } from '../../src/index.js'
import { startPayload } from './startPayload.js'

const { database, now, options } = JSON.parse(process.argv[2])
mock.timers.enable({ apis: ['Date'], now })
setInterval(() => mock.timers.tick(5), 5)

let crash = false

/** Dies at the worst moment: the locks are held and the check has passed. */
const crashBeforeWrite = (config) => ({
  ...config,
  db: {
    ...config.db,
    init(args) {
      const adapter = config.db.init(args)
      const create = adapter.create.bind(adapter)
      adapter.create = (each) => (crash ? process.kill(process.pid, 'SIGKILL') : create(each))
      return adapter
    },
  },
})

const { request } = await startPayload(database, {
  adapter: { push: false },
  plugins: [crashBeforeWrite, payloadReserve({ allowGuestBooking: true, ...options })],
})

process.on('message', async (message) => {
  crash = message.crash
  const { bodies, headers } = message
  const answers = await Promise.all(
    bodies.map((body) => request('POST', '/reserve/book', { body, headers })),
  )
  process.send(answers.map(({ body, status }) => ({ body, status })))
})
process.on('disconnect', () => process.exit())
process.send('ready')
