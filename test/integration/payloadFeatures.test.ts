import { buildConfig, getPayload } from 'payload'
import { describe, expect, it } from 'vitest'

import { payloadReserve } from '../../src/index.js'
import { adapterFor, createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { clocks, refusedAt, setup, tally, useApp, weekly } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const NOON = '2030-06-11T12:00:00.000Z'
const DATE = { date: '2030-06-11' }
const SETTINGS = ['blocks', 'groups', 'locations', 'policies', 'resources', 'schedules', 'services']

describe('with trash and versions', () => {
  const app = useApp({
    collectionOverrides: {
      ...Object.fromEntries(SETTINGS.map((name) => [name, { trash: true }])),
      customers: { trash: true },
      reservations: { trash: true, versions: true },
    },
    notifications: true,
  })
  const trash = (collection, id) =>
    app.update(collection, id, { deletedAt: new Date().toISOString() })
  const restore = (collection, id) =>
    app.update(collection, id, { deletedAt: null }, { trash: true })

  it('frees the time of a trashed booking, tells its booker, and checks it again on restoring', async () => {
    const data = { ...(await app.offer({ bookingLimit: 1 })), guest: app.guest(), startTime: TEN }
    const { cancellationToken: token, id } = await app.reserve(data)
    await trash('reservations', id)
    expect((await app.post('/lookup', { token })).status).toBe(403)

    const next = await app.reserve(data)
    expect(await refusedAt(restore('reservations', id))).toContain('startTime')
    await app.update('reservations', next.id, { startTime: NOON })
    expect(await refusedAt(restore('reservations', id))).toContain('bookingLimit')
    await trash('reservations', next.id)
    await restore('reservations', id)
    expect((await app.book({ ...data, guest: app.guest() })).status).toBe(409)

    await app.flush()
    expect((await app.deliveries(id)).map(({ topic }) => topic).sort()).toEqual([
      'email.cancelled',
      'email.requested',
      'email.requested',
    ])
  })

  it('does not let a customer take their booking out of the trash', async () => {
    const customer = await app.newCustomer()
    const { id } = await app.reserve({
      ...(await app.offer()),
      customer: customer.id,
      startTime: TEN,
    })
    await trash('reservations', id)
    const body = { deletedAt: null }
    expect(
      (await app.request('PATCH', `/reservations/${id}?trash=true`, { as: customer, body })).status,
    ).toBe(400)
  })

  it.each(['resource', 'service'])(
    'offers no trashed %s, and still cancels its bookings',
    async (what) => {
      const offer = await app.offer()
      const { cancellationToken: token, id } = await app.reserve({ ...offer, startTime: NOON })
      await trash(`${what}s`, offer[what])
      expect((await app.book({ ...offer, startTime: TEN })).body.code).toBe(`${what}_not_found`)
      expect((await app.get('/slots', { ...offer, ...DATE })).status).toBe(404)
      expect((await app.post('/lookup', { token })).status).toBe(200)
      expect((await app.post('/cancel', { reservationId: id, token })).status).toBe(200)
      await restore(`${what}s`, offer[what])
      expect((await app.book({ ...offer, startTime: TEN })).status).toBe(201)
    },
  )

  it('is bound by no trashed block, schedule, group, location or policy', async () => {
    const make = async (name, data) => [name, (await app.create(name, { name: 'One', ...data })).id]
    const group = await make('reservation-groups')
    const location = await make('reservation-locations')
    const policy = await make('reservation-policies', {
      rules: [{ type: 'weekly', windows: [{ endTime: '17:00', startTime: '12:00' }] }],
    })
    const offer = await app.offer({ policy: policy[1] }, { group: group[1], location: location[1] })
    await make('schedules', { group: group[1], recurringSlots: weekly('11:00-17:00') })
    await make('schedules', { location: location[1], recurringSlots: weekly('10:00-17:00') })
    const schedule = await make('schedules', {
      recurringSlots: weekly('13:00-17:00'),
      service: offer.service,
    })
    const block = await make('reservation-blocks', {
      endTime: '2030-06-11T14:00Z',
      resource: offer.resource,
      startTime: '2030-06-11T13:00Z',
    })

    const first = async () => clocks(await app.slots({ ...offer, ...DATE }))[0]
    const firsts = [await first()]
    for (const [collection, id] of [block, schedule, policy, group, location]) {
      await trash(collection, id)
      firsts.push(await first())
    }
    expect(firsts).toEqual(['14:00', '13:00', '12:00', '11:00', '10:00', '09:00'])
  })

  it('checks a version that is restored like any other change', async () => {
    const offer = await app.offer()
    const { id } = await app.reserve({ ...offer, startTime: TEN })
    await app.update('reservations', id, { startTime: NOON })
    const rival = await app.reserve({ ...offer, startTime: TEN })
    const { docs } = await app.payload.findVersions({
      collection: 'reservations',
      where: { parent: { equals: id }, 'version.startTime': { equals: TEN } },
    })
    const restoreIt = () =>
      app.request('POST', `/reservations/versions/${docs[0].id}`, { as: app.staff })

    expect((await restoreIt()).status).toBe(400)
    await app.update('reservations', rival.id, { status: 'cancelled' })
    expect((await restoreIt()).status).toBe(200)
    expect(await app.reload(id)).toMatchObject({
      endTime: '2030-06-11T11:00:00.000Z',
      startTime: TEN,
    })
  })
})

describe('with drafts and custom ids', () => {
  const withId =
    (type) =>
    ({ defaultFields }) => [{ name: 'id', type }, ...defaultFields]
  const versions = { drafts: true }
  const app = useApp({
    collectionOverrides: {
      resources: { fields: withId('number'), versions },
      schedules: { versions },
      services: { fields: withId('text'), versions },
    },
    slotHolds: { enabled: true },
  })
  const publish = (collection, data) =>
    app.create(collection, { _status: 'published', name: 'One', ...data })

  it('books only what is published, as it is published', async () => {
    const service = (
      await app.create('services', { duration: 60, id: 'hair cut', name: 'Cut' }, { draft: true })
    ).id
    const resource = (await publish('resources', { id: 7, services: [service] })).id
    await publish('schedules', { recurringSlots: weekly('10:00-12:00'), resource })
    await app.create(
      'schedules',
      { name: 'Soon', recurringSlots: weekly('14:00-16:00'), resource },
      { draft: true },
    )
    expect((await app.book({ resource, service, startTime: TEN })).body.code).toBe(
      'service_not_found',
    )
    expect((await app.get('/catalog')).body.services).toEqual([])

    await app.update('services', service, { _status: 'published' })
    await app.update('services', service, { duration: 30 }, { draft: true })
    expect(clocks(await app.slots({ service, ...DATE }))).toEqual(['10:00', '11:00'])
  })

  it('holds, books, moves and never overbooks', async () => {
    const room = (await publish('resources', { id: 2 ** 40 })).id
    const service = (
      await publish('services', { duration: 60, id: "o'clock", requiredResources: [room] })
    ).id
    const resource = (await publish('resources', { id: 12, quantity: 5, services: [service] })).id
    await publish('schedules', { recurringSlots: weekly('10:00-13:00'), resource })

    const { token } = (await app.post('/hold', { resource: '12', service, startTime: TEN })).body
    const answers = [
      await app.book({ service, startTime: TEN }),
      await app.book({ holdToken: token }),
    ]
    expect(tally(answers)).toEqual({ 201: 1, 409: 1 })
    const move = { reservationId: answers[1].body.id, startTime: NOON }
    expect((await app.post('/reschedule', move, app.staff)).body).toMatchObject({
      resource: 12,
      service,
    })
    expect(await app.slots({ service, ...DATE })).toMatchObject([
      { resources: [12], start: TEN },
      {},
    ])
  })
})

it('refuses drafts of reservations by name', async () => {
  const database = await createDatabase(setup)
  const config = buildConfig({
    db: await adapterFor(database),
    plugins: [
      payloadReserve({ collectionOverrides: { reservations: { versions: { drafts: true } } } }),
    ],
    secret: 'only-for-tests',
  })
  await expect(getPayload({ config, key: 'drafts' })).rejects.toThrow(
    '"collectionOverrides.reservations.versions.drafts"',
  )
  removeFiles(database)
})

describe.runIf(setup.dialect === 'postgres')('with a read replica that lags', () => {
  it.each([true, false])('decides on the primary, transactions being %s', async (transactions) => {
    const plugins = () => [
      payloadReserve({ allowGuestBooking: true, slotHolds: { enabled: true } }),
    ]
    // It has the tables, and never gets a row.
    const replica = await createDatabase(setup)
    await (await startPayload(replica, { plugins: plugins() })).stop()
    const database = await createDatabase({ ...setup, transactions })
    await (await startPayload(database, { plugins: plugins() })).stop()
    const { payload, request, stop } = await startPayload(database, {
      adapter: { push: false, readReplicas: [replica.url], readReplicasAfterWriteInterval: 0 },
      plugins: plugins(),
    })
    const create = async (collection, data) =>
      (await payload.create({ collection, data, depth: 0 })).id
    const post = (path, body) => request('POST', `/reserve${path}`, { body })

    const service = await create('services', { bookingLimit: 1, duration: 60, name: 'Cut' })
    const resource = await create('resources', { name: 'Chair', services: [service] })
    const guest = { email: 'jo@example.com', name: 'Jo' }
    const slot = (hour) => ({ resource, service, startTime: `2090-06-11T${hour}:00Z` })
    const { token } = (await post('/hold', slot(10))).body
    const booked = await post('/book', { guest, holdToken: token })
    expect([booked.status, (await post('/book', { ...slot(12), guest })).status]).toEqual([
      201, 422,
    ])

    const { id } = booked.body
    const moved = await payload.update({ collection: 'reservations', data: slot(14), depth: 0, id })
    expect(moved.startTime).toBe('2090-06-11T14:00:00.000Z')
    expect(Object.keys(payload.db.sessions)).toEqual([])
    await stop()
  })
})
