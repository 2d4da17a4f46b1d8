import assert from 'node:assert/strict'

import { google } from '../../src/exports/google.js'
import { icsFeed } from '../../src/exports/ics.js'
import { payloadReserve } from '../../src/index.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { serve } from '../fakes/serve.js'
import { connectCalendar, SERVER_URL } from '../support/connectCalendar.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { icsFile } from '../support/icsFile.js'
import { startPayload } from '../support/startPayload.js'
import { ms } from './measure.js'

const BLOCK_WRITE =
  /^(insert into|update|delete from) "reservation_blocks"|"(insert|update|delete|findAndModify)":"reservation-blocks"/

/** The first and the second sync of calendars of growing size, from the fake Google and from a feed. */
export async function calendar(setup) {
  const [fake, database] = [await startFakeGoogle(), await createDatabase(setup)]
  fake.pageSize = 2500
  let [writes, file] = [0, '']
  const site = await serve((_, response) => response.end(file))
  const feeds = icsFeed({ allowHosts: [new URL(site.origin).host] })
  const calendarSync = { providers: [google(fake.config), feeds], push: false }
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
  for (const [source, size] of ['Google', 'feed'].flatMap((each) =>
    [500, 1000, 5000].map((count) => [each, count]),
  )) {
    const { id } = await payload.create({ collection: 'resources', data: { name: 'Resource' } })
    const hour = (count) => new Date(Date.UTC(2090, 0, 2, count)).toISOString()
    const times = Array.from({ length: size }, (_, i) => [hour(i), hour(i + 1)])
    if (source === 'feed') {
      const events = times.map(
        ([start, end]) => `UID:${start}|DTSTART:${start}|DTEND:${end}|SUMMARY:Busy`,
      )
      file = icsFile(...events.map((each) => each.replace(/(?<=\d)[:-]|\.000/g, '')))
      await request('POST', `/reserve/resource/${id}/externalCalendar`, {
        as: staff,
        body: { provider: 'ics', url: site.origin },
      })
    } else {
      const { primary } = fake.addAccount()
      await connectCalendar({ ...app, staff }, id, 'google')
      for (const [start, end] of times) primary.add(start, end)
    }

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
      Source: source,
      Events: size,
      'First sync': ms(first),
      'Per event': `${(first / size).toFixed(2)} ms`,
      Unchanged: `${ms(second)}, ${rewritten} blocks written`,
    })
  }
  await app.stop()
  fake.close()
  site.close()
  removeFiles(database)
  return rows
}
