import { describe, expect, it, vi } from 'vitest'

import { clocks, refusedAt, useApp, weekly } from '../support/useApp.js'

const app = useApp()
const date = '2030-06-11'
const at = (clock, day = date) => `${day}T${clock}:00.000Z`
const listed = async (query) => clocks(await app.slots({ date, ...query }))
const refusal = ({ body, status }) => [status, body.errors[0].field]
const put = (id, body, as = app.staff) =>
  app.request('PUT', `/reserve/policies/${id}`, { as, body })

async function under(json, serviceData = {}, resourceData = { hours: null }) {
  const { body: policy, status } = await app.post(
    '/policies',
    { name: 'Policy', ...json },
    app.staff,
  )
  expect(status, policy.error).toBe(201)
  return { offer: await app.offer({ policy: policy.id, ...serviceData }, resourceData), policy }
}

const CONSULTATIONS = {
  constraints: {
    buffers: { after: { minutes: 15 } },
    duration: { allowed: [{ minutes: 30 }, { hours: 1 }] },
    grid: { interval_minutes: 30 },
  },
  rules: [{ match: { days: 'weekdays', type: 'weekly' }, windows: [['09:00', '17:00']] }],
}

it('sets hours, lengths, grid and buffers from one JSON document', async () => {
  const { offer, policy } = await under(CONSULTATIONS, { duration: 15, durationType: 'flexible' })
  expect(Object.keys(policy)).toEqual(['id', 'version'])
  const book = (from, to, day?) =>
    app.book({ ...offer, endTime: at(to, day), startTime: at(from, day) })

  expect((await book('10:00', '11:00')).body.policyVersion).toBe(policy.version)
  expect((await listed(offer)).slice(0, 3)).toEqual(['09:00', '11:30', '12:00'])
  expect((await listed({ ...offer, duration: 60 })).at(-1)).toBe('16:00')
  expect((await app.get('/slots', { ...offer, date, duration: 45 })).body).toMatchObject({
    reason: 'policy_duration',
    slots: [],
  })
  expect(refusal(await book('13:00', '13:45'))).toEqual([422, 'constraints.duration'])
  expect(refusal(await book('13:15', '13:45'))).toEqual([422, 'constraints.grid'])
  expect(refusal(await book('13:00', '13:30', '2030-06-15'))).toEqual([422, 'rules'])
})

it('lets a date beat a range, and a range the week', async () => {
  const { offer } = await under({
    rules: [
      {
        match: { days: ['Monday', 'tue', 'wednesday', 'thursday'], type: 'weekly' },
        windows: [{ end: '10:00', start: '9:00' }],
      },
      {
        match: { from: '2030-06-11', to: '2030-06-14', type: 'date_range' },
        windows: [['11:00', '12:00']],
      },
      { closed: true, match: { date: '2030-06-12', type: 'date' } },
      { match: { date: '2030-06-13', type: 'date' }, windows: [['13:00', '14:00']] },
    ],
  })
  const slots = await app.slots({ ...offer, endDate: '2030-06-16', startDate: '2030-06-10' })
  expect(slots.map(({ start }) => start.slice(8, 13))).toEqual(['10T09', '11T11', '13T13', '14T11'])
})

it("counts its grid from local midnight, within the resource's hours", async () => {
  const { offer } = await under(
    { constraints: { grid: { interval_minutes: 45 } } },
    { duration: 30, slotInterval: 5 },
    { hours: weekly('09:10-11:00'), timezone: 'Asia/Kathmandu' },
  )
  expect(await listed(offer)).toEqual(['04:00', '04:45'])
})

it('bounds length and lead time, for staff and server code too', async () => {
  const constraints = {
    duration: { max: { hours: 2 }, min: { minutes: 90 } },
    lead_time: { max: { days: 1 }, min: { hours: 2 } },
  }
  const { offer } = await under({ constraints }, { durationType: 'flexible' }, {})
  vi.setSystemTime(at('09:15'))
  expect(await listed(offer)).toEqual(['12:00', '13:30', '15:00'])
  const reserve = (from, to, day?, extra?) =>
    app.reserve({ ...offer, endTime: at(to, day), startTime: at(from, day), ...extra })
  expect(await refusedAt(reserve('12:00', '13:00'))).toEqual(['endTime', 'constraints.duration'])
  expect(await refusedAt(reserve('12:00', '14:30'))).toEqual(['endTime', 'constraints.duration'])
  expect(await refusedAt(reserve('11:00', '13:00'))).toEqual(['startTime', 'constraints.leadTime'])
  expect(await refusedAt(reserve('11:00', '13:00', '2030-06-12'))).toEqual([
    'startTime',
    'constraints.leadTime',
  ])
  expect((await reserve('10:00', '11:00', date, { overrideRules: true })).status).toBe('pending')
})

describe('versions', () => {
  const versionsOf = async (id) =>
    (
      await app.payload.find({
        collection: 'reservation-policy-versions',
        sort: 'id',
        where: { policy: { equals: id } },
      })
    ).docs

  it('stay with a booking, buffers included, until it is moved', async () => {
    const { offer, policy } = await under(CONSULTATIONS)
    const { id } = await app.reserve({ ...offer, startTime: at('10:00') })
    const { body: next, status } = await put(policy.id, {
      rules: [{ match: { days: 'everyday', type: 'weekly' }, windows: [['11:00', '14:00']] }],
    })
    expect([status, next.id]).toEqual([200, policy.id])
    expect(next.version).not.toBe(policy.version)

    expect(await listed(offer)).toEqual(['12:00', '13:00'])
    expect((await app.post('/confirm', { reservationId: id }, app.staff)).body.policyVersion).toBe(
      policy.version,
    )
    expect((await app.update('reservations', id, { startTime: at('11:00') })).policyVersion).toBe(
      next.version,
    )
    expect(await listed(offer)).toEqual(['12:00', '13:00'])
  })

  it('are made by the admin fields too, and never change', async () => {
    const { offer, policy } = await under(CONSULTATIONS)
    const body = { constraints: { grid: 120 }, version: policy.version }
    const { doc } = (
      await app.request('PATCH', `/reservation-policies/${policy.id}`, { as: app.staff, body })
    ).body
    expect(await listed(offer)).toEqual(['10:00', '12:00', '14:00', '16:00'])

    const versions = await versionsOf(policy.id)
    expect(versions).toMatchObject([
      { constraints: { grid: 30 }, version: policy.version },
      { constraints: { buffers: { after: 15 }, grid: 120 }, version: doc.version },
    ])
    await expect(
      app.update('reservation-policy-versions', versions[0].id, { name: 'New' }),
    ).rejects.toThrow(/never changes/)
    await expect(
      app.payload.delete({ collection: 'reservation-policies', id: policy.id }),
    ).rejects.toThrow(/Services: 1/)
  })
})

it('is for staff alone, and refuses bad JSON by its path', async () => {
  const { policy } = await under({})
  expect((await app.post('/policies', CONSULTATIONS)).status).toBe(401)
  expect((await put(policy.id, CONSULTATIONS, await app.newCustomer())).status).toBe(403)
  expect(
    (await put(typeof policy.id === 'number' ? 999 : 'f'.repeat(24), CONSULTATIONS)).status,
  ).toBe(404)

  const weekdays = { days: 'weekdays', type: 'weekly' }
  for (const [json, field] of [
    [{ name: undefined }, 'name'],
    [{ rules: [{ match: { type: 'monthly' } }] }, 'rules.0.match.type'],
    [{ rules: [{ match: { days: ['funday'], type: 'weekly' } }] }, 'rules.0.match.days.0'],
    [{ rules: [{ match: weekdays, windows: [['09:00', '25:00']] }] }, 'rules.0.windows.0.end'],
    [
      { rules: [{ match: { from: date, to: '2030-06-01', type: 'date_range' } }] },
      'rules.0.endDate',
    ],
    [{ constraints: { grid: { interval_minutes: 0 } } }, 'constraints.grid'],
    [{ constraints: { buffers: { after: { minutes: -5 } } } }, 'constraints.buffers.after.minutes'],
    [{ constraints: { buffer: {} } }, 'constraints.buffer'],
  ]) {
    expect(refusal(await app.post('/policies', { name: 'Bad', ...json }, app.staff))).toEqual([
      400,
      field,
    ])
  }
})
