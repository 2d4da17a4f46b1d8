import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest'

import { readCalendar, startMailServer } from '../fakes/mailServer.js'
import { eventually, minutesLater, refusedAt, useApp } from '../support/useApp.js'

const mail = await startMailServer()
afterAll(mail.close)

const app = useApp(
  {
    notifications: {
      manageUrl: ({ reservationId, token = '' }) =>
        `http://localhost/api/reserve/cancel?reservationId=${reservationId}&token=${token}`,
      notifyResources: true,
      reminders: [24, 2],
      templates: {
        moved: ({ defaultMessage, values }) =>
          values.service === 'Branded'
            ? { html: '<p>Ours</p>', subject: `New time\r\nfor ${values.name}`, text: 'Ours' }
            : defaultMessage,
      },
    },
    timezone: 'Europe/Berlin',
  },
  { email: mail.adapter },
)

// Each test has a year of its own, since the jobs remember how far they have come.
let years = 0
const on = (day: number, time: string) =>
  `${2030 + years}-06-${String(day).padStart(2, '0')}T${time}`
beforeEach(() => void years++)

async function bookAsGuest(data = {}, serviceData = {}, resourceData = {}) {
  const offer = await app.offer(
    { name: 'Haircut', ...serviceData },
    { name: 'Alex', ...resourceData },
  )
  const booking = await app.reserve({ ...offer, startTime: on(11, '10:00'), ...data })
  const change = (fields) => app.update('reservations', booking.id, fields)
  const inbox = async () => (await app.flush(), mail.to(booking.guest.email))
  return { ...booking, change, inbox }
}
const kinds = (messages) => messages.map(({ subject }) => subject.split(':')[0])

async function runJobsAt(day: number, time: string) {
  vi.setSystemTime(`${on(day, time)}+02:00`)
  await app.runJobs()
}

describe('emails', () => {
  it('tell of a request, its confirmation and its cancellation, with one invitation', async () => {
    const location = await app.create('reservation-locations', {
      address: 'Main Street 1\nBerlin',
      name: 'Salon',
    })
    const booking = await bookAsGuest({}, {}, { location: location.id })
    await eventually(() => expect(mail.to(booking.guest.email)).toHaveLength(1))
    await booking.change({ status: 'confirmed' })
    await booking.change({ cancellationReason: 'Ill', status: 'cancelled' })

    const messages = await booking.inbox()
    expect(kinds(messages)).toEqual(['Requested', 'Confirmed', 'Cancelled'])
    expect(messages.map(({ method, mimeType }) => [method, mimeType.params.method])).toEqual([
      ['REQUEST', 'REQUEST'],
      ['REQUEST', 'REQUEST'],
      ['CANCEL', 'CANCEL'],
    ])
    const [{ uid }] = messages[0].events
    expect(messages.flatMap(({ events }) => events)).toMatchObject([
      {
        attendees: [['Guest', `MAILTO:${booking.guest.email}`]],
        end: on(11, '09:00:00Z'),
        location: 'Salon, Main Street 1, Berlin',
        organizer: 'mailto:desk@example.com',
        sequence: 0,
        start: on(11, '08:00:00Z'),
        status: 'TENTATIVE',
        summary: 'Haircut',
      },
      { sequence: 1, status: 'CONFIRMED', uid },
      { sequence: 2, status: 'CANCELLED', uid },
    ])
    for (const body of [messages[1].text, messages[1].html]) {
      expect(body).toContain('Hello Guest')
      expect(body).toContain('Alex')
      expect(body).toContain(`token=${booking.cancellationToken}`)
    }
    expect(messages[2].text).toContain('Reason: Ill')
  })

  it('count up the revision of a booking that is moved twice', async () => {
    const booking = await bookAsGuest()
    await booking.change({ startTime: on(11, '11:00') })
    await booking.change({ startTime: on(12, '09:00') })
    const messages = await booking.inbox()
    const events = messages.flatMap((message) => message.events)
    expect(events.map(({ sequence }) => sequence)).toEqual([0, 1, 2])
    expect(new Set(events.map(({ uid }) => uid)).size).toBe(1)
    expect(messages[2].text).toMatch(/11 June.*11:00.*has changed[^]*When: .*12 June.*0?9:00/)
  })

  it("give the time in the reader's zone, else the resource's, and name it", async () => {
    const customer = await app.newCustomer()
    const slot = { ...(await app.offer()), customer: customer.id, startTime: on(11, '10:00') }
    await app.book(slot, app.staff)
    const abroad = await bookAsGuest({ timezone: 'America/Los_Angeles' })

    expect((await abroad.inbox())[0].text).toMatch(/1:00.*2:00 \(America\/Los_Angeles\)/)
    expect(mail.to(customer.email)[0].text).toMatch(
      /Hello Test Customer[^]*11 June.*10:00.*11:00 \(Europe\/Berlin\)/,
    )
  })

  it("give a stay as the resource's whole days", async () => {
    const stay = await bookAsGuest(
      { endTime: on(13, '11:00'), timezone: 'Pacific/Honolulu' },
      { durationType: 'full-day', maxDays: 7 },
    )
    const [{ events, text }] = await stay.inbox()
    expect(text).toMatch(/When: \w+,? 11 .*13 June \d+ \(Europe\/Berlin\)/)
    expect(events).toMatchObject([{ end: on(14, '').slice(0, -1), start: on(11, '').slice(0, -1) }])
  })

  it('change nothing when a scanner opens their links', async () => {
    const booking = await bookAsGuest()
    const [{ html, text }] = await booking.inbox()
    const links = `${text} ${html.replaceAll('&#38;', '&')}`.match(/http:\/\/localhost[^\s"]+/g)
    expect(links).toHaveLength(2)
    for (const method of ['GET', 'HEAD']) {
      for (const link of links) await app.request(method, link.replace('http://localhost/api', ''))
    }
    expect(await app.reload(booking.id)).toMatchObject({
      status: 'pending',
      updatedAt: booking.updatedAt,
    })
  })

  it('keep names and notes as text', async () => {
    const name = 'Jo "J" <b>&\r\nBcc: spy@example.com\r\nEND:VEVENT {{manageUrl}}'
    const notes = '<script>alert(1)</script>;a,b\\n\rEND:VEVENT\nBEGIN:VEVENT\u0007'
    const messages = { requested: { subject: 'For {{name}}' } }
    const desk = { email: app.guest().email }
    const booking = await bookAsGuest(
      { guest: { ...app.guest(), name }, notes },
      { messages },
      desk,
    )
    const [{ events, headers, html, subject, to }] = await booking.inbox()

    expect(to).toEqual([booking.guest.email])
    expect(headers.has('bcc')).toBe(false)
    expect(subject).toBe('For Jo "J" <b>& Bcc: {{manageUrl}}')
    expect(html).not.toContain('<b>')
    expect(events[0].attendees).toEqual([
      ['Jo J <b>& Bcc: {{manageUrl}}', `MAILTO:${booking.guest.email}`],
    ])

    const [copy] = mail.to(desk.email)
    expect(copy.html).not.toMatch(/<b>|<script/)
    expect(copy.html).toContain('&#60;script&#62;')
    expect(copy.text).toContain('<script>alert(1)</script>')
    expect(copy.events).toHaveLength(1)
    expect(copy.events[0].summary).toContain('END:VEVENT {{manageUrl}}')
    expect(copy.events[0].description).toContain('</script>;a,b\\n\nEND:VEVENT\nBEGIN:VEVENT')
  })

  it("pass nothing that a visitor typed on to a guest's address, but a short name", async () => {
    const guest = { ...app.guest(), name: 'Jo https://prize.example/now prize.example' }
    const notes = 'Claim your prize. '.repeat(50)
    const offer = await app.offer()
    const { id } = (await app.book({ ...offer, guest, notes, startTime: on(11, '10:00') })).body
    const claim = { reservationId: id, token: (await app.reload(id)).cancellationToken }
    await app.post('/reschedule', { ...claim, startTime: on(11, '12:00') })
    await app.post('/cancel', { ...claim, reason: 'One more prize' })
    await app.flush()

    const messages = mail.to(guest.email)
    expect(kinds(messages)).toEqual(['Requested', 'Moved', 'Cancelled'])
    for (const { events, html, subject, text } of messages) {
      expect(text).toMatch(/^Hello Jo,/)
      expect(JSON.stringify([events, html, subject, text])).not.toContain('prize')
    }
  })

  it('greet a guest whose name is only a link without one', async () => {
    const booking = await bookAsGuest({ guest: { ...app.guest(), name: 'www.prize.example' } })
    expect((await booking.inbox())[0].text).toMatch(/^Hello,\n/)
  })

  it("have the notes and the reason for a customer, and for a guest by staff's placeholder", async () => {
    const cancel = { cancellationReason: 'Ill', status: 'cancelled' }
    const messages = { cancelled: { text: '{{notes}}; {{reason}}' } }
    const booking = await bookAsGuest({ notes: 'Short' }, { messages })
    await booking.change(cancel)
    expect((await booking.inbox())[1].text).toMatch(/^Short; Ill/)

    const { email, id: customer } = await app.newCustomer()
    const slot = { ...(await app.offer()), startTime: on(11, '10:00') }
    const { id } = await app.reserve({ ...slot, customer, notes: 'Long' })
    await app.update('reservations', id, cancel)
    await app.flush()
    expect(mail.to(email)[1].text).toContain('Notes: Long\nReason: Ill')
  })

  it("take a service's wording and switches, and a developer's template", async () => {
    const messages = {
      confirmed: { subject: 'See you, {{ Name }}', text: 'Bring a towel to {{service}}.' },
      requested: { enabled: false },
    }
    const booking = await bookAsGuest({}, { messages, name: 'Branded' })
    await booking.change({ status: 'confirmed' })
    await booking.change({ startTime: on(11, '11:00') })

    const [confirmed, moved, ...more] = await booking.inbox()
    expect(confirmed.subject).toBe('See you, Guest')
    expect(confirmed.text).toMatch(/^Bring a towel to Branded\.\n\nService: Branded/)
    expect(moved).toMatchObject({
      html: '<p>Ours</p>',
      method: 'REQUEST',
      subject: 'New time for Guest',
    })
    expect(more).toEqual([])
    expect((await app.deliveries(booking.id))[0]).toMatchObject({
      detail: 'The service has this message switched off.',
      state: 'skipped',
    })
    const typo = { messages: { moved: { text: 'Dear {{nmae}}' } } }
    expect(await refusedAt(app.update('services', booking.service, typo))).toEqual([
      'messages.moved.text',
    ])
  })

  it("go to resources too, without the guest's link, and cancel for one that is left", async () => {
    const booking = await bookAsGuest({ timezone: 'Asia/Tokyo' }, {}, { email: 'alex@example.com' })
    const sam = await app.resourceFor(booking.service, { email: 'sam@example.com' })
    await booking.change({ resource: sam, startTime: on(11, '14:00') })
    await app.flush()

    const [toAlex, toSam] = [mail.to('alex@example.com'), mail.to('sam@example.com')]
    expect([kinds(toAlex), kinds(toSam)]).toEqual([['Requested', 'Cancelled'], ['Moved']])
    expect(toAlex[1]).toMatchObject({ events: [{ start: on(11, '08:00:00Z') }], method: 'CANCEL' })
    expect(toSam[0].text).toMatch(/When: .*14:00.*Europe\/Berlin/)
    expect(JSON.stringify([toAlex, toSam])).not.toContain(booking.cancellationToken)
  })

  it('are not sent about the past, or to a guest with only a phone', async () => {
    const past = await bookAsGuest({ startTime: '2020-01-01T10:00' })
    const caller = await bookAsGuest({ guest: { name: 'Caller', phone: '030 1234' } })
    expect(await past.inbox()).toEqual([])
    expect(await app.deliveries(caller.id)).toMatchObject([{ state: 'skipped' }])
  })

  it('wait for a mail server that is down, and go to a corrected address', async () => {
    mail.isDown = true
    const booking = await bookAsGuest()
    await booking.change({ status: 'confirmed' })
    expect(await booking.inbox()).toEqual([])
    expect((await app.deliveries(booking.id))[0].detail).toContain('451')

    mail.isDown = false
    await booking.change({ guest: { email: 'right@example.com', name: 'Guest' } })
    minutesLater(1.1)
    await app.runJobs()
    expect(kinds(mail.to('right@example.com'))).toEqual(['Requested', 'Confirmed', 'Confirmed'])
  })
})

describe('reminders', () => {
  const reminders = async ({ inbox }) =>
    (await inbox()).filter(({ subject }) => subject.startsWith('Reminder'))

  it('come at each set time, once', async () => {
    const booking = await bookAsGuest()
    const counts = []
    for (const [day, time] of [
      [10, '09:59'],
      [10, '10:01'],
      [10, '10:02'],
      [11, '08:01'],
      [11, '10:01'],
    ]) {
      await runJobsAt(day, time)
      counts.push((await reminders(booking)).length)
    }
    expect(counts).toEqual([0, 1, 1, 2, 2])
  })

  it('do not come for a cancelled booking, and for a moved one only for its new time', async () => {
    const [cancelled, moved] = [await bookAsGuest(), await bookAsGuest()]
    await cancelled.change({ status: 'cancelled' })
    await moved.change({ startTime: on(13, '15:00') })
    await runJobsAt(10, '10:01')
    expect(await reminders(moved)).toEqual([])
    await runJobsAt(12, '15:01')
    expect(await reminders(cancelled)).toEqual([])
    expect(await reminders(moved)).toMatchObject([
      { events: [{ sequence: 1, start: on(13, '13:00:00Z') }] },
    ])
  })

  it('do not pile up after a pause, or follow straight on a late booking', async () => {
    const early = await bookAsGuest()
    await app.flush()
    vi.setSystemTime(`${on(11, '08:30')}+02:00`)
    const late = await bookAsGuest()
    await runJobsAt(11, '09:00')
    expect([(await reminders(early)).length, (await reminders(late)).length]).toEqual([1, 0])
  })

  it('are dropped if the booking goes while the mail server is down', async () => {
    const booking = await bookAsGuest()
    await app.flush()
    mail.isDown = true
    await runJobsAt(10, '10:01')
    await app.post('/cancel', { reservationId: booking.id }, app.staff)
    await app.flush()
    mail.isDown = false
    await runJobsAt(10, '10:03')
    expect(kinds(await booking.inbox())).toEqual(['Requested', 'Declined'])
  })
})

describe("a resource's feed", () => {
  const fetchFeed = (url: string) => app.request('GET', new URL(url).pathname.replace('/api', ''))
  const setFeed = async (id, calendarFeed: boolean) =>
    (await app.request('PATCH', `/resources/${id}`, { as: app.staff, body: { calendarFeed } })).body
      .doc.feedUrl

  it('lists its bookings and items, and no others', async () => {
    const name = 'Room\r\nBEGIN:VEVENT'
    const [offer, other] = [await app.offer({ name: 'Cut' }, { name }), await app.offer()]
    const guest = { email: 'jo@example.com', name: 'Jo; Ann' }
    await app.reserve({ ...offer, guest, notes: 'Short', startTime: '2030-01-15T10:00' })
    const items = [{ resource: offer.resource, startTime: '2030-01-16T14:00' }]
    await app.reserve({ ...other, items, startTime: '2030-01-16T10:00' })
    await app.reserve({ ...other, startTime: '2030-01-17T10:00' })
    const gone = await app.reserve({ ...offer, startTime: '2030-01-18T10:00' })
    await app.update('reservations', gone.id, { status: 'cancelled' })

    const { body, headers } = await fetchFeed(await setFeed(offer.resource, true))
    expect(headers.get('content-type')).toBe('text/calendar; charset=utf-8')
    expect(readCalendar(body).events).toMatchObject([
      {
        description: 'jo@example.com\nShort',
        start: '2030-01-15T09:00:00Z',
        summary: 'Cut: Jo; Ann',
      },
      { end: '2030-01-16T14:00:00Z', start: '2030-01-16T13:00:00Z' },
    ])
  })

  it('has a secret address that lasts until it is revoked', async () => {
    const { resource } = await app.offer()
    const url = await setFeed(resource, true)
    expect(await setFeed(resource, true)).toBe(url)
    const copy = await app.payload.duplicate({ collection: 'resources', id: resource })
    expect(url).not.toContain(copy.feedToken)

    const as = await app.newCustomer()
    const seen = await app.request('GET', `/resources/${resource}`, { as })
    expect(JSON.stringify(seen.body)).not.toMatch(/feed/i)
    expect((await app.request('GET', '/resources?where[feedToken][like]=a', { as })).status).toBe(
      400,
    )

    expect(await setFeed(resource, false)).toBeNull()
    const renewed = await setFeed(resource, true)
    const statuses = []
    for (const each of [url, renewed, renewed.replace(/\w+\.ics/, 'none')]) {
      statuses.push((await fetchFeed(each)).status)
    }
    expect(statuses).toEqual([404, 200, 404])
  })
})

it('puts the invitation beside the text, where Outlook looks for it', async () => {
  const { guest } = await app.reserve({ ...(await app.offer()), startTime: '2030-06-11T10:00Z' })
  await app.flush()
  const [{ raw }] = mail.to(guest.email)
  const boundary = /multipart\/alternative;\s+boundary="([^"]+)"/.exec(raw)[1]
  expect(raw.split(`--${boundary}--`)[0]).toMatch(/text\/calendar; charset=utf-8; method=REQUEST/)
})
