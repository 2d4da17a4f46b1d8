import { afterAll, describe, expect, it } from 'vitest'

import { startMailServer } from '../fakes/mailServer.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { refusedAt, useApp, weekly } from '../support/useApp.js'

const [mail, receiver] = [await startMailServer(), await useReceiver()]
afterAll(mail.close)
const app = useApp(
  {
    currency: 'eur',
    notifications: true,
    slotHolds: { enabled: true },
    timezone: 'Europe/Berlin',
    webhooks: [receiver.config],
  },
  { email: mail.adapter },
)

const date = '2030-06-11'
const at = (clock) => `${date}T${clock}`
const TEN = at('10:00')
const quoteFor = async (query) => (await app.get('/quote', { startTime: TEN, ...query })).body
const totalOf = async (query) => (await quoteFor(query)).total

describe('a price', () => {
  it('is for the booking, the hour or the day, and perhaps for each guest', async () => {
    const cut = await app.offer({ price: 12.5 })
    expect(await quoteFor({ ...cut, guestCount: 2 })).toEqual({
      currency: 'EUR',
      dueNow: 0,
      lines: [{ ...cut, amount: 1250 }],
      total: 1250,
    })
    const court = await app.offer({
      duration: 10,
      durationType: 'flexible',
      price: 10,
      pricePerGuest: true,
      priceUnit: 'hour',
    })
    expect(await totalOf({ ...court, endTime: at('10:50'), guestCount: 2 })).toBe(1667)
    const desk = await app.offer({
      durationType: 'full-day',
      maxDays: 5,
      price: 20,
      priceUnit: 'day',
    })
    expect(await totalOf({ ...desk, endTime: '2030-06-13', startTime: date })).toBe(6000)
    expect(await quoteFor(await app.offer())).toMatchObject({ lines: [], total: 0 })
  })

  it('follows the first rule that matches the local start, night by night', async () => {
    const priceRules = [
      { fromDate: '2030-06-15', price: 200, toDate: '2030-06-15' },
      { days: ['fri', 'sat'], price: 150 },
    ]
    const room = await app.offer({
      durationType: 'nightly',
      price: 100,
      priceRules,
      priceUnit: 'day',
    })
    const { lines, total } = await quoteFor({
      ...room,
      endTime: '2030-06-17',
      startTime: '2030-06-13',
    })
    expect(lines.map(({ amount, date: night }) => `${night.slice(8)} ${amount}`)).toEqual([
      '13 10000',
      '14 15000',
      '15 20000',
      '16 10000',
    ])
    expect(
      (await app.get('/departures', { ...room, date: '2030-06-13' })).body.slots[3].total,
    ).toBe(total)

    const late = await app.offer({
      price: 10,
      priceRules: [{ fromTime: '22:00', price: 30, toTime: '6:00' }],
    })
    const totals = ['21:59', '22:00', '05:59', '06:00'].map((clock) =>
      totalOf({ ...late, startTime: at(clock) }),
    )
    expect(await Promise.all(totals)).toEqual([1000, 3000, 3000, 1000])
  })

  it("is on each slot, for its cheapest resource, in its location's currency", async () => {
    const hours = weekly('09:00-11:00')
    const { id: location } = await app.create('reservation-locations', {
      currency: ' jpy',
      name: 'Tokyo',
    })
    const { resource: senior, service } = await app.offer({ price: 4000 }, { hours, location })
    const junior = await app.resourceFor(service, { hours, location })
    await app.update('services', service, { priceRules: [{ price: 6000, resource: senior }] })
    await app.reserve({ resource: junior, service, startTime: TEN })
    expect(await app.slots({ date, service })).toMatchObject([
      { currency: 'JPY', resources: [junior, senior], total: 4000 },
      { currency: 'JPY', resources: [senior], total: 6000 },
    ])
    await expect(app.payload.delete({ collection: 'resources', id: senior })).rejects.toThrow(
      /Services: 1/,
    )
    expect(
      await refusedAt(app.update('reservation-locations', location, { currency: 'Yen' })),
    ).toEqual(['currency'])
  })

  it.each(['taken', 'dearer'])(
    'ends a day where the first of its resources is, if the one in another zone is %s',
    async (why) => {
      const { resource: london, service } = await app.offer(
        { durationType: 'full-day', maxDays: 3, price: 30 },
        { hours: weekly('09:00-17:00'), timezone: 'Europe/London' },
      )
      const berlin = await app.resourceFor(service, { hours: weekly('10:00-17:00') })
      if (why === 'taken') await app.reserve({ resource: london, service, startTime: date })
      else await app.update('services', service, { priceRules: [{ price: 40, resource: london }] })

      const [{ end, resources, start }] = await app.slots({ date, service })
      expect([resources[0], end]).toEqual([berlin, `${date}T21:59:59.000Z`])
      const { body } = await app.book({ endTime: end, resource: berlin, service, startTime: start })
      expect(body).toMatchObject({ endTime: end, quote: { total: 3000 } })
    },
  )

  it('has a line for an item with a service of its own, or that is the service once more', async () => {
    const [basin, helper] = [await app.resourceFor(null), await app.resourceFor(null)]
    const [cut, steam] = [
      await app.offer({ price: 40, requiredResources: [basin] }),
      await app.offer({ price: 15 }),
    ]
    const items = [
      { resource: helper },
      { ...steam, startTime: at('11:00') },
      { resource: cut.resource, startTime: at('14:00') },
    ]
    const { quote } = await app.reserve({ ...cut, items, startTime: TEN })
    expect(quote.lines.map(({ amount }) => amount)).toEqual([4000, 1500, 4000])
  })
})

describe("a booking's quote", () => {
  it('outlasts the catalogue, from its hold on, until its time or party changes', async () => {
    const offer = await app.offer({ price: 10, pricePerGuest: true })
    const { quote, token } = (await app.post('/hold', { ...offer, startTime: TEN })).body
    await app.update('services', offer.service, { price: 20 })
    const { body } = await app.book({ holdToken: token })
    expect([quote.total, body.quote.total]).toEqual([1000, 1000])
    const after = async (data) => (await app.update('reservations', body.id, data)).quote.total
    expect(await after({ notes: 'Hello', status: 'confirmed' })).toBe(1000)
    expect(await after({ resource: await app.resourceFor(offer.service) })).toBe(1000)
    expect(await after({ guestCount: 2 })).toBe(4000)
    await app.update('services', offer.service, { price: 30 })
    expect(await after({ startTime: at('12:00') })).toBe(6000)
  })

  it('is set by staff alone', async () => {
    const [offer, customer] = [await app.offer({ price: 10 }), await app.newCustomer()]
    const quote = { currency: 'EUR', lines: [], total: 1 }
    const { body } = await app.book({ ...offer, quote, startTime: TEN }, customer)
    const patch = async (data, as) =>
      (await app.request('PATCH', `/reservations/${body.id}?depth=0`, { as, body: data })).body
    expect(body.quote.total).toBe(1000)
    expect((await patch({ quote }, customer)).doc.quote.total).toBe(1000)
    expect(
      (await app.update('reservations', body.id, { quote }, { user: customer.user })).quote.total,
    ).toBe(1000)
    expect((await patch({ quote: { total: 800 } }, app.staff)).doc.quote).toEqual({
      currency: 'EUR',
      lines: [{ ...offer, amount: 1000 }, { amount: -200 }],
      total: 800,
    })
    expect(
      (await patch({ quote: { total: 8.5 } }, app.staff)).errors[0].data.errors[0].message,
    ).toMatch(/minor units/)
    expect((await patch({ notes: 'Still' }, customer)).doc.quote.total).toBe(800)
  })

  it('is in its mail and its webhooks', async () => {
    const { guest, id, quote } = await app.reserve({
      ...(await app.offer({ price: 1234.5 })),
      startTime: TEN,
    })
    await app.flush()
    expect(mail.to(guest.email)[0].text).toContain('Total: €1,234.50')
    expect(receiver.of(id)[0].data.quote).toEqual(quote)
  })
})
