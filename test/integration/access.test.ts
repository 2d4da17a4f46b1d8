import { beforeAll, describe, expect, it } from 'vitest'

import { graphql } from '../support/graphql.js'
import { refusedAt, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const NOON = '2030-06-11T12:00:00.000Z'

describe('with standalone customers', () => {
  const staffOnly = ({ req }) => req.user?.collection === 'users'
  const app = useApp(
    {
      extraReservationFields: [
        { name: 'paid', type: 'checkbox', access: { create: staffOnly, update: staffOnly } },
        { name: 'margin', type: 'number', access: { read: staffOnly }, defaultValue: 40 },
        { name: 'allergies', type: 'text' },
      ],
      slotHolds: { enabled: true },
    },
    { collections: ['users', 'suppliers'].map((slug) => ({ auth: true, fields: [], slug })) },
  )
  let ada, bob
  beforeAll(async () => {
    ada = await app.newCustomer({
      firstName: 'Ada',
      lastName: 'Émile',
      notes: 'Pays late',
      phone: '+44 20 7946 0000',
    })
    bob = await app.newCustomer({ firstName: 'Bob', lastName: '100%' })
  })
  const rest = (as, method, path, body?) => app.request(method, path, { as, body })
  const bookingOf = async (customer?) =>
    app.reserve({ ...(await app.offer()), customer: customer?.id, startTime: TEN })

  it('a customer reads and changes only their own bookings', async () => {
    const [own, theirs] = [await bookingOf(ada), await bookingOf(bob)]
    expect((await rest(ada, 'GET', '/reservations')).body.docs.map(({ id }) => id)).toEqual([
      own.id,
    ])
    expect((await rest(ada, 'GET', `/reservations/${theirs.id}`)).status).toBe(404)
    expect((await rest(ada, 'PATCH', `/reservations/${theirs.id}`, { notes: 'Mine' })).status).toBe(
      403,
    )
    expect((await rest(ada, 'PATCH', `/reservations/${own.id}`, { notes: 'Mine' })).status).toBe(
      200,
    )
    expect((await rest(ada, 'DELETE', `/reservations/${own.id}`)).status).toBe(403)
    for (const path of ['/cancel', '/reschedule']) {
      expect(
        (await app.post(path, { reservationId: theirs.id, startTime: NOON }, ada)).status,
      ).toBe(403)
      expect((await app.post(path, { reservationId: theirs.id, startTime: NOON })).status).toBe(401)
    }
    expect(await app.reload(theirs.id)).toEqual(theirs)
  })

  it('a customer cannot confirm, back-date, stretch or hand over a booking', async () => {
    const own = await bookingOf(ada)
    const patch = (body) => rest(ada, 'PATCH', `/reservations/${own.id}`, body)
    for (const body of [
      { status: 'confirmed' },
      { startTime: '2020-06-11T10:00Z' },
      { customer: bob.id },
      { customer: null },
      { guest: app.guest() },
    ]) {
      expect((await patch(body)).status).toBe(400)
    }
    expect((await app.post('/confirm', { reservationId: own.id }, ada)).status).toBe(403)
    await patch({
      bufferTimeAfter: 900,
      createdAt: TEN,
      endTime: NOON,
      overrideRules: true,
      paid: true,
      policyVersion: 'mine',
    })
    const { updatedAt, ...unchanged } = own
    expect(await app.reload(own.id)).toMatchObject(unchanged)
    expect((await app.reload(own.id)).paid).toBeFalsy()
  })

  it('a customer books as themself, and sets nothing that is protected', async () => {
    const offer = await app.offer()
    const sneaky = {
      allergies: 'Nuts',
      cancellationToken: 'mine',
      customer: bob.id,
      overrideRules: true,
      paid: true,
      policyVersion: 'mine',
    }
    const { body } = await app.book({ ...offer, ...sneaky, startTime: TEN }, ada)
    const { doc } = (
      await rest(ada, 'POST', '/reservations', { ...offer, ...sneaky, startTime: NOON })
    ).body
    expect(body).not.toHaveProperty('margin')

    for (const { id } of [body, doc]) {
      const { allergies, cancellationToken, customer, overrideRules, paid, policyVersion } =
        await app.reload(id)
      expect([customer, allergies]).toEqual([ada.id, 'Nuts'])
      expect([cancellationToken, overrideRules, paid, policyVersion].filter(Boolean)).toEqual([])
    }
    expect(
      (await app.book({ ...offer, startTime: '2030-06-12T10:00Z', status: 'confirmed' }, ada))
        .status,
    ).toBe(400)
  })

  it('a customer sees their own account without the staff notes, and no other', async () => {
    const { docs } = (await rest(ada, 'GET', '/customers?depth=0')).body
    expect(docs.map(({ id, notes }) => [id, notes])).toEqual([[ada.id, undefined]])
    expect(
      (await rest(ada, 'PATCH', `/customers/${bob.id}`, { password: 'taken-over' })).status,
    ).toBe(403)
    expect((await rest(ada, 'GET', '/customers?where[notes][like]=late')).status).toBe(400)
    await rest(ada, 'PATCH', `/customers/${ada.id}`, { notes: 'Pays early' })
    expect((await rest(app.staff, 'GET', `/customers/${ada.id}`)).body.notes).toBe('Pays late')
    expect((await rest(undefined, 'POST', '/customers/first-register', {})).status).toBe(403)
  })

  it('a customer cannot touch the catalogue, the internals or staff accounts', async () => {
    const { resource, service } = await app.offer()
    const catalogue = [
      'services',
      'resources',
      'schedules',
      'reservation-locations',
      'reservation-groups',
    ]
    const hidden = [
      'users',
      'reservation-blocks',
      'reservation-policies',
      'reservation-policy-versions',
    ]
    for (const slug of [...catalogue, ...hidden, 'customers']) {
      expect([
        slug,
        (
          await rest(ada, 'POST', `/${slug}`, {
            email: 'new@example.com',
            name: 'Mine',
            password: 'secret',
          })
        ).status,
      ]).toEqual([slug, 403])
    }
    for (const slug of hidden) expect((await rest(ada, 'GET', `/${slug}`)).status).toBe(403)
    for (const slug of ['reservation-holds', 'reservation-locks', 'reservation-replays']) {
      expect((await rest(app.staff, 'GET', `/${slug}`)).status).toBe(403)
    }
    expect((await rest(ada, 'PATCH', `/services/${service}`, { price: 0 })).status).toBe(403)
    expect((await rest(ada, 'DELETE', `/resources/${resource}`)).status).toBe(403)
  })

  it('GraphQL keeps the same rules', async () => {
    const [own, theirs, offer] = [await bookingOf(ada), await bookingOf(bob), await app.offer()]
    const id = JSON.stringify
    const { data } = await graphql(
      app,
      ada,
      '{ Reservations(limit: 99) { docs { id } } Customers { docs { notes } } }',
    )
    expect(data.Reservations.docs).toContainEqual({ id: own.id })
    expect(data.Reservations.docs).not.toContainEqual({ id: theirs.id })
    expect(data.Customers.docs).toEqual([{ notes: null }])

    for (const [mutation, statusCode] of [
      [`updateReservation(id: ${id(own.id)}, data: { status: confirmed })`, 400],
      [`updateReservation(id: ${id(own.id)}, data: { startTime: "2020-06-11T10:00:00Z" })`, 400],
      [`updateReservation(id: ${id(theirs.id)}, data: { notes: "Mine" })`, 403],
      [`updateService(id: ${id(offer.service)}, data: { price: 0 })`, 403],
    ]) {
      expect(
        (await graphql(app, ada, `mutation { ${mutation} { id } }`)).errors[0].extensions
          .statusCode,
      ).toBe(statusCode)
    }

    const create = `mutation { createReservation(data: { service: ${id(offer.service)}, resource: ${id(offer.resource)}, startTime: "${TEN}" }) { id } }`
    const answers = await Promise.all([ada, bob, ada, bob].map((as) => graphql(app, as, create)))
    expect(
      answers.flatMap(({ errors }) => errors?.[0].extensions.data.errors[0].path ?? []),
    ).toEqual(['startTime', 'startTime', 'startTime'])
    expect(await app.storedOn(offer.resource)).toHaveLength(1)
  })

  it('a user of another collection is neither staff nor the customer with the same id', async () => {
    const supplier = await app.signIn('suppliers')
    const { id } = await bookingOf(ada)
    expect((await rest(supplier, 'GET', '/reservations')).status).toBe(403)
    expect((await app.post('/cancel', { reservationId: id }, supplier)).status).toBe(403)
    expect((await app.get('/customers', { q: 'a' }, supplier)).status).toBe(403)
  })

  describe('a visitor with no account', () => {
    it('books through /book alone, and only as a guest', async () => {
      const data = { ...(await app.offer()), startTime: TEN }
      expect(
        (await rest(undefined, 'POST', '/reservations', { ...data, guest: app.guest() })).status,
      ).toBe(403)
      expect((await rest(undefined, 'GET', '/reservations')).status).toBe(403)
      expect((await app.post('/book', { ...data, customer: ada.id })).status).toBe(403)
      expect((await app.post('/book', data)).body.errors[0].field).toBe('guest')
      expect((await app.book({ ...data, guest: { name: 'Jo' } })).body.errors[0].field).toBe(
        'guest.email',
      )
      expect(
        (await app.book({ ...data, guest: { email: 'jo@example.com' } })).body.errors[0].field,
      ).toBe('guest.name')
      const { body } = await app.book({
        ...data,
        guest: { email: ' Jo@Example.COM ', name: ' Jo ' },
      })
      expect(body.guest).toMatchObject({ email: 'jo@example.com', name: 'Jo' })
    })

    it('is turned away where a service, or an item, needs an account; staff are not', async () => {
      const members = { ...(await app.offer({ allowGuestBooking: 'disabled' })), startTime: TEN }
      expect((await app.book(members)).body.code).toBe('guest_booking_not_allowed')
      expect(
        (await app.book({ ...(await app.offer()), items: [members], startTime: TEN })).status,
      ).toBe(403)
      expect((await app.post('/book', members)).status).toBe(401)
      expect((await app.book({ ...members, guest: app.guest() }, app.staff)).status).toBe(201)
    })

    it('moves and cancels with the token, which nobody can read or search for', async () => {
      const [{ cancellationToken: token, id }, other] = [await bookingOf(), await bookingOf()]
      expect(
        JSON.stringify((await rest(app.staff, 'GET', '/reservations?limit=99')).body),
      ).not.toContain(token)
      expect(
        (await rest(app.staff, 'GET', '/reservations?where[cancellationToken][like]=a')).status,
      ).toBe(400)

      const wrong = await app.post('/cancel', { reservationId: other.id, token })
      expect(wrong.status).toBe(403)
      expect((await app.post('/cancel', { reservationId: 999_999, token })).body).toEqual(
        wrong.body,
      )

      const moved = await app.post('/reschedule', { reservationId: id, startTime: NOON, token })
      const cancelled = await app.post('/cancel', { reservationId: String(id), token })
      expect([moved.body.startTime, cancelled.body.status]).toEqual([NOON, 'cancelled'])
      expect(JSON.stringify([moved.body, cancelled.body])).not.toMatch(
        new RegExp(`${token}|margin|guestKey`),
      )
    })
  })

  it('a booking is for a customer who exists or for a guest, not both or neither', async () => {
    const data = { ...(await app.offer()), startTime: TEN }
    expect(await refusedAt(app.create('reservations', data))).toEqual(['customer'])
    expect(await refusedAt(app.reserve({ ...data, customer: ada.id, guest: app.guest() }))).toEqual(
      ['guest'],
    )
    expect(
      (
        await app.book(
          { ...data, customer: typeof ada.id === 'number' ? 999 : 'f'.repeat(24) },
          app.staff,
        )
      ).status,
    ).toBe(404)
  })

  it('staff alone search customers, and their words stay words', async () => {
    const found = async (q) =>
      (await app.get('/customers', { q }, app.staff)).body.map(({ id }) => id)
    for (const q of ['ADA', 'émile ada', ada.email, '7946'])
      expect(await found(q)).toEqual([ada.id])
    expect(await found('%')).toEqual([bob.id])
    for (const q of ['a_a', '.*', "' or 1=1 --", '\\']) expect(await found(q)).toEqual([])
    expect(JSON.stringify((await app.get('/customers', { q: 'ada' }, app.staff)).body)).not.toMatch(
      /hash|salt|session/,
    )
    expect([
      (await app.get('/customers', { q: 'a' })).status,
      (await app.get('/customers', { q: 'a' }, ada)).status,
    ]).toEqual([401, 403])
  })
})

describe("with the host's own users, slugs and rules", () => {
  const app = useApp(
    {
      access: { reservations: { create: ({ req }) => req.user?.role !== 'banned' } },
      allowGuestBooking: false,
      defaultBufferTime: 30,
      enforceActive: false,
      enforceSchedule: false,
      isStaff: ({ req }) => req.user.role === 'staff',
      slotInterval: 30,
      slugs: { reservations: 'myAppointments', resources: 'team-members', services: 'treatments' },
      collectionOverrides: { resources: { dbName: 'people' }, reservations: { dbName: 'visits' } },
      timezone: 'Europe/Berlin',
      userCollection: 'users',
    },
    { collections: [{ auth: true, fields: [{ name: 'role', type: 'text' }], slug: 'users' }] },
  )
  async function offer(serviceData = {}) {
    const service = (
      await app.create('treatments', { duration: 60, name: 'Facial', ...serviceData })
    ).id
    const resource = (await app.create('team-members', { name: 'Room', services: [service] })).id
    await app.create('schedules', {
      name: 'Hours',
      recurringSlots: [{ day: 'tue', endTime: '13:00', startTime: '10:00' }],
      resource,
    })
    return { resource, service }
  }
  const starts = async (query) =>
    (await app.slots({ date: '2030-06-11', ...query })).map(({ start }) => start.slice(11, 16))

  it('tells staff from customers with isStaff', async () => {
    const [ada, bob] = [await app.signIn('users', { name: 'Ada' }), await app.signIn('users')]
    const { body } = await app.book({ ...(await offer()), startTime: TEN }, ada)
    expect(body.customer).toBe(ada.id)
    const visible = async (as, slug) =>
      (await app.request('GET', `/${slug}?depth=0`, { as })).body.docs.map(({ id }) => id)
    expect([await visible(bob, 'myAppointments'), await visible(bob, 'users')]).toEqual([
      [],
      [bob.id],
    ])
    expect((await app.get('/customers', { q: 'ada' }, app.staff)).body).toMatchObject([
      { id: ada.id },
    ])
    expect((await app.post('/confirm', { reservationId: body.id }, ada)).status).toBe(403)
    expect((await app.post('/confirm', { reservationId: body.id }, app.staff)).status).toBe(200)
    expect(app.payload.collections.customers).toBeUndefined()
  })

  it("applies the host's create rule to /book, and each service's choice on guests", async () => {
    const data = { ...(await offer()), startTime: TEN }
    expect((await app.book(data, await app.signIn('users', { role: 'banned' }))).status).toBe(403)
    expect((await app.book(data)).status).toBe(403)
    expect(
      (await app.book({ ...(await offer({ allowGuestBooking: 'enabled' })), startTime: TEN }))
        .status,
    ).toBe(201)
  })

  it("uses the site's zone, step and buffer, unless a service sets its buffer to 0", async () => {
    const [usual, tight] = [await offer(), await offer({ bufferTimeAfter: 0 })]
    for (const each of [usual, tight])
      await app.book({ ...each, customer: app.staff.id, startTime: '2030-06-11 10:00' }, app.staff)
    expect(await starts(usual)).toEqual(['09:30', '10:00'])
    expect(await starts({ service: tight.service })).toEqual(['09:00', '09:30', '10:00'])
  })

  it('lets the public past active and the hours when told to', async () => {
    const retired = await offer({ active: false, allowGuestBooking: 'enabled' })
    expect(await starts(retired)).toHaveLength(5)
    expect((await app.book({ ...retired, startTime: '2020-01-01T03:00Z' })).status).toBe(201)
  })
})

describe('when disabled', () => {
  const app = useApp({ disabled: true }, { globals: [{ fields: [], slug: 'header' }] })

  it('has no routes, and lets only staff write', async () => {
    const customer = await app.newCustomer()
    const body = { ...(await app.offer()), customer: customer.id, startTime: TEN }
    expect((await app.book(body, customer)).status).toBe(404)
    expect((await app.request('POST', '/reservations', { as: customer, body })).status).toBe(403)
    expect((await app.request('POST', '/reservations', { as: app.staff, body })).status).toBe(201)
  })

  it("still keeps customers out of the host's data", async () => {
    const customer = await app.newCustomer()
    expect((await app.request('GET', '/globals/header', { as: customer })).status).toBe(403)
  })

  it('does not warn of guests, who cannot book', () => {
    expect(app.logs.join()).not.toContain('guests may book')
  })
})
