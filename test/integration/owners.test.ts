import { createLocalReq } from 'payload'
import { beforeAll, describe, expect, it } from 'vitest'

import { loadSummary } from '../../src/admin/dashboard/loadSummary.js'
import { useApp, weekly } from '../support/useApp.js'
import { reserveTools } from '../../src/exports/mcp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const DAY = { endDate: '2030-06-11', startDate: '2030-06-11' }

const users = () => ({
  slug: 'users',
  auth: true,
  fields: ['name', 'role'].map((name) => ({ name, type: 'text' })),
})

describe('resourceOwnerMode', () => {
  const app = useApp(
    { resourceOwnerMode: { adminRoles: ['staff'], ownedServices: true }, userCollection: 'users' },
    { collections: [users()] },
  )
  const rest = (as, method, path, body?) => app.request(method, path, { as, body })
  const idsOf = async (as, collection) =>
    (await rest(as, 'GET', `/${collection}?depth=0`)).body.docs.map(({ id }) => id)

  /** A host who lists a flat by themself. */
  async function newHost() {
    const host = await app.signIn('users')
    const create = async (collection, data) =>
      (await rest(host, 'POST', `/${collection}?depth=0`, data)).body.doc.id
    const service = await create('services', { duration: 60, name: 'Viewing' })
    const resource = await create('resources', { name: 'Flat', services: [service] })
    const schedule = await create('schedules', {
      name: 'Hours',
      recurringSlots: weekly('09:00-17:00'),
      resource,
    })
    const block = await create('reservation-blocks', {
      endTime: '2030-06-11T15:00Z',
      resource,
      startTime: '2030-06-11T14:00Z',
    })
    const booking = (await app.book({ resource, service, startTime: TEN })).body.id
    return { ...host, block, booking, offer: { resource, service }, schedule }
  }
  let ana, ben
  beforeAll(async () => {
    ana = await newHost()
    ben = await newHost()
  })

  it('shows an owner their own records, and staff all of them', async () => {
    const owned = ({ block, booking, offer, schedule }) => ({
      'reservation-blocks': block,
      reservations: booking,
      resources: offer.resource,
      schedules: schedule,
      services: offer.service,
    })
    for (const [collection, id] of Object.entries(owned(ana))) {
      expect([collection, await idsOf(ana, collection)]).toEqual([collection, [id]])
      expect(await idsOf(app.staff, collection)).toEqual(
        expect.arrayContaining([id, owned(ben)[collection]]),
      )
    }
  })

  it('lets only staff give a resource to someone else', async () => {
    const made = await rest(ana, 'POST', '/resources?depth=0', { name: 'Shed', owner: ben.id })
    const path = `/resources/${made.body.doc.id}?depth=0`
    expect(made.body.doc.owner).toBe(ana.id)
    expect((await rest(ana, 'PATCH', path, { owner: ben.id })).body.doc.owner).toBe(ana.id)
    expect((await rest(app.staff, 'PATCH', path, { owner: ben.id })).body.doc.owner).toBe(ben.id)
    expect((await rest(ben, 'DELETE', path)).status).toBe(200)
  })

  it('gives a resource a new feed address with a new owner, and not otherwise', async () => {
    const { feedToken, id } = await app.create('resources', {
      calendarFeed: true,
      name: 'Loft',
      owner: ana.id,
    })
    expect((await app.update('resources', id, { name: 'Attic' })).feedToken).toBe(feedToken)
    expect((await app.update('resources', id, { owner: ben.id })).feedToken).not.toBe(feedToken)
    await app.payload.delete({ collection: 'resources', id })
  })

  it("keeps an owner from closing or using what is another's, or everyone's", async () => {
    const time = { endTime: '2030-06-12T17:00Z', startTime: '2030-06-12T09:00Z' }
    const { resource, service } = ben.offer
    const attempts = [
      ['POST', '/reservation-blocks', { ...time, resource }],
      ['POST', '/reservation-blocks', { ...time, service }],
      ['POST', '/reservation-blocks', time],
      ['PATCH', `/reservation-blocks/${ana.block}`, { resource: null }],
      ['POST', '/schedules', { name: 'Theirs', resource }],
      ['POST', '/schedules', { name: 'Theirs', service }],
      ['PATCH', `/schedules/${ana.schedule}`, { resource }],
      ['PATCH', `/resources/${ana.offer.resource}`, { services: [service] }],
      ['PATCH', `/services/${ana.offer.service}`, { requiredResources: [resource] }],
    ]
    for (const [method, path, body] of attempts)
      expect([path, body, (await rest(ana, method, path, body)).status]).toEqual([path, body, 400])
    expect(await app.slots({ ...ben.offer, date: '2030-06-12' })).toHaveLength(8)
  })

  it('narrows the calendar and the overview to their own', async () => {
    const agenda = (await app.get('/agenda', DAY, ana)).body
    const overview = (await app.get('/overview', DAY, ana)).body
    const lists = [
      agenda.bookings,
      agenda.shades,
      agenda.resources,
      agenda.choices.resources,
      overview.resources,
    ]
    expect(lists.map((list) => list.map(({ id }) => id))).toEqual([
      [ana.booking],
      [ana.block],
      ...Array(3).fill([ana.offer.resource]),
    ])
  })

  it("counts only their own bookings on an owner's dashboard", async () => {
    const pendingFor = async ({ user }) =>
      (await loadSummary(await createLocalReq({ user }, app.payload))).pending
    expect([await pendingFor(ana), await pendingFor(app.staff)]).toEqual([1, 2])
  })

  it("lets an owner book another's resource as any customer would", async () => {
    const { body, status } = await app.book({ ...ben.offer, startTime: '2030-06-13T10:00' }, ana)
    expect([status, body.customer]).toEqual([201, ana.id])
    expect((await app.book({ ...ben.offer, startTime: '2030-06-13T20:00' }, ana)).status).toBe(400)
    expect((await app.post('/cancel', { reservationId: body.id }, ana)).status).toBe(200)
  })

  it('lets an owner’s assistant book a walk-in once and find it, and no other owner’s', async () => {
    const host = await newHost()
    async function call(name, args, { user }) {
      const tool = reserveTools().find((each) => each.name === name)
      return (await tool.handler(args, await createLocalReq({ user }, app.payload))).content[0].text
    }
    const guest = { email: 'walk-in@example.com', name: 'Walker' }
    const wish = { ...host.offer, guest, startTime: '2030-06-12T10:00' }
    expect(await call('reserveBook', wish, host)).toMatch(/^Booked.*10:00.*"Walker"/)
    expect(await call('reserveBook', wish, host)).toMatch(/^Already booked/)
    expect(await call('reserveBook', wish, ben)).toMatch(/^Refused/)
    expect(await call('reserveLookUp', { query: 'walker' }, host)).toContain('"Walker"')
    expect(await call('reserveLookUp', { query: 'walker' }, ben)).toBe('No bookings found.')
    expect(await call('reserveLookUp', { reservationId: host.booking }, ben)).toMatch(/^Refused/)
  })
})

describe('staffProvisioning', () => {
  const app = useApp(
    {
      resourceOwnerMode: { adminRoles: ['staff'] },
      staffProvisioning: {
        beforeCreate({ data, user }) {
          if (user.name === 'Broken') throw new Error('No room')
          return { ...data, quantity: 2 }
        },
        staffRoles: ['therapist'],
      },
      userCollection: 'users',
    },
    { collections: [users()] },
  )
  const resourcesOf = async ({ id }) =>
    (
      await app.payload.find({
        collection: 'resources',
        depth: 0,
        where: { owner: { equals: id } },
      })
    ).docs

  it('gives one resource to a user who gains the role, and never takes it back', async () => {
    const user = await app.signIn('users', { name: 'Tess' })
    expect(await resourcesOf(user)).toEqual([])
    for (const role of ['therapist', 'therapist', 'none', 'therapist', 'none']) {
      await app.request('PATCH', `/users/${user.id}`, { as: app.staff, body: { role } })
      expect(await resourcesOf(user)).toMatchObject([
        { name: 'Tess', quantity: 2, resourceType: 'staff' },
      ])
    }
  })

  it('names it by the email if need be, and does not give it to whoever added the user', async () => {
    const body = { email: 'new@example.com', password: 'only-for-tests', role: 'therapist' }
    const { doc } = (await app.request('POST', '/users', { as: app.staff, body })).body
    expect(await resourcesOf(doc)).toMatchObject([{ name: 'new@example.com' }])
  })

  it('keeps the user when the resource cannot be made', async () => {
    const user = await app.signIn('users', { name: 'Broken', role: 'therapist' })
    expect(await resourcesOf(user)).toEqual([])
    expect(app.logs.join()).toContain(`No resource could be made for user ${user.id}`)
  })
})
