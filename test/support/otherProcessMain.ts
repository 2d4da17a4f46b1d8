import { mock } from 'node:test'

import { stripe } from '../../src/exports/stripe.js'
import { payloadReserve } from '../../src/index.js'
import { startPayload } from './startPayload.js'

const { database, now, options } = JSON.parse(process.argv[2])
if (options.payments) options.payments.provider = stripe(options.payments.provider)
mock.timers.enable({ apis: ['Date'], now })
setInterval(() => mock.timers.tick(5), 5)

let crashAt: string | undefined
let crashAfter = Infinity

/** Dies at the worst moment: the locks are held and the checks have passed. */
const crashBeforeWrite = (config) => ({
  ...config,
  db: {
    ...config.db,
    init(args) {
      const adapter = config.db.init(args)
      for (const method of ['create', 'updateOne']) {
        const write = adapter[method]
        adapter[method] = async function (each) {
          if (method === 'create' && each.collection === crashAt)
            process.kill(process.pid, 'SIGKILL')
          const row = await write.call(this, each)
          if (each.collection === 'reservations' && --crashAfter === 0)
            process.kill(process.pid, 'SIGKILL')
          return row
        }
      }
      return adapter
    },
  },
})

const { flush, request } = await startPayload(database, {
  adapter: { push: false },
  plugins: [
    crashBeforeWrite,
    payloadReserve({ allowGuestBooking: true, jobs: { autoRun: false }, ...options }),
  ],
})

process.on('message', async (message) => {
  crashAt = message.crashAt
  crashAfter = message.crashAfter ?? Infinity
  const { bodies = [], headers, oneByOne, paths = [] } = message
  if (message.flush) await flush()
  const answers = await Promise.all(
    bodies.map(async (sent, index) => {
      const { body, status } = await request(
        'POST',
        `/reserve${paths[index] ?? paths[0] ?? '/book'}`,
        { body: sent, headers },
      )
      if (oneByOne) process.send({ body, status })
      return { body, status }
    }),
  )
  if (!oneByOne) process.send(answers)
})
process.on('disconnect', () => process.exit())
process.send('ready')
