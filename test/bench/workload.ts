import assert from 'node:assert/strict'

import { payloadReserve } from '../../src/index.js'
import { en } from '../../src/translations/en.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { weekly } from '../support/weekly.js'
import path from 'node:path'
import { checkOut, RELEASES } from '../releases/releases.js'

const DAY = 86_400_000
const FIRST_DAY = (Math.floor(Date.now() / DAY) + 7) * DAY

export const dateOf = (day: number) => new Date(FIRST_DAY + day * DAY).toISOString().slice(0, 10)

/** The half hours from 09:00 to 17:00, day after day. The even ones are the seeded bookings. */
export const halfHour = (index: number) =>
  new Date(FIRST_DAY + (index >> 4) * DAY + (18 + (index & 15)) * 1_800_000).toISOString()

export const ours = () => payloadReserve({ allowGuestBooking: true, slotInterval: 15 })

const [{ commit }] = RELEASES

/** The first release, from the repository's history. */
export async function released() {
  const plugin = await import(path.resolve(checkOut(commit), 'src/index.ts'))
  return () => plugin.payloadReserve({ allowGuestBooking: true, slotInterval: 15 })
}

const guest = { email: 'guest@example.com', name: 'Guest' }

function client({ request }, service) {
  async function expecting(status, ...args) {
    const answer = await request(...args)
    assert.equal(answer.status, status, answer.body.error)
    return answer.body
  }
  return {
    book: (resource, startTime) =>
      expecting(201, 'POST', '/reserve/book', { body: { guest, resource, service, startTime } }),
    expecting,
    slots: async (query) =>
      (await expecting(200, 'GET', `/reserve/slots?${new URLSearchParams({ service, ...query })}`))
        .slots,
  }
}

/** A 30-minute service, and resources that are open 09:00-17:00 with 8 bookings on each day. */
export async function openShop(
  setup,
  plugin,
  { days = 30, hours: recurringSlots = weekly('09:00-17:00'), resources: count = 1 } = {},
) {
  const database = await createDatabase(setup)
  // Payload keeps the first translations that a process loads, which may be the other plugin's.
  const i18n = { translations: { en: { reservation: en } } }
  const running = await startPayload(database, { i18n, plugins: [plugin()] })
  const create = async (collection, data) =>
    (await running.payload.create({ collection, data, depth: 0 })).id

  const service = await create('services', { duration: 30, name: 'Cut' })
  const resources = []
  while (resources.length < count) {
    const resource = await create('resources', { name: 'Stylist', services: [service] })
    await create('schedules', { name: 'Hours', recurringSlots, resource })
    resources.push(resource)
  }
  for (let index = 0; index < days * 16; index += 2) {
    await create('reservations', {
      guest,
      resource: resources[0],
      service,
      startTime: halfHour(index),
    })
  }

  let booked = 0
  const own = client(running, service)
  const bookNext = ({ book }) => book(resources[0], halfHour(2 * booked++ + 1))
  return {
    ...own,
    bookNext: () => bookNext(own),
    async close() {
      await running.stop()
      removeFiles(database)
    },
    /** Counts on a second instance, so that listening slows nothing that is timed. */
    async countQueries(...works) {
      let queries = 0
      const listening = await startPayload(database, {
        adapter: { onQuery: () => queries++, push: false },
        plugins: [plugin()],
      })
      const other = client(listening, service)
      const counts = []
      for (const work of works) {
        queries = 0
        await work({ ...other, bookNext: () => bookNext(other), resources })
        counts.push(queries)
      }
      await listening.stop()
      return counts
    },
    database,
    fetch: running.fetch,
    payload: running.payload,
    resources,
    service,
    setup,
    async signIn(collection, more = {}) {
      const data = { email: 'someone@example.com', password: 'bench', ...more }
      await create(collection, data)
      return running.payload.login({ collection, data })
    },
  }
}

export const oneDay = ({ resources: [resource], slots }, day = 29) =>
  slots({ date: dateOf(day), resource })

export const thirtyDays = ({ slots }, query = {}) =>
  slots({ endDate: dateOf(29), startDate: dateOf(0), ...query })
