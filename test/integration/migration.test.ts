import { rmSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'

import * as ours from '../../src/index.js'
import { answersOf } from '../migration/answersOf.js'
import { deploy, dump, OPTIONS } from '../migration/deploy.js'
import { at } from '../migration/fill.js'
import { inOwnProcess } from '../migration/inOwnProcess.js'
import { newFolder, run } from '../migration/migrations.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { clocks, minutesLater, NOW, setup, weekly } from '../support/useApp.js'

const WAYS = ['migration', ...(['postgres', 'sqlite'].includes(setup.name) ? ['push'] : [])]

describe.each(WAYS)('a database of payload-reserve, after a %s', (way) => {
  let app, database, migrationDir, old

  beforeAll(async () => {
    vi.useFakeTimers({ now: new Date(NOW), shouldAdvanceTime: true, toFake: ['Date'] })
    database = await createDatabase(setup)
    migrationDir = way === 'push' ? undefined : newFolder()
    old = await inOwnProcess('test/migration/oldAppMain.ts', {
      database,
      migrationDir,
      now: Date.now(),
    })
    minutesLater(1)
    const start = () =>
      deploy(database, migrationDir, {
        plugins: [ours.payloadReserve({ ...OPTIONS, jobs: { autoRun: false } })],
      })
    // In development every start pushes again.
    if (way === 'push') await (await start()).stop()
    app = await start()
  })

  afterAll(async () => {
    vi.useRealTimers()
    await app?.stop()
    removeFiles(database)
    if (migrationDir) rmSync(migrationDir, { recursive: true })
  })

  const post = (route, body) => app.request('POST', `/reserve${route}`, { body })

  async function startsOf(resource, date) {
    const query = new URLSearchParams({ date, resource, service: old.offer.service })
    return clocks((await app.request('GET', `/reserve/slots?${query}`)).body.slots)
  }

  it('keeps every row and value that payload-reserve wrote', async () => {
    expect(old.rows.reservations).toHaveLength(3)
    expect(old.rows.reservation_holds ?? old.rows['reservation-holds']).toHaveLength(1)
    expect(await dump(app.payload)).toMatchObject(old.rows)
  })

  const canGoDown = way === 'migration' && setup.dialect !== 'mongodb'

  it.runIf(canGoDown)('goes down to the same rows and up again, or refuses untouched', async () => {
    if (setup.name === 'sqlite-transactions') {
      const rows = await dump(app.payload)
      await expect(run(app, 'migrateDown')).rejects.toThrow('without transactionOptions')
      expect(await dump(app.payload)).toEqual(rows)
      return
    }
    await run(app, 'migrateDown')
    expect(await dump(app.payload)).toEqual(old.rows)
    await run(app, 'migrate')
  })

  it("answers payload-reserve's routes and functions as it did", async () => {
    expect(old.answers.slots.slots.length).toBeGreaterThan(10)
    // Its grid shades a resource until the booking's last item ends, though its own slots do not.
    const [spanned] = old.answers.resourceAvailability.busy
    expect(spanned.end).toBe(at('10:45'))
    spanned.end = at('09:45')
    expect(await answersOf(ours, app, old)).toEqual(old.answers)
  })

  it('lets its bookings, items, holds and exceptions keep their time', async () => {
    const { basin, guest, offer } = old
    expect(await startsOf(offer.resource, '2030-06-11')).toEqual([
      '12:00',
      '13:30',
      '14:15',
      '18:00',
    ])
    expect(await startsOf(basin, '2030-06-11')).toEqual([
      '09:00',
      '11:15',
      '12:00',
      '12:45',
      '13:30',
      '14:15',
    ])
    expect(await startsOf(offer.resource, '2030-06-13')).toEqual([])
    for (const [resource, clock] of [
      [offer.resource, '09:00'],
      [basin, '10:30'],
      [offer.resource, '12:45'],
    ]) {
      const { status } = await post('/book', { ...offer, guest, resource, startTime: at(clock) })
      expect([clock, status]).toEqual([clock, 409])
    }
  })

  it('honours its passwords, tokens and keys', async () => {
    const { cancellationToken: token, guest, guestBooking, holdToken, offer, trim } = old
    const book = async (data) => (await post('/book', { ...offer, guest, ...data })).status
    expect((await app.request('POST', '/customers/login', { body: old.login })).status).toBe(200)
    expect(await book({ holdToken, service: trim, startTime: at('13:00') })).toBe(201)
    expect(await book({ idempotencyKey: 'order-1', startTime: at('18:00') })).toBe(409)
    expect((await post('/cancel', { reservationId: guestBooking, token })).body.status).toBe(
      'cancelled',
    )
  })

  it('lets its records be changed, and new kinds be added', async () => {
    const { payload } = app
    const { items } = await payload.update({
      collection: 'reservations',
      data: { status: 'confirmed' },
      id: old.booking,
    })
    expect(items.map(({ startTime }) => startTime)).toEqual([at('09:00'), at('10:00')])
    for (const collection of ['services', 'resources', 'schedules']) {
      const { docs, errors } = await payload.update({
        collection,
        data: { name: 'Renamed' },
        where: {},
      })
      expect([docs.length > 0, errors]).toEqual([true, []])
    }
    const { id: location } = await payload.create({
      collection: 'reservation-locations',
      data: { name: 'Shop', primary: true },
    })
    await payload.create({
      collection: 'schedules',
      data: { name: 'Mornings', location, recurringSlots: weekly('09:00-10:00') },
    })
    expect(await startsOf(old.basin, '2030-06-11')).toEqual(['09:00'])
  })

  it.runIf(canGoDown)(
    'refuses to go down, untouched, while a schedule has no resource',
    async () => {
      const rows = await dump(app.payload)
      expect(rows.schedules.map((row) => row.resource_id)).toContain(null)
      await expect(run(app, 'migrateDown')).rejects.toThrow(
        /resource_id may no longer be empty|contains null values|without transactionOptions/,
      )
      expect(await dump(app.payload)).toEqual(rows)
    },
  )
})
