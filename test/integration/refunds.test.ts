import { afterEach, beforeEach, describe, expect, it } from 'vitest'

import { useReceiver } from '../fakes/webhookReceiver.js'
import { tillOf, useStripe } from '../support/till.js'
import { eventually, tally, useApp } from '../support/useApp.js'

const [{ fake, options }, receiver] = [await useStripe(), await useReceiver()]
let onCancel
const app = useApp({
  ...options,
  collectionOverrides: { reservations: { hooks: { afterChange: [() => onCancel?.()] } } },
  webhooks: [receiver.config],
})
const { later, nextDay, paid, reaches, rowsOf, slot, webhook } = tillOf(app, fake)
beforeEach(nextDay)
afterEach(() => ((onCancel = undefined), app.flush()))

const SENDING = /POST .*refunds/
const staff = (path, body) => app.post(path, body, app.staff)
const refund = ({ reservationId }, more = {}) => staff('/refund', { reservationId, ...more })
const balanceOf = async ({ reservationId }) =>
  (await app.get('/payments', { reservationId }, app.staff)).body.balance
const lastRow = async (booked) => (await rowsOf(booked)).at(-1)
const outcome = ({ body, status }) => [status, body.code]

describe('a cancellation', () => {
  it('by its booker returns the share that they paid under, once', async () => {
    const [its, customer] = [await slot({ refundPercent: 50 }), await app.newCustomer()]
    const booked = await paid(its, customer)
    await app.update('services', its.service, { refundPercent: 0 })
    expect((await balanceOf(booked)).refundable).toBe(4000)
    await Promise.all([1, 2, 3].map(() => app.post('/cancel', booked, customer)))
    await reaches(booked, [8000, 4000])
    await staff('/reopen', booked)
    await app.post('/cancel', booked, customer)
    await later(5)
    expect([fake.ledgerOf(booked), await balanceOf(booked)]).toEqual([
      [8000, 4000],
      { currency: 'EUR', due: 0, paid: 8000, refundable: 0, refunded: 4000 },
    ])
    expect(receiver.got.filter(({ type }) => type === 'payment.refunded')).toMatchObject([
      { data: { amount: 4000, reservation: booked.reservationId } },
    ])
    const { payments } = (await staff('/personalData', { customer: customer.id })).body
    expect(payments.map(({ amount }) => amount).sort()).toEqual([-4000, 8000])
  })

  it('by staff returns all, of a declined request and of a class', async () => {
    const request = await paid(await slot({ confirmation: 'approval', refundPercent: 0 }))
    await app.request('PATCH', `/reservations/${request.reservationId}`, {
      as: app.staff,
      body: { status: 'cancelled' },
    })
    const lesson = await slot({ classSize: 5, refundPercent: 0 })
    const seats = [await paid(lesson), await paid(lesson)]
    await staff('/classes/cancel', lesson)
    for (const each of [request, ...seats]) await reaches(each, [8000, 8000])
  })

  it('that fails returns nothing, and a paid booking cannot be deleted instead', async () => {
    const booked = await paid(await slot())
    onCancel = () => Promise.reject(new Error('The CRM is down.'))
    expect((await staff('/cancel', booked)).status).toBe(500)
    await expect(
      app.payload.delete({ collection: 'reservations', id: booked.reservationId }),
    ).rejects.toThrow(/Cancel it instead/)
    await later(5)
    expect([fake.ledgerOf(booked), (await rowsOf(booked)).length]).toEqual([[8000, 0], 1])
  })

  it('gives way to a refund in the dashboard of which nothing was heard', async () => {
    const booked = await paid(await slot())
    fake.refundInDashboard(booked, 3000)
    await staff('/cancel', booked)
    await reaches(booked, [8000, 8000])
    await eventually(async () => expect(await balanceOf(booked)).toMatchObject({ refunded: 8000 }))
  })
})

describe('staff', () => {
  it('refund in parts, and never more than was paid', async () => {
    const booked = await paid(await slot())
    expect((await refund(booked, { amount: '3000' })).body).toMatchObject({
      amount: 3000,
      currency: 'EUR',
      type: 'refund',
    })
    expect((await refund(booked, { amount: 5001 })).body.error).toBe(
      'The amount can be at most €50.00.',
    )
    expect((await refund(booked, { amount: 12.5 })).body.error).toMatch(/minor units/)
    expect(outcome(await refund(booked, { amount: 3000, refundedSoFar: 0 }))).toEqual([
      409,
      'refunded_meanwhile',
    ])
    expect(tally(await Promise.all([refund(booked), refund(booked), refund(booked)]))).toEqual({
      200: 1,
      409: 2,
    })
    await reaches(booked, [8000, 8000])
  })

  it('take the rest at the desk, and give that back themselves', async () => {
    const booked = await paid(await slot({ payment: 'deposit' }))
    const { reservationId } = booked
    expect(outcome(await staff('/payments/desk', { amount: 6401, reservationId }))).toEqual([
      400,
      'amount_too_large',
    ])
    expect(
      tally(await Promise.all([1, 2].map(() => staff('/payments/desk', { reservationId })))),
    ).toEqual({ 201: 1, 409: 1 })
    expect(await balanceOf(booked)).toMatchObject({ due: 0, paid: 8000 })
    await staff('/cancel', booked)
    await reaches(booked, [1600, 1600])
    expect((await refund(booked)).body).toMatchObject({
      amount: 6400,
      provider: 'desk',
      status: 'succeeded',
    })
    expect((await refund(booked)).status).toBe(409)
  })

  it('cannot move a paid booking into another currency', async () => {
    const its = await slot()
    const { id: location } = await app.create('reservation-locations', {
      currency: 'JPY',
      name: 'Tokyo',
    })
    const resource = await app.resourceFor(its.service, { location })
    const { reservationId } = await paid(its)
    expect(
      outcome(
        await staff('/reschedule', { reservationId, resource, startTime: '2030-06-11T12:00' }),
      ),
    ).toEqual([409, 'other_currency'])
  })
})

describe('a refund', () => {
  async function failsOnce(booked) {
    const { body } = await refund(booked, { amount: 1000 })
    await eventually(async () => expect((await lastRow(booked)).failure).toMatch(/^Stripe: /))
    fake.reset()
    return body
  }

  it.each([
    ['its answer is lost', 'after', 2],
    ['its answer is lost, and its key has run out', 'after', 1500],
    ['it does not arrive', 'before', 2],
    ['its key is stuck on an error', 500, 2],
  ])('is made once when %s', async (_, how, minutes) => {
    const booked = await paid(await slot())
    fake.fail(SENDING, how)
    await failsOnce(booked)
    await later(minutes)
    expect([fake.ledgerOf(booked), await lastRow(booked)]).toMatchObject([
      [8000, 1000],
      { failure: null, status: 'succeeded' },
    ])
  })

  it('that cannot get through is shown to staff, and is still tried', async () => {
    const booked = await paid(await slot())
    fake.fail(/refunds/, 500)
    await refund(booked)
    await eventually(async () => expect((await lastRow(booked)).failure).toBeTruthy())
    for (const minutes of [2, 3]) await later(minutes)
    expect(await lastRow(booked)).toMatchObject({ needsAttention: true, status: 'pending' })
    fake.reset()
    await later(5)
    expect(await lastRow(booked)).toMatchObject({ needsAttention: false, status: 'succeeded' })
  })

  it('that is pending is followed, and one that fails later is shown and can be made again', async () => {
    const booked = await paid(await slot())
    fake.refundStatus = 'pending'
    await refund(booked)
    await eventually(async () => expect((await lastRow(booked)).providerId).toBeTruthy())
    const [made] = fake.refundsOf(booked)
    made.status = 'succeeded'
    await later(61)
    expect((await lastRow(booked)).status).toBe('succeeded')

    Object.assign(made, { failure_reason: 'expired_or_canceled_card', status: 'failed' })
    for (const type of ['refund.failed', 'refund.created']) await webhook(type, made)
    await app.flush()
    const failed = await lastRow(booked)
    expect(failed).toMatchObject({
      failure: 'Stripe: expired or canceled card',
      needsAttention: true,
      status: 'failed',
    })
    expect(receiver.typesOf(failed.id)).toEqual(['payment.refunded', 'payment.failed'])
    fake.reset()
    await staff('/refund', { paymentId: booked.id })
    await reaches(booked, [8000, 8000])
    expect((await rowsOf(booked)).filter(({ needsAttention }) => needsAttention)).toEqual([])
  })

  it('from the dashboard is recorded once, and a dispute is shown and fails a refund', async () => {
    const booked = await paid(await slot())
    const made = fake.refundInDashboard(booked, 500)
    await Promise.all(['refund.created', 'refund.updated'].map((type) => webhook(type, made)))
    expect(await balanceOf(booked)).toMatchObject({ refunded: 500 })

    fake.intentOf(booked).isDisputed = true
    await webhook('charge.dispute.created', { payment_intent: made.payment_intent })
    expect((await rowsOf(booked))[0]).toMatchObject({
      failure: expect.stringContaining('disputed'),
      needsAttention: true,
    })
    await staff('/payments/dismiss', { id: booked.id })
    await refund(booked)
    await eventually(async () =>
      expect(
        (await rowsOf(booked)).map(({ needsAttention, status }) => `${status} ${needsAttention}`),
      ).toEqual(['succeeded false', 'succeeded false', 'failed true']),
    )
  })
})
