import { rmSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'

import { google } from '../../src/exports/google.js'
import { payloadReserve } from '../../src/index.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { startMailServer } from '../fakes/mailServer.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { deploy, dump } from '../migration/deploy.js'
import { inOwnProcess } from '../migration/inOwnProcess.js'
import { newFolder, run } from '../migration/migrations.js'
import { at, DAY } from '../releases/firstRelease.js'
import { readAll } from '../releases/readAll.js'
import { RELEASES } from '../releases/releases.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { clocks, minutesLater, NOW, setup } from '../support/useApp.js'

const [calendars, mail, receiver] = [
  await startFakeGoogle(),
  await startMailServer(),
  await useReceiver(),
]
afterAll(calendars.close)
afterAll(mail.close)
const outside = { google: calendars.config, mailPort: mail.port, webhook: receiver.config }

const WAYS = ['migration', ...(['postgres', 'sqlite'].includes(setup.name) ? ['push'] : [])]
const CASES = RELEASES.flatMap((release) => WAYS.map((way) => ({ ...release, way })))

describe.each(CASES)('a database of $commit, after a $way', ({ commit, scenario, way }) => {
  let app, calendar, database, failedEvents, migrationDir, old

  beforeAll(async () => {
    vi.useFakeTimers({ now: new Date(NOW), shouldAdvanceTime: true, toFake: ['Date'] })
    database = await createDatabase(setup)
    migrationDir = way === 'push' ? undefined : newFolder()
    calendar = calendars.addAccount().primary
    calendar.add(at('15:00'), at('16:00'))

    // The release is stopped with its mail and webhooks still to send.
    failedEvents = []
    mail.isDown = true
    receiver.answer = (response, { id }) => (failedEvents.push(id), response.writeHead(500).end())
    const input = { commit, database, migrationDir, now: Date.now(), outside }
    old = await inOwnProcess('test/releases/fillMain.ts', input)
    mail.isDown = false
    mail.inbox.length = 0

    minutesLater(2)
    app = await deploy(database, migrationDir, scenario.config({ google, payloadReserve }, outside))
  })

  afterAll(async () => {
    vi.useRealTimers()
    await app?.stop()
    removeFiles(database)
    if (migrationDir) rmSync(migrationDir, { recursive: true })
  })

  const post = (route, body, more = {}) =>
    app.request('POST', `/reserve${route}`, { body, ...more })
  async function free() {
    const query = new URLSearchParams({ ...old.offer, date: DAY })
    return clocks((await app.request('GET', `/reserve/slots?${query}`)).body.slots)
  }

  it('keeps every row and value', async () => {
    const unused = old.slugs.filter((slug) => old.answers.documents[slug].length === 0)
    // Locks last only as long as a write.
    expect(unused.filter((slug) => slug !== 'reservation-locks')).toEqual([])
    expect(await dump(app.payload)).toMatchObject(old.rows)
  })

  it.runIf(way === 'migration' && setup.dialect !== 'mongodb')(
    'goes down to the same rows and up again, or refuses untouched',
    async () => {
      const rows = await dump(app.payload)
      const refusal = await run(app, 'migrateDown').catch((error) => error)
      if (refusal && setup.name === 'sqlite-transactions') {
        expect(refusal.message).toContain('without transactionOptions')
        expect(await dump(app.payload)).toEqual(rows)
        return
      }
      expect(refusal).toBeUndefined()
      expect(await dump(app.payload)).toEqual(old.rows)
      await run(app, 'migrate')
    },
  )

  it('gives the same documents, catalogue, slots, feed and look-up', async () => {
    expect(old.answers.feed).toHaveLength(3)
    expect(old.answers.lookUp).toMatchObject({ canCancel: true })
    expect(await readAll(app, old, old.slugs)).toMatchObject(old.answers)
    // Taken: three bookings, the weekly block, the hold and the synced event. The policy ends at 19:00.
    expect(await free()).toEqual(['13:00', '16:00', '17:00', '18:00'])
  })

  it('sends the mail and webhooks that were waiting', async () => {
    await app.runJobs()
    const [message, ...more] = mail.to(old.guest.email)
    expect([message.text, more]).toEqual([expect.stringContaining(old.token), []])
    expect(failedEvents.length).toBeGreaterThan(3)
    expect(receiver.got.map(({ id }) => id)).toEqual(expect.arrayContaining(failedEvents))
    const where = { state: { in: ['pending', 'failed'] } }
    expect((await app.payload.find({ collection: 'reservation-deliveries', where })).docs).toEqual(
      [],
    )
  })

  it('replays an answer, and remembers keys and rate limits', async () => {
    const { body, headers, status } = await post('/book', old.replayed.body, old.replayed)
    expect([status, headers.get('Idempotent-Replayed')]).toEqual([201, 'true'])
    expect(body).toEqual(old.guestBooking)

    const book = async (data) =>
      (await post('/book', { ...old.offer, startTime: at('18:00'), ...data })).status
    const guest = { email: 'new@example.com', name: 'New' }
    expect(await book({ guest, idempotencyKey: 'order-1' })).toBe(409)
    expect(await book({ guest: old.eager })).toBe(429)
  })

  it('converts a live hold, and not a used one', async () => {
    const guest = { email: 'holder@example.com', name: 'Holder' }
    expect((await post('/book', { guest, holdToken: old.liveHold })).body).toMatchObject({
      policyVersion: old.policy.version,
      startTime: at('14:00'),
    })
    const again = { ...old.offer, guest, holdToken: old.usedHold, startTime: at('18:00') }
    expect((await post('/book', again)).body.code).toBe('hold_used')
  })

  it("honours a password, a session and a guest's token", async () => {
    expect((await app.request('POST', '/customers/login', { body: old.login })).status).toBe(200)
    expect((await app.request('GET', '/users/me', { as: old.staff })).body.user.role).toBe('admin')
    const { body } = await post('/cancel', { reservationId: old.guestBooking.id, token: old.token })
    expect(body.status).toBe('cancelled')
    expect(await free()).toContain('10:00')
  })

  it('goes on syncing the connected calendar, both ways', async () => {
    const event = calendar.written().find(({ from }) => from === Date.parse(at('09:00')))
    await post(
      '/reschedule',
      { reservationId: old.booking, startTime: at('17:00') },
      { as: old.staff },
    )
    await app.flush()
    expect(calendar.written().find(({ id }) => id === event.id).from).toBe(Date.parse(at('17:00')))

    calendar.add(at('16:00'), at('17:00'))
    const sync = `/resource/${old.offer.resource}/externalCalendar/createUnavailabilityBulk`
    await post(`${sync}?startDate=${DAY}&endDate=${DAY}`, undefined, { as: old.staff })
    expect(await free()).toEqual(['09:00', '10:00', '13:00', '18:00'])
  })
})
