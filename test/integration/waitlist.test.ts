import { afterAll, afterEach, describe, expect, it, vi } from 'vitest'

import { startMailServer } from '../fakes/mailServer.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { dump } from '../migration/deploy.js'
import { queuesOf } from '../support/queues.js'
import { clocks, eventually, useApp, weekly } from '../support/useApp.js'

const [mail, receiver] = [await startMailServer(), await useReceiver()]
afterAll(mail.close)
const app = useApp(
  {
    notifications: {
      manageUrl: ({ reservationId, token }) =>
        `http://localhost/manage#id=${reservationId}&token=${token}`,
    },
    slotHolds: { enabled: true },
    waitlist: { cutoffMinutes: 120, offerMinutes: 30 },
    webhooks: [receiver.config],
  },
  { email: mail.adapter },
)
const { entriesOf, join, statusesOf } = queuesOf(app)

afterEach(() => app.flush())

/** A webhook that is on its way would fail its receiver's check of the time. */
const jumpTo = async (time) => (await app.flush(), vi.setSystemTime(time))
const wait = (minutes) => jumpTo(Date.now() + minutes * 60_000)

const date = '2030-06-11'
const at = (clock) => `${date}T${clock}:00.000Z`
const TEN = at('10:00')
const outcome = ({ body, status }) => [status, body.code]
const cancel = ({ id }) =>
  app.update('reservations', id, { status: 'cancelled' }, { user: app.staff.user })
const accept = ({ claim }) => app.post('/waitlist/accept', claim)
const becomes = ({ service }, ...statuses) =>
  eventually(async () => expect(await statusesOf(service)).toEqual(statuses))

async function taken(serviceData = {}, resourceData = {}, data = {}) {
  const offer = await app.offer({ waitlist: true, ...serviceData }, resourceData)
  const slot = { ...offer, startTime: TEN }
  return { booking: await app.reserve({ ...slot, ...data }), offer, slot }
}

describe('joining', () => {
  it('is for what is taken and could come free', async () => {
    const { slot } = await taken()
    const ask = (data) => app.post('/waitlist', { ...slot, guest: app.guest(), ...data })
    expect(outcome(await ask({ startTime: at('12:00') }))).toEqual([409, 'slot_free'])
    expect(outcome(await ask({ date, startTime: undefined }))).toEqual([409, 'slot_free'])
    expect(outcome(await ask({ startTime: at('22:00') }))).toEqual([400, 'outside_schedule'])
    expect((await ask({ date })).body.error).toMatch(/either/)
    expect((await ask({ guest: { name: 'No mail', phone: '1' } })).body.errors).toMatchObject([
      { field: 'guest.email' },
    ])
    expect(outcome(await ask((await taken({ waitlist: false })).slot))).toEqual([
      400,
      'no_waitlist',
    ])
    await jumpTo(at('08:30'))
    expect(outcome(await ask({}))).toEqual([409, 'waitlist_closed'])
    expect(await entriesOf(slot.service)).toEqual([])
  })

  it('twice makes one entry, however the address is typed', async () => {
    const { slot } = await taken()
    const [first, second] = [await join(slot), await join(slot)]
    const guest = { email: ` ${second.guest.email.toUpperCase()}`, name: 'Again' }
    expect(await join({ ...slot, guest })).toMatchObject({ id: second.id, position: 2 })
    await app.post('/waitlist/leave', first.claim)
    expect(await join({ ...slot, guest })).toMatchObject({ id: second.id, position: 1 })
  })
})

it('keeps apart those who share a phone or type an address, and parties of other sizes', async () => {
  const { booking, slot } = await taken({ classSize: 3 })
  await app.reserve({ ...slot, guestCount: 2 })
  const phone = '+49 30 23125 000'
  const customer = await app.newCustomer({ phone })
  await join({ ...slot, guest: { email: customer.email, name: 'Typed', phone }, guestCount: 3 })
  await join({ ...slot, guest: { ...app.guest(), phone }, guestCount: 3 })
  await join({ ...slot, guestCount: 3 }, customer)
  await join(slot, customer)
  await cancel(booking)
  await becomes(slot, 'waiting', 'waiting', 'waiting', 'offered')
})

describe('an offer', () => {
  it('is one for one time, and counts against the limits of its person', async () => {
    const customer = await app.newCustomer()
    const { slot } = await taken({}, { quantity: 1 })
    await join(slot, customer)
    await join({ ...slot, resource: undefined }, customer)
    await join(slot)
    await app.update('resources', slot.resource, { quantity: 3 })
    await becomes(slot, 'offered', 'waiting', 'offered')

    const first = await taken({ bookingLimit: 1 })
    const later = { ...first.slot, startTime: '2030-07-20T10:00' }
    const second = await app.reserve(later)
    for (const each of [first.slot, later]) await join(each, customer)
    await join(later)
    for (const booking of [first.booking, second]) await cancel(booking)
    await becomes(later, 'offered', 'waiting', 'offered')
  })

  it("is told by mail and webhook, and is taken with the mail's token alone", async () => {
    const { booking, offer, slot } = await taken({ name: 'Haircut' })
    const entry = await join({ ...slot, notes: 'By the window' })
    expect(outcome(await accept(entry))).toEqual([409, 'no_offer'])
    await cancel(booking)
    await eventually(
      async () => (await app.flush(), expect(mail.to(entry.guest.email)).toHaveLength(1)),
    )
    const [{ subject, text }] = mail.to(entry.guest.email)
    const claim = Object.fromEntries(new URLSearchParams(text.match(/#(id=\S+)/)[1]))
    expect(subject).toMatch(/^A place is free: Haircut/)
    const [event] = receiver.of(entry.id)
    expect(event).toMatchObject({ data: { ...slot, status: 'offered' }, type: 'waitlist.offered' })
    expect(JSON.stringify([event.body, await dump(app.payload)])).not.toContain(
      claim.token.split('.')[1],
    )

    expect(clocks(await app.slots({ ...offer, date }))).not.toContain('10:00')
    expect((await app.post('/hold', slot)).status).toBe(409)
    expect((await app.post('/waitlist/lookup', claim)).body).toMatchObject({
      startTime: TEN,
      status: 'offered',
    })
    expect((await accept({ claim: { id: claim.id } })).status).toBe(401)
    expect((await accept({ claim: { ...claim, token: `${claim.token}0` } })).status).toBe(403)
    expect(await accept({ claim })).toMatchObject({
      body: { ...slot, guest: entry.guest, notes: 'By the window' },
      status: 201,
    })
    expect(await statusesOf(offer.service)).toEqual(['booked'])
  })

  it('is taken by its customer with no token, and by no other', async () => {
    const { booking, slot } = await taken()
    const [customer, other] = [await app.newCustomer(), await app.newCustomer()]
    const { id } = await join(slot, customer)
    await cancel(booking)
    for (const path of ['/waitlist/accept', '/waitlist/leave'])
      expect((await app.post(path, { id }, other)).status).toBe(403)
    expect((await app.post('/waitlist/accept', { id }, customer)).body.customer).toBe(customer.id)
  })

  it('goes to the next when it is declined, and to all when nobody is left', async () => {
    const { booking, slot } = await taken()
    const queue = [await join(slot), await join(slot)]
    await cancel(booking)
    await app.post('/waitlist/leave', queue[0].claim)
    await becomes(slot, 'left', 'offered')
    await wait(31)
    expect((await app.book(slot)).status).toBe(201)
    expect(await statusesOf(slot.service)).toEqual(['left', 'lapsed'])
  })

  it.each([
    ['a move', ({ booking }) => app.update('reservations', booking.id, { startTime: at('14:00') })],
    [
      'a deletion',
      ({ booking }) => app.payload.delete({ collection: 'reservations', id: booking.id }),
    ],
    ['a further place', ({ offer }) => app.update('resources', offer.resource, { quantity: 2 })],
    ['a further resource', ({ offer }) => app.resourceFor(offer.service)],
  ])('is made after %s', async (_, free) => {
    const its = await taken()
    await join({ ...its.slot, resource: undefined })
    await free(its)
    await becomes(its.slot, 'offered')
  })

  it('is made when a hold runs out, or a block goes', async () => {
    const offer = await app.offer({ waitlist: true })
    const [held, blocked] = [
      { ...offer, startTime: TEN },
      { ...offer, startTime: at('14:00') },
    ]
    const block = await app.create('reservation-blocks', {
      endTime: at('15:00'),
      resource: offer.resource,
      startTime: at('14:00'),
    })
    await app.post('/hold', held)
    await join(held)
    await join(blocked)
    await wait(11)
    expect((await app.book(held)).status).toBe(409)
    await becomes(offer, 'offered', 'waiting')
    await app.payload.delete({ collection: 'reservation-blocks', id: block.id })
    await becomes(offer, 'offered', 'offered')
  })

  it('passes over a party that does not fit, and someone who may not book', async () => {
    const { booking, offer, slot } = await taken({ classSize: 3, dailyBookingLimitCount: 1 })
    await app.reserve({ ...slot, guestCount: 2 })
    const limited = await app.newCustomer()
    await join({ ...slot, guestCount: 2 })
    await join(slot, limited)
    await join(slot)
    await app.book({ ...offer, startTime: at('14:00') }, limited)
    await cancel(booking)
    await becomes(slot, 'waiting', 'waiting', 'offered')
  })

  it('ends at the cutoff, within which the place is open to all', async () => {
    const [early, late] = [await taken(), await taken()]
    for (const { slot } of [early, late]) await join(slot)
    await jumpTo(at('07:50'))
    await cancel(early.booking)
    await becomes(early.slot, 'offered')
    expect((await entriesOf(early.slot.service))[0].offerExpiresAt).toBe(at('08:00'))
    await jumpTo(at('08:01'))
    await cancel(late.booking)
    for (const { slot } of [early, late]) {
      expect((await app.book(slot)).status).toBe(201)
      expect(await statusesOf(slot.service)).toEqual(['lapsed'])
    }
  })

  it('for a day is its first free time', async () => {
    const { offer } = await taken({}, { hours: weekly('10:00-12:00') })
    const second = await app.reserve({ ...offer, startTime: at('11:00') })
    const entry = await join({ date, service: offer.service })
    await cancel(second)
    expect((await accept(entry)).body).toMatchObject({ ...offer, startTime: at('11:00') })
  })

  it('for a stay waits until all its nights are free', async () => {
    const { booking, offer } = await taken({ durationType: 'nightly' }, {}, { startTime: date })
    const next = await app.reserve({ ...offer, startTime: '2030-06-12' })
    const entry = await join({ ...offer, endTime: '2030-06-13', startTime: date })
    await cancel(booking)
    expect((await accept(entry)).status).toBe(409)
    await cancel(next)
    expect((await accept(entry)).body).toMatchObject({
      endTime: '2030-06-13T11:00:00.000Z',
      startTime: at('15:00'),
    })
  })

  it('is not lost to a booking of another service that needs the same coach', async () => {
    const lesson = await app.offer()
    const offer = await app.offer({ requiredResources: [lesson.resource], waitlist: true })
    await app.post('/hold', { ...lesson, startTime: TEN })
    await join({ ...offer, startTime: TEN })
    await wait(11)
    expect((await app.book({ ...lesson, startTime: TEN })).status).toBe(409)
    await becomes(offer, 'offered')
  })
})

it("a class's queue moves with it, and ends with it", async () => {
  const { slot } = await taken({ classSize: 1 })
  await join({ ...slot, resource: undefined })
  const startTime = at('14:00')
  expect((await app.post('/classes/move', { ...slot, to: { startTime } }, app.staff)).status).toBe(
    200,
  )
  expect(await entriesOf(slot.service)).toMatchObject([{ startTime, status: 'waiting' }])
  await app.post('/classes/cancel', { ...slot, startTime }, app.staff)
  expect(await statusesOf(slot.service)).toEqual(['lapsed'])
})

it("an entry is part of a person's data, and is erased with it", async () => {
  const { booking, slot } = await taken()
  const guest = { email: 'forgotten@example.com', name: 'Forgotten' }
  const { id } = await join({ ...slot, guest })
  await join(slot)
  await cancel(booking)
  await becomes(slot, 'offered', 'waiting')
  await app.flush()
  expect(
    (await app.post('/personalData', { email: guest.email }, app.staff)).body.waitlist,
  ).toMatchObject([{ guest, id }])
  expect((await app.post('/erase', { email: guest.email }, app.staff)).status).toBe(200)
  expect(JSON.stringify(await dump(app.payload))).not.toMatch(/forgotten/i)
  await becomes(slot, 'offered')
})
