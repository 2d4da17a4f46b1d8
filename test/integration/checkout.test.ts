import { afterAll, afterEach, beforeEach, describe, expect, it } from 'vitest'

import { startMailServer } from '../fakes/mailServer.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { dump } from '../migration/deploy.js'
import { graphql } from '../support/graphql.js'
import { queuesOf } from '../support/queues.js'
import { RETURN_URL, TEN, tillOf, useStripe } from '../support/till.js'
import { clocks, minutesLater, tally, useApp } from '../support/useApp.js'

const [{ fake, options }, mail, receiver] = [
  await useStripe(),
  await startMailServer(),
  await useReceiver(),
]
afterAll(mail.close)
let onCreate
const app = useApp(
  {
    ...options,
    hooks: { afterBookingCreate: [() => onCreate?.()] },
    notifications: true,
    waitlist: true,
    webhooks: [receiver.config],
  },
  { email: mail.adapter },
)
const {
  checkout,
  later,
  nextDay,
  paid,
  reaches,
  rowsOf,
  slot: slotOf,
  status,
  webhook,
} = tillOf(app, fake)
beforeEach(nextDay)
afterEach(() => ((onCreate = undefined), app.flush()))

const COMPLETED = 'checkout.session.completed'
const outcome = ({ body, status: code }) => [code, body.code]
const isFree = async (slot) =>
  clocks(
    await app.slots({ resource: slot.resource, service: slot.service, date: '2030-06-11' }),
  ).includes('10:00')
const tryCheckout = (data, headers?) =>
  app.post('/checkout', { guest: app.guest(), ...data }, undefined, headers)
const wait = async (minutes) => (await app.flush(), minutesLater(minutes))

describe('a checkout', () => {
  it("asks the server's amount, keeps the slot, and announces nothing until it is paid", async () => {
    const slot = await slotOf({ depositPercent: 25, name: 'Colour', payment: 'deposit' })
    const guest = app.guest()
    expect((await app.get('/quote', slot)).body).toMatchObject({ dueNow: 2000, total: 8000 })
    const opened = await checkout({
      ...slot,
      amount: 1,
      guest,
      notes: 'Roots',
      quote: { total: 1 },
    })
    const session = fake.find(opened)
    expect(session).toMatchObject({
      amount_total: 2000,
      currency: 'eur',
      expires_at: Date.parse(opened.expiresAt) / 1000,
      url: opened.url,
    })
    expect(session.form).toMatchObject({
      'allowed_payment_method_types[0]': 'card',
      customer_email: guest.email,
      success_url: `${RETURN_URL}#checkout=${opened.token}`,
    })

    await app.update('services', slot.service, { price: 500 })
    await later(31)
    expect([await isFree(slot), await status(opened)]).toEqual([
      false,
      { status: 'open', url: opened.url },
    ])
    expect([await app.storedOn(slot.resource), mail.to(guest.email), receiver.got]).toEqual([
      [],
      [],
      [],
    ])

    expect((await webhook(COMPLETED, fake.pay(opened))).status).toBe(200)
    const [booking] = await app.storedOn(slot.resource)
    expect(booking).toMatchObject({ ...slot, guest, notes: 'Roots', quote: { total: 8000 } })
    expect(await status(opened)).toMatchObject({
      balance: { due: 6000, paid: 2000 },
      reservation: { id: booking.id },
      status: 'paid',
    })
    await app.flush()
    expect(mail.to(guest.email).map(({ text }) => text)).toEqual([
      expect.stringMatching(/Total: €80.00\nPaid: €20.00\nStill to pay: €60.00/),
    ])
    expect(receiver.of(opened.id)).toMatchObject([
      {
        data: { amount: 2000, currency: 'EUR', reservation: booking.id },
        type: 'payment.succeeded',
      },
    ])
    const kept = JSON.stringify([await dump(app.payload), app.logs])
    for (const secret of [opened.token.split('.')[1], fake.config.secretKey])
      expect(kept).not.toContain(secret)
  })

  it('is refused as its booking would be, before any money is asked for', async () => {
    const slot = await slotOf({ questions: [{ label: 'Why?', required: true }] })
    const [plain, count] = [await slotOf(), fake.sessions.size]
    expect(outcome(await tryCheckout(slot))).toEqual([400, 'invalid_answer'])
    expect((await tryCheckout({ ...plain, guest: { email: 'nonsense', name: 'A' } })).status).toBe(
      400,
    )
    expect(outcome(await tryCheckout({ ...plain, startTime: '2030-06-11T23:00' }))).toEqual([
      400,
      'outside_schedule',
    ])
    expect(outcome(await tryCheckout(await slotOf({ payment: 'none' })))).toEqual([
      400,
      'nothing_to_pay',
    ])
    await app.reserve(plain)
    expect(outcome(await tryCheckout(plain))).toEqual([409, 'slot_taken'])
    expect(fake.sessions.size).toBe(count)
    expect((await app.post('/checkout/status', { token: 'payment-1.2' })).status).toBe(403)
  })

  it('asks what Stripe can take, in each currency', async () => {
    async function charged(currency, serviceData) {
      const { id: location } = await app.create('reservation-locations', {
        currency,
        name: currency,
      })
      const booked = await paid(await slotOf(serviceData, { location }))
      return [(await rowsOf(booked))[0].amount, fake.ledgerOf(booked)[0]]
    }
    expect(await charged('EUR', { depositPercent: 1, payment: 'deposit', price: 10 })).toEqual([
      50, 50,
    ])
    expect(await charged('JPY', { price: 4500 })).toEqual([4500, 4500])
    expect(await charged('KWD', { price: 12.345 })).toEqual([12_340, 12_340])
    expect(await charged('ISK', { price: 4500 })).toEqual([4500, 450_000])
    expect((await app.book(await slotOf({ price: 0.3 }))).status).toBe(201)
  })

  it('frees its slot if it is abandoned, cancelled, or cannot be created', async () => {
    const slot = await slotOf()
    const abandoned = await checkout(slot)
    await wait(34)
    expect(await isFree(slot)).toBe(true)
    await later(1)
    expect(await rowsOf(abandoned)).toMatchObject([{ status: 'expired' }])

    const cancelled = await checkout(slot)
    expect((await app.post('/checkout/cancel', cancelled)).body).toEqual({ status: 'expired' })
    expect([fake.find(cancelled).status, await isFree(slot)]).toEqual(['expired', true])

    fake.fail(/POST .*sessions$/, 500)
    expect([outcome(await tryCheckout(slot)), await isFree(slot)]).toEqual([
      [502, 'payment_unavailable'],
      true,
    ])
  })

  it('is one, however often its request is sent or its answer lost', async () => {
    const [slot, count] = [await slotOf({}, { quantity: 5 }), fake.sessions.size]
    const body = { ...slot, guest: app.guest() }
    fake.fail(/POST .*sessions$/, 'after', 1)
    const answers = await Promise.all(
      [1, 2, 3].map(() => tryCheckout(body, { 'idempotency-key': 'once' })),
    )
    expect([tally(answers), new Set(answers.map(({ body: { url } }) => url)).size]).toEqual([
      { 201: 3 },
      1,
    ])
    expect(fake.sessions.size).toBe(count + 1)
  })

  it('that is cancelled just after it was paid is booked', async () => {
    const opened = await checkout(await slotOf())
    fake.pay(opened)
    expect((await app.post('/checkout/cancel', opened)).body.status).toBe('paid')
  })

  it('takes a waitlist offer, and keeps its place for as long as it can be paid', async () => {
    const { join, statusesOf } = queuesOf(app)
    const slot = await slotOf({ waitlist: true })
    const booking = await app.reserve(slot)
    const [{ claim, guest }] = [await join(slot), await join(slot)]
    await app.update('reservations', booking.id, { status: 'cancelled' })
    expect(outcome(await app.post('/waitlist/accept', claim))).toEqual([402, 'payment_required'])
    expect((await app.post('/waitlist/lookup', claim)).body.quote.dueNow).toBe(8000)

    await wait(50)
    fake.fail(/POST .*sessions$/, 500)
    expect((await app.post('/checkout', claim)).status).toBe(502)
    fake.reset()
    await app.post('/checkout/cancel', await checkout({ ...claim, guest: undefined }))
    expect([await isFree(slot), await statusesOf(slot.service)]).toEqual([
      false,
      ['offered', 'waiting'],
    ])
    const opened = await checkout({ ...claim, guest: undefined })
    expect(outcome(await app.post('/checkout', claim))).toEqual([409, 'no_offer'])
    await later(25)
    expect(await statusesOf(slot.service)).toEqual(['offered', 'waiting'])
    fake.pay(opened)
    expect((await status(opened)).reservation).toMatchObject({ ...slot, guest })
    expect(await statusesOf(slot.service)).toEqual(['booked', 'waiting'])
  })
})

describe('a payment', () => {
  it('is booked by the job when its webhook is lost, though Stripe was down for a while', async () => {
    const slot = await slotOf()
    const opened = await checkout(slot)
    fake.pay(opened)
    fake.fail(/GET .*sessions/, 500)
    await later(40)
    expect(await status(opened)).toEqual({ status: 'processing' })
    fake.reset()
    await later(1)
    expect(await app.storedOn(slot.resource)).toHaveLength(1)
  })

  it('is not made by a forged, stale or untrue webhook, nor undone by a late one', async () => {
    const slot = await slotOf()
    const opened = await checkout(slot)
    const untrue = { ...fake.find(opened), payment_status: 'paid', status: 'complete' }
    expect((await webhook(COMPLETED, untrue)).status).toBe(200)
    expect((await webhook('customer.created', { id: 'cus_1' })).status).toBe(200)
    const session = fake.pay(opened)
    expect((await webhook(COMPLETED, session, { secret: 'whsec_other' })).status).toBe(400)
    expect((await webhook(COMPLETED, session, { age: 301 })).status).toBe(400)
    expect(
      (await app.post('/payments/stripe/webhook', fake.event(COMPLETED, session).body)).status,
    ).toBe(400)
    expect(await app.storedOn(slot.resource)).toEqual([])

    for (const type of [
      'checkout.session.expired',
      COMPLETED,
      'checkout.session.async_payment_failed',
      COMPLETED,
    ])
      expect((await webhook(type, { ...session, status: 'expired' })).status).toBe(200)
    await app.flush()
    expect([(await app.storedOn(slot.resource)).length, receiver.typesOf(opened.id)]).toEqual([
      1,
      ['payment.succeeded'],
    ])
  })

  it('that takes days is booked only once it is paid, and frees its slot if it fails', async () => {
    const [slow, failing] = [await slotOf(), await slotOf()]
    const opened = [await checkout(slow), await checkout(failing)]
    for (const each of opened) await webhook(COMPLETED, fake.pay(each, 'processing'))
    expect([await status(opened[0]), await app.storedOn(slow.resource)]).toEqual([
      { status: 'processing' },
      [],
    ])
    await webhook(
      'checkout.session.async_payment_failed',
      fake.pay(opened[1], 'requires_payment_method'),
    )
    await app.flush()
    expect([await isFree(failing), receiver.typesOf(opened[1].id)]).toEqual([
      true,
      ['payment.failed'],
    ])
    await later(3 * 1440)
    await webhook('checkout.session.async_payment_succeeded', fake.pay(opened[0]))
    expect(await app.storedOn(slow.resource)).toHaveLength(1)
  })

  it('after the slot has gone is refunded once, and the payer is told and then forgotten', async () => {
    const [slot, guest] = [await slotOf(), app.guest()]
    const opened = await checkout({ ...slot, guest })
    const session = fake.pay(opened)
    await wait(40)
    await app.reserve(slot)
    await Promise.all([webhook(COMPLETED, session), status(opened), app.runJobs()])
    await reaches(opened, [8000, 8000])
    await later(5)
    expect([await status(opened), fake.refundsOf(opened).length]).toEqual([
      { status: 'refunded' },
      1,
    ])
    expect(mail.to(guest.email)).toMatchObject([
      { text: expect.stringMatching(/refunding it in full[^]*€80.00/) },
    ])
    await later(3 * 1440)
    expect(JSON.stringify(await dump(app.payload))).not.toContain(guest.email)
  })

  it('from a second tab is refunded, but a second seat that is bought afterwards stands', async () => {
    const body = { ...(await slotOf({ classSize: 5 })), guest: app.guest() }
    const tabs = [await checkout(body), await checkout(body)]
    for (const tab of tabs) fake.pay(tab)
    const answers = await Promise.all(tabs.map(status))
    expect(answers.map((each) => each.status).sort()).toEqual(['paid', 'refunded'])
    await reaches(tabs[answers.findIndex(({ reservation }) => !reservation)], [8000, 8000])
    await wait(1)
    await paid(body)
    expect(
      (await app.slots({ ...body, date: '2030-06-11', guest: undefined, startTime: undefined }))[1]
        .remaining,
    ).toBe(3)
  })

  it('for a class that has been moved since goes back, and an unpaid one is closed', async () => {
    const slot = await slotOf({ classSize: 5 })
    const [, late, unpaid] = [await paid(slot), await checkout(slot), await checkout(slot)]
    await app.post('/classes/move', { ...slot, to: { startTime: '2030-06-11T12:00' } }, app.staff)
    fake.pay(late)
    await later(1)
    await reaches(late, [8000, 8000])
    expect([fake.find(unpaid).status, (await app.storedOn(slot.resource)).length]).toEqual([
      'expired',
      1,
    ])
  })

  it('for one of two classes goes back when that is cancelled, and each mail says what has become of the money', async () => {
    const [slot, guest] = [
      await slotOf({ classSize: 5, name: 'Yoga', refundPercent: 50 }),
      app.guest(),
    ]
    const booked = await paid({
      ...slot,
      guest,
      items: [{ resource: slot.resource, startTime: '2030-06-11T14:00' }],
    })
    const lastMail = async () => (await app.flush(), mail.to(guest.email).at(-1).text)
    await app.post('/classes/cancel', slot, app.staff)
    await reaches(booked, [16_000, 8000])
    expect(await lastMail()).toMatch(
      /Cancelled: Yoga.*10:00[^]*Total: €80.00\nPaid: €160.00\nRefund: €80.00\nBooking/,
    )
    await app.post('/cancel', {
      ...booked,
      token: (await app.reload(booked.reservationId)).cancellationToken,
    })
    expect(await lastMail()).toMatch(/Paid: €160.00\nRefund: €120.00/)
  })

  it("is tried again while the host's hook fails, and goes back if that lasts", async () => {
    const [first, second] = [await checkout(await slotOf()), await checkout(await slotOf())]
    const fail = () => Promise.reject(new Error('The CRM is down.'))
    onCreate = fail
    expect((await webhook(COMPLETED, fake.pay(first))).status).toBe(500)
    onCreate = undefined
    await later(1)
    expect(await rowsOf(first)).toMatchObject([{ status: 'succeeded' }])
    onCreate = fail
    fake.pay(second)
    await later(100)
    await reaches(second, [8000, 8000])
  })
})

describe('a service that takes payment', () => {
  it('cannot be had unpaid by a customer or a guest, in any way', async () => {
    const [slot, free, customer] = [
      await slotOf(),
      await slotOf({ payment: 'none' }),
      await app.newCustomer(),
    ]
    const rest = (method, path, body) =>
      app.request(method, `/reservations${path}`, { as: customer, body })
    const item = { resource: slot.resource, service: slot.service }
    expect(outcome(await app.book(slot))).toEqual([402, 'payment_required'])
    expect(
      outcome(await app.book({ ...slot, quote: { total: 0 }, resource: undefined }, customer)),
    ).toEqual([402, 'payment_required'])
    expect((await app.book({ ...free, items: [item] }, customer)).status).toBe(402)
    expect((await rest('POST', '', slot)).status).toBe(402)
    await expect(app.create('reservations', slot, { user: customer.user })).rejects.toMatchObject({
      status: 402,
    })
    const data = Object.entries(slot).map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    expect(
      JSON.stringify(
        await graphql(app, customer, `mutation { createReservation(data: { ${data} }) { id } }`),
      ),
    ).toContain('must be paid for')

    const { id } = (await app.book(free, customer)).body
    for (const change of [item, { items: [item] }])
      expect((await rest('PATCH', `/${id}`, change)).status).toBe(402)
    expect(
      await app.stored({
        or: [
          { resource: { equals: slot.resource } },
          { 'items.resource': { equals: slot.resource } },
        ],
      }),
    ).toEqual([])
    expect((await app.book({ ...slot, guest: app.guest() }, app.staff)).status).toBe(201)
  })

  it('nor by adding guests or nights, or by moving from a time that is free', async () => {
    const customer = await app.newCustomer()
    const slot = await slotOf({
      classSize: 9,
      pricePerGuest: true,
      priceRules: [{ fromTime: '16:00', price: 0 }],
    })
    const patch = (id, body) => app.request('PATCH', `/reservations/${id}`, { as: customer, body })
    expect(
      (await patch((await paid(slot, customer)).reservationId, { guestCount: 5 })).status,
    ).toBe(402)
    const { reservationId } = await paid(
      await slotOf({ durationType: 'nightly', priceUnit: 'day' }),
      customer,
    )
    expect((await patch(reservationId, { endTime: '2030-06-20' })).status).toBe(402)
    const { id } = (await app.book({ ...slot, startTime: '2030-06-11T16:00' }, customer)).body
    expect((await patch(id, { startTime: TEN })).status).toBe(402)
  })

  it('is moved with no new charge, and shows what is then owed either way', async () => {
    const customer = await app.newCustomer()
    const priceRules = [
      { price: 60, toTime: '10:00' },
      { fromTime: '15:00', price: 100 },
    ]
    const { reservationId } = await paid(await slotOf({ priceRules }), customer)
    const count = fake.sessions.size
    async function dueAt(clock) {
      expect(
        (
          await app.post(
            '/reschedule',
            { reservationId, startTime: `2030-06-11T${clock}` },
            customer,
          )
        ).status,
      ).toBe(200)
      return (await app.post('/lookup', { reservationId }, customer)).body.balance.due
    }
    expect([
      await dueAt('15:00'),
      await dueAt('09:00'),
      await dueAt('12:00'),
      fake.sessions.size,
    ]).toEqual([2000, -2000, 0, count])
  })

  it('is free to book once it no longer does', async () => {
    const slot = await slotOf()
    await app.update('services', slot.service, { payment: 'none' })
    expect([(await app.get('/quote', slot)).body.dueNow, (await app.book(slot)).status]).toEqual([
      0, 201,
    ])
  })
})
