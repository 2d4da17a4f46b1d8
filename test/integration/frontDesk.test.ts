import { afterAll, describe, expect, it, vi } from 'vitest'

import { bookingHistory, report, searchBookings } from '../../src/index.js'
import { stateOf } from '../../src/store/transactions/state.js'
import { listMail } from '../support/listMail.js'
import { useStripe } from '../support/till.js'
import { eventually, useApp } from '../support/useApp.js'

const { email, mail } = listMail()
const payments = await useStripe()
const app = useApp({ ...payments.options, notifications: { notifyResources: true } }, { email })
afterAll(() => mail.splice(0))

describe('search', () => {
  const find = async (q) =>
    (await app.get('/search', { q }, app.staff)).body.bookings.map(({ id }) => id)

  it('finds a booking of any age by name, phone, email or code, as people type them', async () => {
    const offer = await app.offer({ name: 'Cut' })
    const guest = {
      email: 'zoe@example.org',
      name: 'Zoë van der Müller-O’Neil',
      phone: '+49 30 5550 1234',
    }
    const [old, soon, later] = [
      await app.reserve({ ...offer, guest, startTime: '2024-01-09T10:00Z' }),
      await app.reserve({ ...offer, guest, startTime: '2030-01-08T10:00Z' }),
      await app.reserve({ ...offer, guest, startTime: '2030-02-05T10:00Z' }),
    ]
    const customer = await app.newCustomer({ firstName: 'Ayşe', lastName: 'Yılmaz' })
    const hers = await app.reserve({
      ...offer,
      customer: customer.id,
      startTime: '2023-01-10T10:00Z',
    })

    for (const q of ['zoe', ' ZOË  müller ', "o'nei", 'ZOE@example.org', '030 55501234'])
      expect([q, await find(q)]).toEqual([q, [soon.id, later.id, old.id]])
    for (const q of ['ller', '1234']) expect(await find(q)).toEqual([soon.id, later.id])
    expect(await find(`#${old.bookingCode.toLowerCase().replace(/..../, '$& ')}`)).toEqual([old.id])
    expect(await find('yilmaz')).toEqual([hers.id])
    for (const q of ['%', '_', 'zoe smith', ' ', '.*', '+49 40 5550 1234'])
      expect(await find(q)).toEqual([])
    expect((await searchBookings({ payload: app.payload }, { q: 'ayse' })).bookings).toMatchObject([
      { booker: { name: 'Ayşe Yılmaz' }, service: 'Cut' },
    ])
  })

  it('finds rows from before there were keys, and does not mark them as changed', async () => {
    const offer = await app.offer()
    const insert = (name, day) =>
      app.payload.db.create({
        collection: 'reservations',
        data: {
          ...offer,
          endTime: new Date(Date.UTC(2020, 0, day, 11)).toISOString(),
          guest: { name, phone: '0171 2223334' },
          startTime: new Date(Date.UTC(2020, 0, day, 10)).toISOString(),
          status: 'completed',
        },
      })
    const oldest = await insert("Émile d'Arc", 1)
    for (let day = 2; day < 260; day++) await insert('Émile Filler', day)
    expect(await find("d'Arc")).toEqual([oldest.id])
    await eventually(async () => expect(await find('emile dar')).toEqual([oldest.id]))
    expect((await app.get('/search', { q: '+49 171 2223334' }, app.staff)).body.hasMore).toBe(true)
    expect((await app.reload(oldest.id)).updatedAt).toBe(oldest.updatedAt)
  })

  it('finds a row that gets its keys during the search', async () => {
    const [{ db }, offer] = [app.payload, await app.offer()]
    const insert = (name, day) => {
      const [startTime, createdAt] = Array(2).fill(new Date(Date.UTC(2019, 0, day)).toISOString())
      const data = { ...offer, createdAt, guest: { name }, startTime, status: 'completed' }
      return db.create({ collection: 'reservations', data })
    }
    const oldest = await insert('Quentin', 1)
    for (let day = 2; day < 260; day++) await insert('Filler', day)

    // The second batch of keys is written just before the rows without keys are read.
    const read = db.find.bind(db)
    let [batches, isAsked] = [0, false]
    const spy = vi.spyOn(db, 'find').mockImplementation(async (args) => {
      const where = JSON.stringify(args.where)
      if (where.includes('"guest.name":{"like"')) {
        isAsked = true
        await eventually(async () => expect(stateOf(db).isFillingKeys).toBe(false))
      } else if (where.includes('"reserveFirstWord":{"equals":null}') && batches++ > 0) {
        await eventually(async () => expect(isAsked).toBe(true))
      }
      return read(args)
    })
    const found = await find('quentin').finally(() => spy.mockRestore())
    expect([found, isAsked]).toEqual([[oldest.id], true])
  })

  it('titles a booking by who, what and when, and searches the table by its booker', async () => {
    const offer = await app.offer({ name: 'Colour' }, { timezone: 'Asia/Tokyo' })
    const customer = await app.newCustomer({ firstName: 'Noor', lastName: 'Haddad' })
    const { id } = await app.reserve({
      ...offer,
      customer: customer.id,
      startTime: '2030-06-11T10:00',
    })
    const list = async (query, as = app.staff) =>
      (await app.request('GET', `/reservations?depth=0&${query}`, { as })).body.docs
    expect(await list('where[or][0][bookerName][like]=haddad')).toMatchObject([
      {
        id,
        bookerName: 'Noor Haddad',
        bookingTitle: 'Noor Haddad · Colour · Tue, Jun 11, 2030, 10:00 AM',
      },
    ])
    await app.update('customers', customer.id, { lastName: 'Khan' })
    const saved = await app.request('PATCH', `/reservations/${id}`, {
      as: app.staff,
      body: { bookingTitle: 'Typed', notes: 'x' },
    })
    expect(saved.body.doc.bookingTitle).toMatch(/^Noor Khan/)
    expect((await list('', customer))[0].bookingTitle).toBeFalsy()
  })
})

describe('history', () => {
  it('says who changed what and when, and which messages went out, until it is erased', async () => {
    const offer = await app.offer({}, { name: 'Ann' })
    const other = await app.resourceFor(offer.service, { name: 'Bo' })
    const guest = app.guest()
    const { id: reservationId } = (
      await app.book({ ...offer, guest, startTime: '2030-06-11T10:00' })
    ).body
    await app.post(
      '/reschedule',
      { reservationId, resource: other, startTime: '2030-06-11T11:00' },
      app.staff,
    )
    await app.update('reservations', reservationId, { notes: 'Private', reserveHistory: [] })
    await app.update('reservations', reservationId, {})
    await app.book({ ...offer, resource: other, startTime: '2030-06-11T12:00' })
    expect(
      (await app.post('/reschedule', { reservationId, startTime: '2030-06-11T12:00' }, app.staff))
        .status,
    ).toBe(409)
    await app.post('/cancel', { reservationId }, app.staff)
    await app.flush()

    const { body } = await app.get('/history', { reservationId }, app.staff)
    expect(body.changes).toEqual([
      { at: expect.stringMatching(/^2029-12-01/), by: 'guest', changes: [], kind: 'created' },
      expect.objectContaining({
        name: app.staff.email,
        changes: [
          { field: 'resource', from: 'Ann', to: 'Bo' },
          { field: 'startTime', from: '2030-06-11T10:00:00.000Z', to: '2030-06-11T11:00:00.000Z' },
          { field: 'endTime', from: '2030-06-11T11:00:00.000Z', to: '2030-06-11T12:00:00.000Z' },
        ],
      }),
      expect.objectContaining({ by: 'server', changes: [{ field: 'notes' }] }),
      expect.objectContaining({ changes: [{ field: 'status', from: 'pending', to: 'cancelled' }] }),
    ])
    expect(body.messages).toMatchObject(
      ['requested', 'moved', 'declined'].map((kind) => ({
        kind,
        recipient: guest.email,
        state: 'delivered',
      })),
    )
    expect(
      (await app.post('/personalData', guest, app.staff)).body.reservations[0].reserveHistory,
    ).toHaveLength(4)

    await app.post('/erase', { email: guest.email }, app.staff)
    const erased = await bookingHistory({ payload: app.payload }, { reservationId })
    expect(erased.changes).toMatchObject([{ kind: 'erased' }])
    expect(JSON.stringify(erased)).not.toContain(guest.email)
    expect((await app.get('/search', { q: guest.email }, app.staff)).body.bookings).toEqual([])
  })
})

describe('a series', () => {
  it('sends one email for one action to each reader, with every date', async () => {
    const offer = await app.offer({}, { email: 'stylist@example.com' })
    const guest = app.guest()
    const sentBy = async (action) => (
      await app.flush(),
      mail.splice(0),
      await action(),
      await app.flush(),
      mail.toSorted((a, b) => a.to.address.localeCompare(b.to.address))
    )
    let reservations
    const booked = await sentBy(
      async () =>
        ({ reservations } = (
          await app.post(
            '/series',
            {
              ...offer,
              guest,
              rrule: 'FREQ=WEEKLY;COUNT=3',
              startTime: '2030-06-04T10:00',
              status: 'confirmed',
            },
            app.staff,
          )
        ).body),
    )
    expect(booked.map(({ to }) => to.address)).toEqual([guest.email, 'stylist@example.com'])
    expect(booked[0].text.match(/Tuesday,? \d+ June/g)).toHaveLength(3)
    expect(new Set(String(booked[0].attachments[0].content).match(/^UID:.*/gm)).size).toBe(3)

    const cancelled = await sentBy(() =>
      app.post('/cancel', { reservationId: reservations[1].id, scope: 'following' }, app.staff),
    )
    expect(cancelled.map(({ text }) => text.match(/\d+ June/g))).toEqual(
      Array(2).fill(['11 June', '18 June']),
    )
    expect(
      (await bookingHistory({ payload: app.payload }, { reservationId: reservations[2].id }))
        .messages,
    ).toHaveLength(4)
  })

  it('is not for the public where the service takes payment', async () => {
    const offer = await app.offer({ maxOccurrences: 5, payment: 'deposit', price: 50 })
    const body = {
      ...offer,
      guest: app.guest(),
      rrule: 'FREQ=DAILY;COUNT=2',
      startTime: '2030-06-04T10:00',
    }
    expect((await app.post('/series', body)).body.code).toBe('series_not_allowed')
    expect((await app.post('/series', body, app.staff)).body.reservations).toMatchObject(
      Array(2).fill({ quote: { total: 5000 } }),
    )
    await app.flush()
    expect(mail.find(({ to }) => to.address === body.guest.email).text).toContain('Total: €100.00')
  })
})

describe('reports', () => {
  const range = { endDate: '2029-11-06', startDate: '2029-11-05' }
  async function pastWeek(name) {
    const offer = await app.offer(
      { bufferTimeAfter: 15, name, price: 40.5 },
      { name: 'Chair', timezone: 'America/New_York' },
    )
    const ids = []
    for (const [startTime, status] of [
      ['05T09:00', 'completed'],
      ['05T11:00', 'no-show'],
      ['05T13:00', 'cancelled'],
      ['05T21:00', 'confirmed'],
      ['06T09:00', 'completed'],
      ['07T09:00', 'completed'],
    ]) {
      ids.push((await app.reserve({ ...offer, startTime: `2029-11-${startTime}` })).id)
      await app.update(
        'reservations',
        ids.at(-1),
        { status },
        { context: { skipReservationHooks: true } },
      )
    }
    await app.create('reservation-blocks', {
      endTime: '2029-11-06T22:00Z',
      resource: offer.resource,
      startTime: '2029-11-06T18:00Z',
    })
    await app.post('/payments/desk', { reservationId: ids[0] }, app.staff)
    return offer
  }

  it('counts by local day, service and resource, and the overview counts what is completed', async () => {
    const { resource, service } = await pastWeek('Trim')
    const { body } = await app.get('/report', { ...range, resource }, app.staff)
    const totals = {
      bookedMinutes: 120,
      bookings: 4,
      cancellations: 1,
      noShows: 1,
      openMinutes: 720,
      paid: { EUR: 4050 },
      takings: { EUR: 12150 },
      utilisation: 0.1667,
    }
    expect(body).toMatchObject({
      days: [
        { bookings: 3, date: '2029-11-05', takings: { EUR: 8100 }, utilisation: 0.125 },
        { bookings: 1, utilisation: 0.25 },
      ],
      resources: [{ ...totals, name: 'Chair' }],
      services: [{ ...totals, id: service }],
      timezone: 'America/New_York',
      totals,
    })
    expect((await report({ payload: app.payload }, { ...range, service })).totals).toEqual(totals)
    const [monday] = (await app.get('/overview', { ...range, resource }, app.staff)).body
      .resources[0].days
    expect(monday.map(({ remaining }) => remaining)).toEqual([0, 1])
  })

  it('counts a full hotel as fully used', async () => {
    const room = await app.offer({ durationType: 'nightly' })
    await app.reserve({ ...room, endTime: '2029-11-07', startTime: '2029-11-04' })
    expect((await report({ payload: app.payload }, { ...range, ...room })).totals).toMatchObject({
      bookings: 0,
      utilisation: 1,
    })
  })

  it('gives CSV in which a name stays text', async () => {
    const { service } = await pastWeek('=1+1, "ü"')
    const response = await app.fetch(
      `http://localhost/api/reserve/report?${new URLSearchParams({ ...range, format: 'csv', service })}`,
      { headers: { authorization: `JWT ${app.staff.token}` } },
    )
    const text = Buffer.from(await response.arrayBuffer()).toString()
    expect(response.headers.get('content-disposition')).toContain(
      'report-2029-11-05-2029-11-06.csv',
    )
    expect(text).toMatch(/^\ufeffType,Name,Bookings,.*Takings \(EUR\)/)
    expect(text).toContain(`\r\nService,"'=1+1, ""ü""",4,1,1,720,120,17,121.5,40.5\r\n`)
  })

  it.each([
    [{ endDate: '2031-01-01' }, 413],
    [{ endDate: '2029-01-01' }, 400],
    [{ format: 'xls' }, 400],
    [{ service: 999999 }, 404],
  ])('refuses %j', async (query, status) => {
    expect((await app.get('/report', { ...range, ...query }, app.staff)).status).toBe(status)
  })
})
