import assert from 'node:assert/strict'

import { google } from '../../src/exports/google.js'
import { payloadReserve } from '../../src/index.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { connectCalendar, SERVER_URL } from '../support/connectCalendar.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { ms } from './measure.js'

const BLOCK_WRITE =
  /^(insert into|update|delete from) "reservation_blocks"|"(insert|update|delete|findAndModify)":"reservation-blocks"/

/** The first and the second sync of calendars of growing size, from the fake Google. */
export async function calendar(setup) {
  const [fake, database] = [await startFakeGoogle(), await createDatabase(setup)]
  fake.pageSize = 2500
  let writes = 0
  const calendarSync = { providers: [google(fake.config)], push: false }
  const app = await startPayload(database, {
    adapter: { onQuery: (query) => (writes += Number(BLOCK_WRITE.test(query))) },
    plugins: [payloadReserve({ calendarSync, jobs: { autoRun: false } })],
    serverURL: SERVER_URL,
  })
  const { payload, request } = app
  const login = { collection: 'users', data: { email: 'staff@example.com', password: 'bench' } }
  await payload.create(login)
  const staff = await payload.login(login)

  const rows = []
  for (const size of [500, 1000, 5000]) {
    const { id } = await payload.create({ collection: 'resources', data: { name: 'Resource' } })
    const { primary } = fake.addAccount()
    await connectCalendar({ ...app, staff }, id, 'google')
    const hour = (count) => new Date(Date.UTC(2090, 0, 2, count)).toISOString()
    for (let i = 0; i < size; i++) primary.add(hour(i), hour(i + 1))

    const path = `/reserve/resource/${id}/externalCalendar/createUnavailabilityBulk?startDate=2090-01-01&endDate=2090-12-31`
    async function sync() {
      writes = 0
      const start = performance.now()
      assert.equal((await request('POST', path, { as: staff })).status, 200)
      return [performance.now() - start, writes]
    }
    const [[first, written], [second, rewritten]] = [await sync(), await sync()]
    assert.deepEqual([written, rewritten], [size, 0])
    rows.push({
      Events: size,
      'First sync': ms(first),
      'Per event': `${(first / size).toFixed(2)} ms`,
      Unchanged: `${ms(second)}, ${rewritten} blocks written`,
    })
  }
  await app.stop()
  fake.close()
  removeFiles(database)
  return rows
}
