import { afterAll, beforeAll, beforeEach, inject, vi } from 'vitest'

import { payloadReserve } from '../../src/index.js'
import { createDatabase, removeFiles } from './createDatabase.js'
import type { Setup } from './setups.js'
import { startPayload } from './startPayload.js'
import { weekly } from './weekly.js'

export const setup = inject('setup' as never) as Setup

export const NOW = '2029-12-01T08:00:00Z'

export { weekly }

export const minutesLater = (minutes: number) => vi.setSystemTime(Date.now() + minutes * 60_000)

/** Waits for something that nothing in the test sets off. */
export const eventually = (check: () => unknown) =>
  vi.waitFor(check, { interval: 20, timeout: 20_000 })

/** The UTC `HH:mm` of each slot's start. */
export const clocks = (slots: { start: string }[]) => slots.map(({ start }) => start.slice(11, 16))

/** How many answers had each status. */
export function tally(answers: { status: number | string }[]) {
  const counts = {}
  for (const { status } of answers) counts[status] = (counts[status] ?? 0) + 1
  return counts
}

/** The paths of the `ValidationError` that a Local API call is refused with. */
export async function refusedAt(call: Promise<unknown>) {
  const error = await call.then(
    () => new Error('The call was not refused.'),
    (thrown) => thrown,
  )
  if (error.name !== 'ValidationError') throw error
  return error.data.errors.map(({ path }) => path)
}

let serial = 0

function helpers(running: Awaited<ReturnType<typeof startPayload>>) {
  const { payload, request } = running
  const create = (collection, data, args = {}) =>
    payload.create({ collection, data, depth: 0, ...args })
  const query = (params) =>
    new URLSearchParams(Object.entries(params).filter(([, value]) => value !== undefined))

  async function signIn(collection: string, data = {}) {
    const login = { email: `person${++serial}@example.com`, password: 'only-for-tests', ...data }
    await create(collection, login)
    const { token, user } = await payload.login({ collection, data: login, depth: 0 })
    return { email: login.email, id: user.id, token, user }
  }

  const app = {
    ...running,
    create,
    get: (path, params = {}, as?) => request('GET', `/reserve${path}?${query(params)}`, { as }),
    post: (path, body, as?, headers?) => request('POST', `/reserve${path}`, { as, body, headers }),
    signIn,
    update: (collection, id, data, args = {}) =>
      payload.update({ collection, data, depth: 0, id, ...args }),

    newCustomer: (data = {}) =>
      signIn('customers', { firstName: 'Test', lastName: 'Customer', ...data }),
    guest: () => ({ email: `guest${++serial}@example.com`, name: 'Guest' }),

    /** A resource for the service, open 09:00-17:00 every day unless `hours` says otherwise. */
    async resourceFor(service, { hours = weekly('09:00-17:00'), ...data } = {}) {
      const { id } = await create('resources', {
        name: 'Resource',
        services: service ? [service] : [],
        ...data,
      })
      if (hours) await create('schedules', { name: 'Hours', recurringSlots: hours, resource: id })
      return id
    },

    /** A new one-hour service with one resource. */
    async offer(serviceData = {}, resourceData = {}) {
      const { id: service } = await create('services', {
        duration: 60,
        name: 'Service',
        ...serviceData,
      })
      return { resource: await app.resourceFor(service, resourceData), service }
    },

    /** `POST /book`, as a new guest if nobody is signed in. */
    book: (data, as?) => app.post('/book', { ...(as ? {} : { guest: app.guest() }), ...data }, as),

    /** A Local API booking, for a new guest unless it names a customer. */
    reserve: (data, args = {}) =>
      create('reservations', { ...(data.customer ? {} : { guest: app.guest() }), ...data }, args),

    async slots(params, as?) {
      const { body, status } = await app.get('/slots', params, as)
      if (status !== 200) throw new Error(`/slots answered ${status}: ${body.error}`)
      return body.slots
    },

    stored: async (where) =>
      (
        await payload.find({
          collection: 'reservations',
          depth: 0,
          pagination: false,
          sort: 'startTime',
          where,
        })
      ).docs,
    storedOn: (resource) => app.stored({ resource: { equals: resource } }),
    deliveries: async (reservation) =>
      (
        await payload.find({
          collection: 'reservation-deliveries',
          pagination: false,
          sort: 'createdAt',
          where: { reservation: { equals: String(reservation) } },
        })
      ).docs,
    reload: (id) => payload.findByID({ collection: 'reservations', depth: 0, id }),
  }
  return app
}

/** One app with an empty database for the enclosing suite. Each test starts at `NOW`. */
export function useApp(
  options = {},
  { plugins = [], transactions = setup.transactions, ...host } = {},
) {
  const app = {} as ReturnType<typeof helpers> & { database; queries: string[]; staff }

  beforeAll(async () => {
    vi.useFakeTimers({
      advanceTimeDelta: 5,
      now: new Date(NOW),
      shouldAdvanceTime: true,
      toFake: ['Date'],
    })
    app.queries = []
    app.database = await createDatabase({ ...setup, transactions })
    const running = await startPayload(app.database, {
      plugins: [
        payloadReserve({ allowGuestBooking: true, jobs: { autoRun: false }, ...options }),
        ...plugins,
      ],
      ...host,
      adapter: { onQuery: (query) => app.queries.push(query), ...host.adapter },
    })
    Object.assign(app, helpers(running))
    app.staff = await app.signIn('users', host.collections ? { role: 'staff' } : {})
  })
  beforeEach(() => {
    vi.setSystemTime(NOW)
    app.queries.length = 0
  })
  afterAll(async () => {
    vi.useRealTimers()
    await app.stop()
    removeFiles(app.database)
  })
  return app
}
