import { beforeAll, describe, expect, it } from 'vitest'

import { useReceiver } from '../fakes/webhookReceiver.js'
import { OLDER_COLLECTIONS, tenancy } from '../support/tenancy.js'
import { clocks, refusedAt, useApp, weekly } from '../support/useApp.js'

const DAY = { endDate: '2030-06-11', startDate: '2030-06-11' }

async function newTenant(app, name, timezone?) {
  const { id: tenant } = await app.create('tenants', { name, timezone })
  const create = async (collection, data) => (await app.create(collection, { ...data, tenant })).id
  const service = await create('services', { duration: 60, name })
  const resource = await create('resources', { name, calendarFeed: true, services: [service] })
  await create('schedules', { name, recurringSlots: weekly('09:00-12:00'), resource })
  return {
    create,
    customer: await app.newCustomer({ firstName: name, tenant }),
    manager: await app.signIn('users', { tenants: [{ tenant }] }),
    offer: { resource, service },
    tenant,
  }
}

const receiver = await useReceiver()

describe('with every collection given to the multi-tenant plugin', () => {
  const app = useApp({ slotHolds: { enabled: true }, webhooks: [receiver.config] }, tenancy())
  let paris, tokyo
  beforeAll(async () => {
    paris = await newTenant(app, 'Paris', 'Europe/Paris')
    tokyo = await newTenant(app, 'Tokyo', 'Asia/Tokyo')
  })
  const startsOf = async ({ offer }, date) => clocks(await app.slots({ ...offer, date }))

  it("reads each tenant's hours in its own zone", async () => {
    expect(await startsOf(paris, '2030-06-10')).toEqual(['07:00', '08:00', '09:00'])
    expect(await startsOf(tokyo, '2030-06-10')).toEqual(['00:00', '01:00', '02:00'])
  })

  it("keeps one tenant's bookings and hidden services out of another's affairs", async () => {
    const [guest, startTime] = [app.guest(), '2030-07-01T08:00Z']
    const service = await tokyo.create('services', { duration: 60, name: 'One', oneAtATime: true })
    const resource = await tokyo.create('resources', {
      name: 'One',
      services: [service],
      quantity: 2,
    })
    const statusOf = async (offer) => (await app.book({ ...offer, guest, startTime })).status
    const own = { resource, service }
    expect([await statusOf(paris.offer), await statusOf(own), await statusOf(own)]).toEqual([
      201, 201, 422,
    ])

    await app.update('services', service, { staffOnly: true })
    const listedFor = async ({ manager }) =>
      (await app.get('/slots', { ...own, ...DAY }, manager)).status
    expect([await listedFor(paris), await listedFor(tokyo)]).toEqual([404, 200])
    await app.payload.delete({
      collection: 'reservations',
      where: { startTime: { equals: new Date(startTime).toISOString() } },
    })
    await app.payload.delete({ collection: 'resources', id: resource })
    await app.payload.delete({ collection: 'services', id: service })
  })

  it('gives the selected tenant its zone, unless the user may not have it', async () => {
    const zoneFor = async (as, { tenant }) =>
      (
        await app.request('GET', '/reserve/effective-timezone', {
          as,
          headers: { cookie: `payload-tenant=${tenant}` },
        })
      ).body.timeZone
    expect([
      await zoneFor(paris.manager, paris),
      await zoneFor(paris.manager, tokyo),
      await zoneFor(app.staff, tokyo),
    ]).toEqual(['Europe/Paris', 'UTC', 'Asia/Tokyo'])
  })

  it("files a booking under its resource's tenant, whoever makes it and whatever they claim", async () => {
    const at = (clock) => ({ ...paris.offer, startTime: `2030-06-11T${clock}` })
    const { token: holdToken } = (await app.post('/hold', at('09:00'))).body
    const answers = [
      await app.book({ ...at('09:00'), holdToken, tenant: tokyo.tenant }),
      await app.book(at('10:00'), paris.customer),
      await app.book({ ...at('11:00'), guest: app.guest() }, paris.manager),
    ]
    expect(answers.map(({ status }) => status)).toEqual([201, 201, 201])
    expect((await app.storedOn(paris.offer.resource)).map(({ tenant }) => tenant)).toEqual(
      Array(3).fill(paris.tenant),
    )

    const { id: reservationId } = answers[1].body
    const moved = await app.post(
      '/reschedule',
      { reservationId, startTime: '2030-06-12T10:00' },
      paris.customer,
    )
    expect([
      moved.status,
      (await app.post('/cancel', { reservationId }, paris.customer)).status,
    ]).toEqual([200, 200])
  })

  it('refuses a booking that mixes tenants', async () => {
    const slot = { ...paris.offer, startTime: '2030-06-14T10:00' }
    const guest = app.guest()
    const answers = [
      await app.book(slot, tokyo.customer),
      await app.book({ ...slot, guest }, tokyo.manager),
      await app.book({ ...slot, guest, tenant: tokyo.tenant }, tokyo.manager),
      await app.book({ ...slot, customer: tokyo.customer.id }, paris.manager),
      await app.book({ ...slot, guest, service: tokyo.offer.service }, paris.manager),
      await app.book(
        { ...slot, guest, items: [{ resource: tokyo.offer.resource }] },
        paris.manager,
      ),
      await app.post('/hold', slot, tokyo.customer),
    ]
    expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(403))
    expect(await refusedAt(app.reserve({ ...slot, customer: tokyo.customer.id }))).toEqual([
      'customer',
    ])
    expect(await startsOf(paris, '2030-06-14')).toHaveLength(3)
  })

  it("keeps one tenant's general block and primary location from another", async () => {
    const rome = await newTenant(app, 'Rome')
    const oslo = await newTenant(app, 'Oslo')
    await rome.create('reservation-blocks', {
      endTime: '2030-06-18T00:00Z',
      startTime: '2030-06-17T00:00Z',
    })
    const shop = await rome.create('reservation-locations', {
      name: 'Shop',
      primary: true,
      timezone: 'Europe/Rome',
    })
    expect([await startsOf(rome, '2030-06-17'), await startsOf(rome, '2030-06-18')]).toEqual([
      [],
      ['07:00', '08:00', '09:00'],
    ])
    expect(await startsOf(oslo, '2030-06-17')).toEqual(['09:00', '10:00', '11:00'])

    await oslo.create('reservation-locations', {
      name: 'Shop',
      primary: true,
      timezone: 'Asia/Dubai',
    })
    expect(
      (await app.payload.findByID({ collection: 'reservation-locations', id: shop })).primary,
    ).toBe(true)
    expect((await startsOf(rome, '2030-06-18'))[0]).toBe('07:00')
    expect((await startsOf(oslo, '2030-06-18'))[0]).toBe('05:00')
    const shadesFor = async ({ manager }) =>
      (await app.get('/agenda', { endDate: '2030-06-17', startDate: '2030-06-17' }, manager)).body
        .shades
    expect([await shadesFor(rome), await shadesFor(oslo)]).toMatchObject([[{ kind: 'block' }], []])
  })

  it("keeps a manager from pointing a block or hours at another tenant's resource", async () => {
    const { resource } = paris.offer
    const time = { endTime: '2030-06-20T00:00Z', startTime: '2030-06-19T00:00Z' }
    for (const tenant of [tokyo.tenant, paris.tenant]) {
      const create = (path, body) =>
        app.request('POST', path, { as: tokyo.manager, body: { ...body, tenant } })
      expect((await create('/reservation-blocks', { ...time, resource })).status).toBe(400)
      expect(
        (
          await create('/schedules', {
            name: 'Closed',
            exceptions: [{ date: '2030-06-19T12:00Z' }],
            resource,
          })
        ).status,
      ).toBe(400)
    }
    expect(await startsOf(paris, '2030-06-19')).toHaveLength(3)
  })

  it("shows staff only their tenant's calendar and customers, or the selected one's", async () => {
    await app.book({ ...tokyo.offer, startTime: '2030-06-11T10:00' }, tokyo.customer)
    const paths = [
      `/reserve/agenda?${new URLSearchParams(DAY)}`,
      `/reserve/overview?${new URLSearchParams(DAY)}`,
      '/reserve/customers?q=customer',
      '/reservation-customer-search',
    ]
    const viewers = [
      { as: tokyo.manager },
      { as: app.staff, headers: { cookie: `payload-tenant=${tokyo.tenant}` } },
    ]
    const forged = { as: tokyo.manager, headers: { cookie: `payload-tenant=${paris.tenant}` } }
    for (const path of paths) {
      expect(JSON.stringify((await app.request('GET', path, forged)).body)).not.toContain('Paris')
      for (const viewer of viewers) {
        const text = JSON.stringify((await app.request('GET', path, viewer)).body)
        expect([path, text.includes('Tokyo'), text.includes('Paris')]).toEqual([path, true, false])
      }
    }
  })

  it("lists one tenant's catalogue", async () => {
    const namesFor = async (query, as?) =>
      (await app.get('/catalog', query, as)).body.services.map(({ name }) => name)
    expect([await namesFor({ tenant: paris.tenant }), await namesFor({}, tokyo.customer)]).toEqual([
      ['Paris'],
      ['Tokyo'],
    ])
    expect((await app.get('/catalog')).body.errors[0].field).toBe('tenant')
  })

  it('names the tenant in an event, and keeps its delivery and feed to that tenant', async () => {
    const { body } = await app.book(
      { ...paris.offer, startTime: '2030-06-21T10:00' },
      paris.customer,
    )
    await app.flush()
    expect(receiver.of(body.id)[0].data.tenant).toBe(paris.tenant)

    const seenBy = async (as) =>
      (
        await app.request('GET', `/reservation-deliveries?where[reservation][equals]=${body.id}`, {
          as,
        })
      ).body.totalDocs
    expect([await seenBy(paris.manager), await seenBy(tokyo.manager)]).toEqual([1, 0])

    const { feedToken } = await app.payload.findByID({
      collection: 'resources',
      id: tokyo.offer.resource,
    })
    const feed = (await app.get(`/feed/${feedToken}.ics`)).body
    expect([feed.includes('Tokyo'), feed.includes('Paris')]).toEqual([true, false])
  })

  it("keeps a policy with its manager's tenant", async () => {
    const policy = {
      name: 'Usual',
      rules: [{ match: { days: ['weekdays'], type: 'weekly' }, windows: [['09:00', '17:00']] }],
    }
    const headers = { cookie: `payload-tenant=${paris.tenant}` }
    const { body, status } = await app.post('/policies', policy, paris.manager, headers)
    expect(status).toBe(201)
    const countFor = async (as) =>
      (await app.request('GET', '/reservation-policy-versions', { as })).body.totalDocs
    expect([await countFor(paris.manager), await countFor(tokyo.manager)]).toEqual([1, 0])
    expect(
      (
        await app.request('PUT', `/reserve/policies/${body.id}`, {
          as: tokyo.manager,
          body: policy,
        })
      ).status,
    ).toBeOneOf([403, 404])
  })

  it('lets a tenant be deleted though its policies have a history', async () => {
    const { id: tenant } = await app.create('tenants', { name: 'Oslo' })
    await app.create('reservation-policies', { name: 'Oslo', tenant })
    await app.payload.delete({ collection: 'tenants', id: tenant })
    const where = { id: { equals: tenant } }
    expect((await app.payload.count({ collection: 'tenants', where })).totalDocs).toBe(0)
  })
})

describe("with only payload-reserve's collections given to it", () => {
  const app = useApp(
    { slotHolds: { enabled: true } },
    tenancy([...OLDER_COLLECTIONS, 'reservation-holds']),
  )

  it('says so, and leaves the others to those who have every tenant', async () => {
    expect(app.logs.join()).toContain('only users who have every tenant can use reservation-blocks')
    const { customer, manager, offer } = await newTenant(app, 'Paris')
    const block = { endTime: '2030-06-18T00:00Z', startTime: '2030-06-17T00:00Z' }
    const statusFor = async (as) =>
      (await app.request('POST', '/reservation-blocks', { as, body: block })).status
    expect([await statusFor(manager), await statusFor(app.staff)]).toEqual([403, 201])
    const held = await app.post('/hold', { ...offer, startTime: '2030-06-11T10:00' }, customer)
    expect((await app.book({ holdToken: held.body.token }, customer)).status).toBe(201)
  })
})
