import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import nodemailer from 'nodemailer'

import { consentAt, SERVER_URL } from '../support/connectCalendar.js'
import { weekly } from '../support/weekly.js'

export const DAY = '2030-06-11'
export const at = (clock: string) => `${DAY}T${clock}:00.000Z`

/** The app, with every feature on. `outside` says where the fake services listen. */
const config = ({ google, payloadReserve }, outside) => ({
  collections: [{ slug: 'users', auth: true, fields: [{ name: 'role', type: 'text' }] }],
  email: nodemailerAdapter({
    defaultFromAddress: 'desk@example.com',
    defaultFromName: 'Front Desk',
    skipVerify: true,
    transport: nodemailer.createTransport({ host: '127.0.0.1', port: outside.mailPort }),
  }),
  localization: { defaultLocale: 'en', locales: ['en', 'de'] },
  plugins: [
    payloadReserve({
      allowGuestBooking: true,
      calendarSync: { providers: [google(outside.google)], push: false },
      jobs: { autoRun: false },
      notifications: { manageUrl: ({ token = '' }) => `${SERVER_URL}/manage?token=${token}` },
      rateLimit: { perGuest: 2 },
      resourceOwnerMode: { adminRoles: ['admin'], ownerCollection: 'users' },
      slotHolds: { enabled: true, ttlMinutes: 60 },
      webhooks: [outside.webhook],
    }),
  ],
  serverURL: SERVER_URL,
})

/** A day at a salon, with a row in every collection. `settle` waits for the work in the background. */
async function fill({ payload, request }, settle) {
  const create = (collection, data) => payload.create({ collection, data, depth: 0 })
  async function post(path, body, more = {}) {
    const answer = await request('POST', `/reserve${path}`, { body, ...more })
    if (answer.status >= 300) throw new Error(`${path}: ${JSON.stringify(answer.body)}`)
    await settle()
    return answer.body
  }

  const login = { email: 'ada@example.com', password: 'only-for-tests' }
  const { id: owner } = await create('users', { ...login, role: 'admin' })
  const staff = { token: (await payload.login({ collection: 'users', data: login })).token }
  const { id: customer } = await create('customers', {
    ...login,
    firstName: 'Ada',
    lastName: 'Émile',
  })
  const { id: location } = await create('reservation-locations', {
    holidayCountry: 'DE',
    name: 'Salon',
    primary: true,
    timezone: 'UTC',
  })
  const { id: group } = await create('reservation-groups', { location, name: 'Floor' })
  const policy = await post(
    '/policies',
    {
      name: 'Weekdays',
      constraints: {
        duration: { allowed: [{ minutes: 45 }] },
        buffers: { after: { minutes: 15 } },
      },
      rules: [{ match: { type: 'weekly', days: 'weekdays' }, windows: [['08:00', '19:00']] }],
    },
    { as: staff },
  )
  const { id: basin } = await create('resources', { name: 'Basin', owner, quantity: 2 })
  const { id: service, questions } = await create('services', {
    duration: 45,
    name: 'Cut',
    policy: policy.id,
    price: 32.5,
    questions: [{ type: 'choice', choices: 'Short\nLong', label: 'Hair' }],
    requiredResources: [basin],
    slotInterval: 60,
  })
  await payload.update({
    collection: 'services',
    data: { name: 'Schnitt', questions },
    id: service,
    locale: 'de',
  })
  const { feedUrl, id: resource } = await create('resources', {
    calendarFeed: true,
    group,
    location,
    metadata: { floor: [1, 'ü'] },
    name: 'Stylist',
    owner,
    services: [service],
  })
  for (const each of [resource, basin]) {
    await create('schedules', {
      name: 'Hours',
      exceptions: [{ type: 'vacation', date: '2030-06-12', reason: 'Away' }],
      recurringSlots: weekly('09:00-20:00'),
      resource: each,
    })
  }
  await create('reservation-blocks', {
    endTime: '2030-06-04T13:00Z',
    reason: 'Lunch',
    resource,
    rrule: 'FREQ=WEEKLY;BYDAY=TU',
    startTime: '2030-06-04T12:00Z',
  })
  const { data } = await post(
    `/resource/${resource}/externalCalendar`,
    { provider: 'google' },
    { as: staff },
  )
  await request('GET', await consentAt(data.authUrl))
  await settle()

  const offer = { resource, service }
  const { id: booking } = await create('reservations', {
    ...offer,
    customer,
    idempotencyKey: 'order-1',
    metadata: { order: 1 },
    notes: 'Line one\nLine two',
    startTime: at('09:00'),
  })
  await post('/confirm', { reservationId: booking }, { as: staff })

  const guest = { email: 'guest@example.com', name: 'Guest', phone: '+44 20 7946 0000' }
  const replayed = {
    body: { ...offer, answers: { [questions[0].id]: 'Long' }, guest, startTime: at('10:00') },
    headers: { 'Idempotency-Key': 'first-try' },
  }
  const guestBooking = await post('/book', replayed.body, replayed)
  const { cancellationToken: token } = await payload.findByID({
    collection: 'reservations',
    id: guestBooking.id,
    showHiddenFields: true,
  })

  // This guest converts a hold, and uses up the rate limit.
  const eager = { email: 'eager@example.com', name: 'Eager' }
  const { token: usedHold } = await post('/hold', { ...offer, startTime: at('11:00') })
  await post('/book', { guest: eager, holdToken: usedHold })
  const { id } = await post('/book', { ...offer, guest: eager, startTime: at('13:00') })
  await post('/cancel', { reason: 'Ill', reservationId: id }, { as: staff })
  const { token: liveHold } = await post('/hold', { ...offer, startTime: at('14:00') })

  return {
    booking,
    eager,
    feedUrl,
    guest,
    guestBooking,
    liveHold,
    login,
    offer,
    policy,
    replayed,
    staff,
    token,
    usedHold,
  }
}

/** What the first release could store. It is history: add to it in a later release's scenario. */
export const firstRelease = { config, fill }
