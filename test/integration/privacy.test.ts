import { afterAll, describe, expect, it, vi } from 'vitest'

import { unsealAnswer } from '../../src/booking/requests/sealAnswer.js'
import { startMailServer } from '../fakes/mailServer.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { dump } from '../migration/deploy.js'
import { useApp } from '../support/useApp.js'

const at = (clock) => `2030-06-11T${clock}:00.000Z`
const TEN = at('10:00')

const mail = await startMailServer()
afterAll(mail.close)
const [usual, updates] = [await useReceiver(), await useReceiver()]

const app = useApp(
  {
    collectionOverrides: { customers: { versions: true }, reservations: { versions: true } },
    notifications: {
      manageUrl: ({ token = '' }) => `http://localhost/manage#token=${token}`,
      notifyResources: true,
      replyTo: 'desk@example.com',
    },
    slotHolds: { enabled: true },
    webhooks: [usual.config, { ...updates.config, events: ['booking.updated'] }],
  },
  { email: mail.adapter },
)
const inbox = async (address) => (await app.flush(), mail.to(address))
const kinds = (messages) => messages.map(({ subject }) => subject.split(':')[0])
const patch = ({ id }, body) =>
  app.request('PATCH', `/reservations/${id}?depth=0`, { as: app.staff, body })

/** Every row of every table, with stored answers readable. */
async function everything() {
  await app.flush()
  const rows = JSON.stringify(await dump(app.payload))
  return rows.replace(/sealed:[^"]+/g, (sealed) => JSON.stringify(unsealAnswer(app, sealed)))
}

describe('mail', () => {
  it("has each part's time and the code in the booker's language, and for the resource how to reach them", async () => {
    const questions = [{ label: 'Allergies' }]
    const offer = await app.offer(
      { name: 'Massage', questions },
      { email: 'kim@example.com', name: 'Kim' },
    )
    const sauna = await app.offer({ name: 'Steam' }, { name: 'Sauna' })
    const [{ id: question }] = (
      await app.payload.findByID({ collection: 'services', id: offer.service })
    ).questions
    const guest = { email: 'jost@bäckerei.example', name: 'Jost', phone: '۰۳۰ ۵۵۵۰۱۱۱' }
    const { body } = await app.book({
      ...offer,
      answers: { [question]: 'Nuts' },
      bookerLocale: 'de_de',
      guest,
      items: [{ ...sauna, startTime: at('15:00') }],
      startTime: TEN,
    })
    await patch(body, { staffNotes: 'Pays late' })

    const [own] = [
      ...(await inbox('jost@bäckerei.example')),
      ...mail.to('jost@xn--bckerei-5wa.example'),
    ]
    expect(own.text).toMatch(
      /Massage, Kim: Dienstag.* 10:00.*11:00.*\nSteam, Sauna: .* 15:00.*16:00/,
    )
    expect(own.text).toContain(`Buchungscode: ${body.bookingCode}`)
    expect(own.text).not.toContain('Nuts')
    expect(own.headers.get('reply-to').text).toBe('desk@example.com')
    const [copy, ...more] = await inbox('kim@example.com')
    for (const fact of ['Allergies: Nuts', guest.email, '030 5550111'])
      expect(copy.text).toContain(fact)
    expect([more, copy.text.includes('Pays late')]).toEqual([[], false])
  })

  it('tells of a larger party, as does a webhook that asks, and calls a declined request that', async () => {
    const booking = await app.reserve({ ...(await app.offer()), guestCount: 2, startTime: TEN })
    await patch(booking, { guestCount: 8 })
    await app.post('/cancel', { reservationId: booking.id }, app.staff)
    const messages = await inbox(booking.guest.email)
    expect(kinds(messages)).toEqual(['Requested', 'Changed', 'Declined'])
    expect(messages[1].text).toMatch(/not confirmed yet.*: 8/s)
    expect(updates.of(booking.id)).toMatchObject([
      { data: { guestCount: 8 }, type: 'booking.updated' },
    ])
    expect(usual.typesOf(booking.id)).not.toContain('booking.updated')
  })

  it('goes to a corrected address with a new link, and to someone whose booking is given away', async () => {
    const booking = await app.reserve({ ...(await app.offer()), startTime: TEN })
    await app.flush()
    await patch(booking, { guest: { ...booking.guest, email: 'right@example.com' } })
    const { cancellationToken } = await app.reload(booking.id)
    expect((await inbox('right@example.com'))[0].text).toContain(`token=${cancellationToken}`)
    expect(await inbox(booking.guest.email)).toHaveLength(1)
    expect(
      (await app.post('/cancel', { reservationId: booking.id, token: booking.cancellationToken }))
        .status,
    ).toBe(403)

    await patch(booking, { guest: { email: 'heir@example.com', name: 'Heir' } })
    const former = await inbox('right@example.com')
    expect([kinds(former), kinds(await inbox('heir@example.com'))]).toEqual([
      ['Requested', 'Cancelled'],
      ['Requested'],
    ])
    expect(former[1].text).not.toMatch(/Heir|token=/)
  })

  it('tells each reader only of what was theirs', async () => {
    const offer = await app.offer({}, { email: 'lee@example.com' })
    const items = [{ ...(await app.offer()), startTime: at('15:00') }]
    const booking = await app.reserve({ ...offer, bookerLocale: 'pt-BR', items, startTime: TEN })
    await patch(booking, { items: [] })
    const guest = { email: 'late@example.com', name: 'Late' }
    await patch(booking, { guest, startTime: '2030-06-12T10:00Z', status: 'cancelled' })

    const copies = await inbox('lee@example.com')
    expect([kinds(copies), await inbox(guest.email)]).toEqual([['Requested', 'Declined'], []])
    for (const { text } of [copies[1], (await inbox(booking.guest.email)).at(-1)])
      expect(text).toMatch(/When: Tuesday,? 11 June/)
  })

  it("has the code and the answers where the staff's wording asks for them", async () => {
    const messages = { requested: { text: 'Say {{code}}. You wrote {{answers}}.' } }
    const offer = await app.offer({ messages, questions: [{ label: 'Allergies' }] })
    const { questions } = await app.payload.findByID({ collection: 'services', id: offer.service })
    const booking = await app.reserve({
      ...offer,
      answers: { [questions[0].id]: 'Nuts' },
      startTime: TEN,
    })
    expect((await inbox(booking.guest.email))[0].text).toContain(
      `Say ${booking.bookingCode}. You wrote Allergies: Nuts.`,
    )
  })

  it('reminds of a request as a request, and not at all where it needs approval', async () => {
    const startTime = '2030-05-11T10:00Z'
    const plain = await app.reserve({ ...(await app.offer()), startTime })
    const vetted = await app.reserve({
      ...(await app.offer({ confirmation: 'approval' })),
      startTime,
    })
    vi.setSystemTime('2030-05-10T10:01Z')
    await app.runJobs()
    expect((await inbox(plain.guest.email))[1].text).toMatch(
      /that you have asked for.*not confirmed yet/,
    )
    expect(kinds(await inbox(vetted.guest.email))).toEqual(['Requested'])
  })
})

it("forgets a deleted booking's guest once the last message is sent", async () => {
  const guest = { email: 'gone@example.com', name: 'Gudrun', phone: '030 5550177' }
  const { id } = await app.reserve({ ...(await app.offer()), guest, startTime: TEN })
  await app.payload.delete({ collection: 'reservations', id })
  expect(kinds(await inbox(guest.email))).toEqual(['Requested', 'Cancelled'])
  expect(await everything()).not.toMatch(/gone@|Gudrun|5550177/)
})

it.each(['customer', 'email', 'phone'])(
  'exports and erases all of a person by %s, and nobody else',
  async (by) => {
    const [name, phone] = [`Zed${by}`, `0171 55502${by.length}${by.charCodeAt(0)}`]
    const offer = await app.offer({}, { quantity: 9 })
    const customer = await app.newCustomer({
      firstName: name,
      lastName: 'Quist',
      notes: `${name} pays late`,
      phone,
    })
    const guest = { email: customer.email, name: `${name} Quist`, phone }
    const slot = { ...offer, notes: `For ${name}`, startTime: TEN }
    const own = [
      (await app.post('/book', slot, customer, { 'Idempotency-Key': 'one' })).body,
      (await app.post('/book', { ...slot, guest }, undefined, { 'Idempotency-Key': 'two' })).body,
      await app.reserve({
        ...slot,
        guest: { name: guest.name, phone: phone.replace('0', '+49 ') },
        staffNotes: name,
      }),
    ]
    const givenAway = await app.reserve({ ...offer, guest, startTime: TEN })
    await patch(givenAway, {
      guest: { email: `heir-${by}@example.com`, name: 'Heir', phone: null },
    })
    const sister =
      by === 'phone'
        ? undefined
        : await app.reserve({ ...offer, guest: { name: 'Sister', phone }, startTime: TEN })
    await app.post('/hold', { ...offer, startTime: at('12:00') }, customer)
    await app.flush()

    const person = {
      [by]: {
        customer: customer.id,
        email: customer.email.toUpperCase(),
        phone: phone.replace(' ', ''),
      }[by],
    }
    const data = (await app.post('/personalData', person, app.staff)).body
    expect(data.reservations.map(({ id }) => id).sort()).toEqual(own.map(({ id }) => id).sort())
    expect([data.customers.length, data.holds.length, data.deliveries.length > 0]).toEqual([
      1,
      1,
      true,
    ])
    expect(JSON.stringify(data)).not.toMatch(
      new RegExp(`Heir|Sister|hash|${own[2].cancellationToken}`),
    )

    expect((await app.post('/erase', person, app.staff)).status).toBe(409)
    vi.setSystemTime(at('18:00'))
    expect((await app.post('/erase', person, app.staff)).body).toEqual({
      customers: 1,
      reservations: 3,
    })
    if (sister) {
      expect((await app.reload(sister.id)).guest.name).toBe('Sister')
      await app.post('/erase', { phone }, app.staff)
    }
    expect(await everything()).not.toMatch(
      new RegExp(`${name}|${customer.email}|${phone.slice(-7)}`, 'i'),
    )
    expect(await app.storedOn(offer.resource)).toHaveLength(sister ? 5 : 4)
    expect((await app.reload(givenAway.id)).guest.name).toBe('Heir')
    expect((await patch(own[1], { status: 'confirmed' })).status).toBe(200)
  },
)

it('finds people in rows that have no keys yet', async () => {
  const customer = await app.newCustomer({ firstName: 'Zoë', phone: '040 555 01 66' })
  const booking = await app.reserve({
    ...(await app.offer()),
    guest: { ...app.guest(), phone: '+49 40 5550166' },
    startTime: TEN,
  })
  const data = { phoneKey: null, phoneTail: null }
  await app.payload.db.updateOne({
    collection: 'customers',
    data: { ...data, searchKey: null },
    id: customer.id,
  })
  await app.payload.db.updateOne({ collection: 'reservations', data, id: booking.id })
  const { updatedAt } = await app.reload(booking.id)
  vi.setSystemTime(Date.now() + 60_000)

  expect((await app.get('/customers', { q: 'zoe' }, app.staff)).body).toMatchObject([
    { id: customer.id },
  ])
  expect(
    (await app.get('/guest-bookings', { customer: customer.id }, app.staff)).body.reservations,
  ).toMatchObject([{ id: booking.id }])
  expect(await app.reload(booking.id)).toMatchObject({ guest: booking.guest, updatedAt })
})
