import 'next/dist/server/node-environment-baseline.js'

import { resendAdapter } from '@payloadcms/email-resend'
import { AfterContext } from 'next/dist/server/after/after-context.js'
import { workAsyncStorage } from 'next/dist/server/app-render/work-async-storage.external.js'
import { workUnitAsyncStorage } from 'next/dist/server/app-render/work-unit-async-storage.external.js'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'

import { loadAfter } from '../../src/events/inBackground.js'
import { serve } from '../fakes/serve.js'
import { eventually, minutesLater, useApp } from '../support/useApp.js'

const resend = { accepted: [], perSecond: Infinity, refusals: 0, stalled: [], stalls: 0 }
const { close, origin } = await serve(async ({ body }, response) => {
  if (resend.stalls-- > 0) {
    await new Promise((resolve) => resend.stalled.push(resolve))
    return response.writeHead(500).end()
  }
  const recent = resend.accepted.filter(({ at }) => performance.now() - at < 1000)
  if (recent.length < resend.perSecond) {
    resend.accepted.push({ ...JSON.parse(body), at: performance.now() })
    return response.end('{"id":"1"}')
  }
  resend.refusals++
  response
    .writeHead(429)
    .end('{"statusCode":429,"name":"rate_limit_exceeded","message":"Too many"}')
})

// The adapter has no setting for its address.
const { fetch } = globalThis
beforeAll(
  () =>
    void vi.stubGlobal('fetch', (url, init) => fetch(new URL(new URL(url).pathname, origin), init)),
)
const app = useApp(
  { notifications: true },
  {
    email: resendAdapter({
      apiKey: 'key',
      defaultFromAddress: 'desk@example.com',
      defaultFromName: 'Desk',
    }),
  },
)
afterAll(() => (close(), vi.unstubAllGlobals()))

const sentTo = ({ guest }) => resend.accepted.filter(({ to }) => to.includes(guest.email))

it('pauses for a rate limit, and sends every reminder in one run at its first attempt', async () => {
  const offer = await app.offer({}, { quantity: 20 })
  const bookings = []
  for (let i = 0; i < 16; i++)
    bookings.push(
      await app.reserve(
        { ...offer, startTime: '2029-12-04T10:00Z', status: 'confirmed' },
        { context: { allowConfirmedOnCreate: true } },
      ),
    )
  await app.flush()
  Object.assign(resend, { accepted: [], perSecond: 5 })
  vi.setSystemTime('2029-12-03T10:01Z')
  await app.runJobs()
  resend.perSecond = Infinity

  expect(resend.refusals).toBeGreaterThan(0)
  for (const booking of bookings) {
    expect(sentTo(booking)).toMatchObject([{ attachments: [{ filename: 'booking.ics' }] }])
    expect((await app.deliveries(booking.id)).at(-1)).toMatchObject({
      attempts: 1,
      state: 'delivered',
      topic: 'email.reminder',
    })
  }
})

it("hands the work after an answer to Next's after()", async () => {
  vi.stubEnv('NEXT_RUNTIME', 'nodejs')
  await loadAfter()
  vi.unstubAllEnvs()
  const [offer, guest, awaited] = [await app.offer(), app.guest(), []]
  const afterContext = new AfterContext({ onClose() {}, waitUntil: (work) => awaited.push(work) })
  await workAsyncStorage.run({ afterContext }, () =>
    workUnitAsyncStorage.run({ phase: 'action', type: 'request' }, () =>
      app.book({ ...offer, guest, startTime: '2030-06-11T10:00Z' }),
    ),
  )
  expect(awaited).toHaveLength(1)
  await Promise.all(awaited)
  expect(sentTo({ guest })).toHaveLength(1)
})

it("lets a frozen attempt's late failure undo nothing", async () => {
  resend.stalls = 1
  const { id } = await app.reserve({ ...(await app.offer()), startTime: '2030-06-11T10:00Z' })
  await eventually(() => expect(resend.stalled).toHaveLength(1))
  const [claimed] = await app.deliveries(id)
  minutesLater(1.2)
  expect(Date.parse(claimed.dueAt)).toBeLessThan(Date.now())
  // As another process leaves it, which has taken it over.
  await app.payload.db.updateOne({
    collection: 'reservation-deliveries',
    data: { attempts: 2, state: 'delivered' },
    id: claimed.id,
  })
  resend.stalled.pop()()
  await app.flush()
  expect(await app.deliveries(id)).toMatchObject([{ state: 'delivered' }])
})
