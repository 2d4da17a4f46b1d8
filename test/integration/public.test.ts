import { describe, expect, it } from 'vitest'

import { createClient, ReserveError } from '../../src/exports/sdk.js'
import { minutesLater, refusedAt, useApp } from '../support/useApp.js'

const app = useApp(
  { slotHolds: { enabled: true }, timezone: 'Europe/Berlin' },
  { cors: ['https://shop.example'] },
)

const at = (time: string) => `2030-06-11T${time}`
const catalogEntry = async (id, query = {}) =>
  (await app.get('/catalog', query)).body.services.find((each) => each.id === id)

describe('the catalogue', () => {
  it('has only the public fields of what can be booked', async () => {
    const hidden = {
      bookingLimit: 3,
      calendarFeed: true,
      email: 'private@example.com',
      metadata: { pay: 1 },
    }
    const { resource, service } = await app.offer(
      { description: 'Gentle', maxBookingLimit: 9, name: 'Yoga', price: 15 },
      { ...hidden, capacityMode: 'per-guest', name: 'Studio', quantity: 12 },
    )
    const retired = await app.resourceFor(service, { active: false })
    expect(await catalogEntry(service)).toEqual({
      allowsGuests: true,
      canFollow: true,
      description: 'Gentle',
      duration: 60,
      durations: [],
      durationType: 'fixed',
      id: service,
      maxDays: 1,
      name: 'Yoga',
      needsConfirmation: true,
      price: 15,
      questions: [],
      resources: [{ id: resource, maxGuests: 12, name: 'Studio', timezone: 'Europe/Berlin' }],
    })

    const { id: location } = await app.create('reservation-locations', { name: 'Elsewhere' })
    expect(await catalogEntry(service, { location })).toBeUndefined()
    const unbookable = [
      await app.offer({ active: false }),
      await app.offer({}, { active: false }),
      await app.offer({ requiredResources: [retired] }),
    ]
    for (const each of unbookable) expect(await catalogEntry(each.service)).toBeUndefined()
  })

  it('offers the lengths that the policy allows', async () => {
    const constraints = { duration: { max: 120 } }
    const { id: policy } = await app.create('reservation-policies', { constraints, name: 'Short' })
    const { service } = await app.offer({ durationType: 'flexible', policy, slotInterval: 30 })
    expect((await catalogEntry(service)).durations).toEqual([60, 90, 120])
  })
})

describe('questions', () => {
  async function asking() {
    const questions = [
      { label: 'Allergies', required: true, type: 'text' },
      { choices: 'Short\r\n Long \n', label: 'Hair', type: 'choice' },
      { label: 'I agree', required: true, type: 'checkbox' },
    ]
    const offer = await app.offer({ questions }, { quantity: 5 })
    const ids = (await catalogEntry(offer.service)).questions.map(({ id }) => id)
    const answer = (...values) =>
      Object.fromEntries(values.map((value, index) => [ids[index], value]))
    return { answer, ids, slot: { ...offer, startTime: at('10:00') } }
  }

  it('are answered as people type, and the answers outlive them', async () => {
    const { answer, ids, slot } = await asking()
    const { body } = await app.book({ ...slot, answers: answer(' None ', 'long', 'on') })
    const answers = [
      { label: 'Allergies', question: ids[0], value: 'None' },
      { label: 'Hair', question: ids[1], value: 'Long' },
      { label: 'I agree', question: ids[2], value: true },
    ]
    expect(body.answers).toEqual(answers)
    await app.update('services', slot.service, { questions: [] })
    await app.update('reservations', body.id, {
      ...(await app.reload(body.id)),
      startTime: at('11:00'),
    })
    expect((await app.reload(body.id)).answers).toEqual(answers)
  })

  it('refuse what is missing, wrong or unknown, all at once and by any way in', async () => {
    const { answer, ids, slot } = await asking()
    const fieldsRefused = async (answers) =>
      (await app.book({ ...slot, answers })).body.errors.map(({ field }) => field)
    const [text, choice, checkbox] = ids.map((id) => `answers.${id}`)
    expect(await fieldsRefused(undefined)).toEqual([text, checkbox])
    expect(await fieldsRefused(answer('x'.repeat(2001), 'Bald', false))).toEqual([
      text,
      choice,
      checkbox,
    ])
    expect(await fieldsRefused({ ...answer({}, '', true), other: 1 })).toEqual(['answers', text])

    const as = await app.newCustomer()
    const { body } = await app.book({ ...slot, answers: answer('None', '', true) }, as)
    expect((await app.request('POST', '/reservations', { as, body: slot })).status).toBe(400)
    expect(
      (await app.request('PATCH', `/reservations/${body.id}`, { as, body: { answers: null } }))
        .status,
    ).toBe(400)
    expect((await app.book({ ...slot, guest: app.guest() }, app.staff)).status).toBe(201)
    const noChoices = { questions: [{ label: 'Which?', type: 'choice' }] }
    expect(await refusedAt(app.update('services', slot.service, noChoices))).toEqual([
      'questions.0.choices',
    ])
  })
})

describe('looking a booking up', () => {
  it('takes its token alone, or its customer', async () => {
    const offer = await app.offer({ name: 'Cut' }, { name: 'Alex' })
    const { cancellationToken: token, id } = await app.reserve({ ...offer, startTime: at('10:00') })
    const { body } = await app.post('/lookup', { token })
    expect(body).toMatchObject({
      canCancel: true,
      canMove: true,
      reservation: { id, startTime: '2030-06-11T08:00:00.000Z' },
      resource: { name: 'Alex', timezone: 'Europe/Berlin' },
      service: { name: 'Cut' },
      state: 'awaiting',
    })
    expect(JSON.stringify(body)).not.toContain(token)

    const customer = await app.newCustomer()
    const own = await app.reserve({
      ...offer,
      customer: customer.id,
      startTime: '2029-12-01T15:00',
    })
    expect((await app.post('/lookup', { reservationId: own.id }, customer)).body).toMatchObject({
      canCancel: false,
      canMove: false,
    })
    expect((await app.post('/lookup', { reservationId: id }, customer)).status).toBe(403)
  })

  it('tells a wrong token nothing, not even whether the booking exists', async () => {
    const offer = await app.offer()
    const { id } = await app.reserve({ ...offer, startTime: at('10:00') })
    const other = await app.reserve({ ...offer, startTime: at('11:00') })
    const answers = new Set()
    for (const path of ['/lookup', '/cancel', '/reschedule']) {
      for (const [reservationId, token] of [
        [id, 'guess'],
        [id, other.cancellationToken],
        [999_999, 'guess'],
        ['x', '%'],
      ]) {
        const { body, status } = await app.post(path, {
          reservationId,
          startTime: at('12:00'),
          token,
        })
        answers.add(JSON.stringify([status, body]))
      }
    }
    const { body, status } = await app.post('/lookup', { token: 'guess' })
    expect([...answers]).toEqual([JSON.stringify([status, body])])
    expect(status).toBe(403)
  })
})

it('a hold for anyone takes each free resource in turn', async () => {
  const { resource, service } = await app.offer()
  const second = await app.resourceFor(service)
  const held = await Promise.all(
    [1, 2, 3].map(() => app.post('/hold', { resource: 'any', service, startTime: at('10:00') })),
  )
  expect(held.map(({ status }) => status).sort()).toEqual([201, 201, 409])
  const booked = []
  for (const { body } of held.filter(({ status }) => status === 201))
    booked.push((await app.book({ holdToken: body.token })).body.resource)
  expect(booked.sort()).toEqual([resource, second].sort())
})

it('an allowed origin may send Idempotency-Key', async () => {
  const { headers } = await app.request('GET', '/reserve/catalog', {
    headers: { origin: 'https://shop.example' },
  })
  expect(headers.get('access-control-allow-origin')).toBe('https://shop.example')
  expect(headers.get('access-control-allow-headers')).toContain('Idempotency-Key')
})

describe('the client', () => {
  const clientWith = (options = {}) =>
    createClient({ baseUrl: 'http://localhost/api/', fetch: app.fetch, ...options })

  it('reaches every public route', async () => {
    const offer = await app.offer()
    const { email } = await app.newCustomer()
    const client = clientWith(await clientWith().signIn({ email, password: 'only-for-tests' }))
    expect((await client.catalog()).customer).toEqual({ email, name: 'Test Customer' })
    const query = { date: '2030-06-11', resources: [offer.resource], service: offer.service }
    const [{ slots }, bare] = [await client.slots(query), await client.availability(query)]
    expect([slots.length, bare.slots.length]).toEqual([8, 8])

    const spare = await client.hold({ ...offer, startTime: slots[1].start })
    expect(await client.releaseHold(spare)).toEqual({ released: 1 })
    const { token } = await client.hold({ ...offer, startTime: new Date(slots[0].start) })
    const { id: reservationId } = await client.book({ holdToken: token })
    expect((await client.reschedule({ reservationId, startTime: slots[1].start })).startTime).toBe(
      slots[1].start,
    )
    await client.cancel({ reservationId })
    expect((await client.lookUp({ reservationId })).state).toBe('cancelled')
  })

  it('books once when answers are lost, and gives up in the end', async () => {
    const slot = {
      ...(await app.offer({}, { quantity: 5 })),
      guest: app.guest(),
      startTime: at('10:00'),
    }
    let calls = 0
    async function unreliable(url, request) {
      const response = await app.fetch(url, request)
      if (++calls === 1) throw new TypeError('fetch failed')
      return calls === 3 ? response : new Response('<h1>Bad gateway</h1>', { status: 502 })
    }
    const { id } = await clientWith({ fetch: unreliable }).book(slot)
    expect((await app.storedOn(slot.resource)).map((each) => each.id)).toEqual([id])
    await expect(clientWith({ fetch: unreliable, retries: 1 }).catalog()).rejects.toMatchObject({
      isUncertain: true,
      status: 502,
    })
    expect(calls).toBe(5)
  })

  it('rejects with a code, the words and the fields', async () => {
    const slot = { ...(await app.offer()), startTime: at('10:00') }
    const client = clientWith()
    await client.hold(slot)
    const error = await client.hold(slot).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(ReserveError)
    expect(error).toMatchObject({
      code: 'slot_taken',
      errors: [{ field: 'startTime' }],
      isUncertain: false,
      message: 'That time is already taken. Choose another.',
      status: 409,
    })
    minutesLater(11)
    await expect(client.hold(slot, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    })
  })
})
