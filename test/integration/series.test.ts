import { describe, expect, it, vi } from 'vitest'

import { bookSeries, previewSeries } from '../../src/index.js'
import { startOtherProcess } from '../support/otherProcess.js'
import { tally, useApp } from '../support/useApp.js'

const WEEKLY = 'FREQ=WEEKLY;COUNT=4'
const startsOf = (rows) => rows.map(({ startTime }) => startTime.slice(5, 16))

describe('a series', () => {
  let failsAt: string | undefined
  const afterBookingCreate = [
    ({ doc }) => doc.startTime === failsAt && Promise.reject(new Error('The host says no.')),
  ]
  const app = useApp({ hooks: { afterBookingCreate }, slotHolds: { enabled: true } })
  const series = (offer, data = {}, as = app.staff) =>
    app.post(
      '/series',
      { guest: app.guest(), rrule: WEEKLY, startTime: '2030-06-04T10:00', ...offer, ...data },
      as,
    )
  const stored = async ({ resource }) =>
    startsOf((await app.storedOn(resource)).filter(({ status }) => status !== 'cancelled'))

  it('books ordinary reservations at one local time across a clock change', async () => {
    const offer = await app.offer({}, { timezone: 'Europe/Berlin' })
    const { body, status } = await series(offer, { startTime: '2030-03-19T10:00' })
    expect([status, body.skipped]).toEqual([201, []])
    expect(startsOf(body.reservations)).toEqual([
      '03-19T09:00',
      '03-26T09:00',
      '04-02T08:00',
      '04-09T08:00',
    ])
    const rows = await app.storedOn(offer.resource)
    expect(rows).toMatchObject(
      body.reservations.map(({ endTime, id }) => ({ endTime, id, seriesId: body.id })),
    )
    expect(new Set(rows.map(({ bookingCode }) => bookingCode)).size).toBe(4)
    expect(JSON.stringify(body)).not.toContain(rows[0].cancellationToken)
  })

  it('previews each date, and books all or none unless told to skip', async () => {
    const offer = await app.offer()
    await app.reserve({ ...offer, startTime: '2030-06-11T10:30Z' })
    await app.create('reservation-blocks', {
      endTime: '2030-06-26T00:00Z',
      resource: offer.resource,
      startTime: '2030-06-25T00:00Z',
    })
    const preview = await series(offer, { guest: undefined, preview: true })
    expect([
      preview.status,
      preview.body.occurrences.map(({ bookable, code }) => code ?? bookable),
    ]).toEqual([200, [true, 'slot_taken', true, 'blocked']])

    const refused = await series(offer)
    expect(refused).toMatchObject({
      body: { error: expect.stringContaining('2030-06-11, 2030-06-25') },
      status: 409,
    })
    expect(await stored(offer)).toEqual(['06-11T10:30'])

    const { body } = await series(offer, { onConflict: 'skip' })
    expect(body.skipped.map(({ start }) => start.slice(5, 10))).toEqual(['06-11', '06-25'])
    expect(await stored(offer)).toEqual(['06-04T10:00', '06-11T10:30', '06-18T10:00'])
    expect((await series(offer, { onConflict: 'skip' })).status).toBe(409)
  })

  it('keeps items, required resources, lengths and nights with each date', async () => {
    const chair = await app.resourceFor()
    const offer = await app.offer({ durationType: 'flexible', requiredResources: [chair] })
    const other = await app.offer({ duration: 30 })
    const { body } = await series(offer, {
      endTime: '2030-06-04T11:30',
      items: [{ ...other, startTime: '2030-06-04T12:00' }],
    })
    expect(await app.reload(body.reservations[3].id)).toMatchObject({
      endTime: '2030-06-25T11:30:00.000Z',
      items: [
        { resource: other.resource, startTime: '2030-06-25T12:00:00.000Z' },
        { resource: chair, startTime: '2030-06-25T10:00:00.000Z' },
      ],
    })
    const room = await app.offer({ durationType: 'nightly' }, { timezone: 'Europe/Berlin' })
    const stays = await bookSeries(
      { payload: app.payload },
      {
        ...room,
        endTime: '2030-03-24',
        guest: app.guest(),
        rrule: 'FREQ=WEEKLY;UNTIL=20300329',
        startTime: '2030-03-22',
      },
    )
    expect(stays.reservations.map(({ endTime }) => endTime)).toEqual([
      '2030-03-24T10:00:00.000Z',
      '2030-03-31T09:00:00.000Z',
    ])
    const overlapping = await series(room, {
      endTime: '2030-06-07',
      rrule: 'FREQ=DAILY;COUNT=2',
      startTime: '2030-06-04',
    })
    expect(overlapping.body.occurrences).toMatchObject([{ code: 'slot_taken' }])
  })

  it('keeps to one resource as far as it can, and says where a clock change skips its time', async () => {
    const { resource: first, service } = await app.offer()
    const second = await app.resourceFor(service)
    for (const [resource, day] of [
      [first, '04'],
      [first, '11'],
      [second, '18'],
    ])
      await app.reserve({ resource, service, startTime: `2030-06-${day}T10:00Z` })
    expect((await series({ service })).body.reservations.map(({ resource }) => resource)).toEqual([
      second,
      second,
      first,
      second,
    ])

    const night = await app.offer({}, { timezone: 'Europe/Berlin' })
    const { occurrences } = await previewSeries(
      { payload: app.payload },
      { ...night, rrule: 'FREQ=WEEKLY;COUNT=2', startTime: '2030-03-24T02:30' },
    )
    expect(occurrences).toMatchObject([
      { bookable: true, warning: expect.stringContaining('opening hours') },
      { code: 'no_such_time' },
    ])
  })

  it.each([
    ['FREQ=WEEKLY', 400, 'COUNT'],
    ['every week', 400, 'not a valid part'],
    ['FREQ=WEEKLY;UNTIL=20200101', 400, 'no date'],
    ['FREQ=DAILY;COUNT=105', 413, '104'],
    ['FREQ=DAILY;UNTIL=20310101', 413, '104'],
    ['FREQ=YEARLY;COUNT=20', 413, '10 years'],
  ])('refuses the rule %s', async (rrule, status, cause) => {
    expect(await series(await app.offer(), { rrule })).toMatchObject({
      body: { error: expect.stringContaining(cause) },
      status,
    })
  })

  it('gives the public what the service allows, and counts each date against limits', async () => {
    const customer = await app.newCustomer()
    const asCustomer = (offer, data = {}) => series(offer, { guest: undefined, ...data }, customer)
    expect((await asCustomer(await app.offer())).body.code).toBe('series_not_allowed')
    expect(await asCustomer(await app.offer({ maxOccurrences: 3 }))).toMatchObject({
      body: { errors: [{ field: 'maxOccurrences' }] },
      status: 422,
    })

    const limited = await app.offer({ bookingLimit: 3, maxOccurrences: 4 })
    expect((await asCustomer(limited)).body.occurrences).toMatchObject([
      { code: 'limit_reached', start: '2030-06-25T10:00:00.000Z' },
    ])
    const { token } = (
      await app.post('/hold', { ...limited, startTime: '2030-06-04T10:00' }, customer)
    ).body
    const { body } = await asCustomer(limited, { holdToken: token, onConflict: 'skip' })
    expect(body.reservations).toMatchObject(
      Array(3).fill({ customer: customer.id, status: 'pending' }),
    )
    expect((await app.post('/hold/release', { token })).body.released).toBe(0)
  })

  it('cannot be joined or left by writing seriesId', async () => {
    const offer = await app.offer()
    const { body } = await series(offer)
    expect(
      (await app.book({ ...offer, seriesId: body.id, startTime: '2030-06-05T10:00' })).body
        .seriesId,
    ).toBeFalsy()
    expect(
      (await app.update('reservations', body.reservations[0].id, { seriesId: null })).seriesId,
    ).toBe(body.id)
  })

  it('moves this, the following or all, even into one another’s places', async () => {
    const offer = await app.offer({}, { timezone: 'Europe/Berlin' })
    const ids = (await series(offer, { startTime: '2030-03-12T10:00' })).body.reservations.map(
      ({ id }) => id,
    )
    const move = (index, startTime, scope?) =>
      app.post('/reschedule', { reservationId: ids[index], scope, startTime }, app.staff)
    const all = await move(1, '2030-03-26T10:00', 'all')
    expect([all.body.id, all.body.reservations.length]).toEqual([ids[1], 4])
    expect(await stored(offer)).toEqual([
      '03-19T09:00',
      '03-26T09:00',
      '04-02T08:00',
      '04-09T08:00',
    ])
    await move(1, '2030-03-27T14:00', 'following')
    await move(3, '2030-04-10T09:00')
    const moved = ['03-19T09:00', '03-27T13:00', '04-03T12:00', '04-10T07:00']
    expect(await stored(offer)).toEqual(moved)

    await app.reserve({ ...offer, startTime: '2030-04-04T12:00Z' })
    expect(await move(0, '2030-03-20T10:00', 'all')).toMatchObject({
      body: { error: expect.stringMatching(/^2030-04-03 → 2030-04-04: .*taken/) },
      status: 409,
    })
    expect((await move(3, '2029-12-10T10:00', 'all')).body.code).toBe('in_the_past')
    expect(await stored(offer)).toEqual(moved.toSpliced(3, 0, '04-04T12:00'))
  })

  it('lets a guest’s one token cancel what is theirs and to come, under the notice period', async () => {
    const offer = await app.offer({ maxOccurrences: 9 })
    await series(offer, { rrule: 'FREQ=WEEKLY;COUNT=5', startTime: '2029-12-04T10:00' }, null)
    const rows = await app.storedOn(offer.resource)
    const token = rows[0].cancellationToken
    await app.update('reservations', rows[4].id, { guest: app.guest() })
    vi.setSystemTime('2029-12-10T12:00Z')
    const { body: found } = await app.post('/lookup', { token })
    expect([found.reservation.id, found.series.map(({ id }) => id)]).toEqual([
      rows[1].id,
      rows.slice(1, 4).map(({ id }) => id),
    ])

    const cancel = (scope) => app.post('/cancel', { reservationId: rows[2].id, scope, token })
    expect((await cancel('all')).body).toMatchObject({
      code: 'notice_too_short',
      error: expect.stringContaining('2029-12-11'),
    })
    expect(await stored(offer)).toHaveLength(5)
    expect((await cancel('following')).body.status).toBe('cancelled')
    expect(await stored(offer)).toEqual(['12-04T10:00', '12-11T10:00', '01-01T10:00'])
    await app.post('/confirm', { reservationId: rows[1].id, scope: 'all' }, app.staff)
    expect((await app.storedOn(offer.resource)).map(({ status }) => status)).toEqual([
      'pending',
      'confirmed',
      'cancelled',
      'cancelled',
      'confirmed',
    ])
  })

  it('is taken back whole when a hook fails for one date', async () => {
    const offer = await app.offer()
    failsAt = '2030-06-18T10:00:00.000Z'
    const { status } = await series(offer)
    failsAt = undefined
    expect([status, await stored(offer)]).toEqual([500, []])
  })

  it('is all or nothing when series and single bookings race', async () => {
    const offer = await app.offer()
    const answers = await Promise.all([
      ...['04', '11', '18', '25'].map((day) =>
        series(offer, { startTime: `2030-06-${day}T10:00` }),
      ),
      app.book({ ...offer, startTime: '2030-06-25T10:30' }),
    ])
    expect(tally(answers)).toEqual({ 201: 1, 409: 4 })
    expect(await stored(offer)).toHaveLength(answers[4].status === 201 ? 1 : 4)

    const skipping = await app.offer()
    const all = await Promise.all(
      ['04', '11', '18'].map((day) =>
        series(skipping, { onConflict: 'skip', startTime: `2030-06-${day}T10:00` }),
      ),
    )
    expect(all.flatMap(({ body }) => body.reservations ?? [])).toHaveLength(6)
    expect(new Set(await stored(skipping)).size).toBe(6)
  })

  // SQLite serves one process, so the other only has the file while this one is idle.
  it('is all or nothing when its process dies half way through the rows', async () => {
    const offer = await app.offer({
      maxOccurrences: 9,
      requiredResources: [await app.resourceFor()],
    })
    const body = { ...offer, guest: app.guest(), rrule: WEEKLY, startTime: '2030-06-04T10:00' }
    await (await startOtherProcess(app.database)).crashWhileWriting(body, '/series')
    const rows = await app.storedOn(offer.resource)
    expect([0, 4]).toContain(rows.length)
    expect(rows.filter(({ items }) => items.length !== 1)).toEqual([])

    const moving = await app.offer()
    await series(moving)
    const [{ cancellationToken: token, id: reservationId }] = await app.storedOn(moving.resource)
    await (
      await startOtherProcess(app.database)
    ).crashWhileWriting(
      { reservationId, scope: 'all', startTime: '2030-06-04T14:00', token },
      '/reschedule',
    )
    expect(new Set((await stored(moving)).map((start) => start.slice(6))).size).toBe(1)
  })
})
