import { afterAll, afterEach, describe, expect, it, vi } from 'vitest'

import { google } from '../../src/exports/google.js'
import { outlook } from '../../src/exports/outlook.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { startFakeMicrosoft } from '../fakes/fakeMicrosoft.js'
import {
  connectCalendar,
  consentAt,
  pathOf,
  SERVER_URL,
  syncsDone,
} from '../support/connectCalendar.js'
import { clocks, eventually, minutesLater, useApp } from '../support/useApp.js'

const fakes = { google: await startFakeGoogle(), outlook: await startFakeMicrosoft() }
const app = useApp(
  {
    calendarSync: { providers: [google(fakes.google.config), outlook(fakes.outlook.config)] },
    timezone: 'Europe/Berlin',
  },
  { serverURL: SERVER_URL },
)
for (const fake of Object.values(fakes)) {
  fake.push = (address, request) => app.request('POST', pathOf(address), request)
  afterAll(fake.close)
}

afterEach(async () => {
  for (const fake of Object.values(fakes)) fake.resume()
  await app.flush()
  await syncsDone(app)
  for (const name of ['calendar-events', 'calendars', 'calendar-accounts']) {
    await app.payload.db.deleteMany({ collection: `reservation-${name}`, where: {} })
  }
})

const DAY = '2030-06-11'
const local = (time: string) => `${DAY}T${time}`
const LISTING = /GET .*(events\?|calendarView)/
const CREATING = /POST .*events$/

const blocksOf = async (resource) =>
  (
    await app.payload.find({
      collection: 'reservation-blocks',
      depth: 0,
      pagination: false,
      sort: 'startTime',
      where: { resource: { equals: resource } },
    })
  ).docs
const startsIn = (calendar) =>
  calendar.written().map(({ from }) => new Date(from).toISOString().slice(11, 16))

describe.each(['google', 'outlook'])('%s', (provider) => {
  const fake = fakes[provider]

  async function unconnected(serviceData = {}, resourceData = {}) {
    const offer = await app.offer(serviceData, resourceData)
    const call = (method, path, body?, as = app.staff) =>
      app.request(method, `/reserve/resource/${offer.resource}/externalCalendar${path}`, {
        as,
        body,
      })
    return {
      blocks: () => blocksOf(offer.resource),
      call,
      connect: () => connectCalendar(app, offer.resource, provider),
      free: async (query = {}) => clocks(await app.slots({ ...offer, date: DAY, ...query })),
      offer,
      async reserve(time, data = {}) {
        const { id } = await app.reserve({ ...offer, startTime: local(time), ...data })
        await app.flush()
        return id
      },
      async select(body) {
        const answer = await call('POST', 's/select', body)
        await syncsDone(app)
        return answer
      },
      show: async () => (await call('GET', '')).body.data,
      sync: (range = 'startDate=2030-01-01&endDate=2030-12-31') =>
        call('POST', `/createUnavailabilityBulk?${range}`),
    }
  }

  async function connected(serviceData = {}, resourceData = {}, account = fake.addAccount()) {
    const site = await unconnected(serviceData, resourceData)
    fake.consent = { account }
    const { externalCalendarId: id } = await site.connect()
    return { ...site, account, calendar: account.primary, id }
  }

  async function change(id, data) {
    await app.update('reservations', id, data)
    await app.flush()
  }

  it("writes to the calendar that it was connected with, and shows staff the event's id", async () => {
    const site = await unconnected()
    const account = fake.addAccount()
    const team = account.addCalendar('team')
    fake.consent = { account }
    const { body } = await site.call('POST', '', { calendarId: team.id, provider })
    await app.request('GET', await consentAt(body.data.authUrl))
    await syncsDone(app)
    const customer = await app.newCustomer()
    const id = await site.reserve('15:00', { customer: customer.id, guest: undefined })
    expect([startsIn(team), startsIn(account.primary)]).toEqual([['13:00'], []])

    const eventIdFor = async (as) =>
      (await app.request('GET', `/reservations/${id}`, { as })).body[`${provider}CalendarEventId`]
    expect([await eventIdFor(app.staff), await eventIdFor(customer)]).toEqual([
      team.written()[0].id,
      undefined,
    ])
  })

  it('goes from consent to disconnect', async () => {
    const location = await app.create('reservation-locations', {
      address: 'Main Street 1',
      name: 'Salon',
    })
    const site = await unconnected(
      { description: 'With a wash', name: 'Cut' },
      { location: location.id },
    )
    const { resource } = site.offer
    const account = fake.addAccount()
    const [team, holidays] = [
      account.addCalendar('team#1'),
      account.addCalendar('days', { role: 'reader' }),
    ]
    account.primary.add(local('09:00'), local('10:00'))
    team.add(local('10:30'), local('11:30'))
    await site.reserve('15:00')

    const { body: pending } = await site.call('POST', '', { calendarId: 'primary', provider })
    const { authUrl, id } = pending.data
    expect(pending).toMatchObject({
      data: {
        calendarId: null,
        pending: true,
        provider,
        read: false,
        ResourceId: resource,
        write: false,
      },
      success: true,
    })
    expect(await site.show()).toMatchObject([{ authUrl }])
    const { headers, status } = await app.request('GET', await consentAt(authUrl))
    expect([status, headers.get('location').split('?')[0]]).toEqual([
      302,
      `${SERVER_URL}/admin/collections/resources/${resource}`,
    ])
    await eventually(() => expect(startsIn(account.primary)).toEqual(['13:00']))
    expect(await site.show()).toMatchObject([
      { authUrl: null, calendarEmail: account.email, id, pending: false, read: true, write: true },
    ])
    const { body: event } = account.primary.written()[0]
    expect(event.summary ?? event.subject).toBe('Cut')
    expect(JSON.stringify(event)).toMatch(/With a wash.*Salon, Main Street 1/)

    expect((await site.call('GET', 's/list')).body.data).toEqual([
      [
        { accessRole: 'owner', id: account.email, primary: true, summary: account.email },
        expect.objectContaining({ id: 'team#1', primary: false }),
        { accessRole: 'reader', id: 'days', primary: false, summary: 'days' },
      ],
    ])
    for (const body of [
      { readCalendarIds: ['nobody'] },
      { readCalendarIds: [holidays.id], writeCalendarId: holidays.id },
      { readCalendarIds: [], writeCalendarId: team.id },
    ]) {
      expect((await site.select(body)).status).toBe(400)
    }
    const { body: chosen } = await site.select({
      readCalendarIds: [team.id],
      writeCalendarId: team.id,
    })
    expect(chosen.data).toMatchObject([
      { calendarId: account.email, read: true, write: false },
      { calendarId: team.id, read: true, write: true },
    ])
    expect([startsIn(account.primary), startsIn(team)]).toEqual([[], ['13:00']])
    expect(await site.sync()).toMatchObject({ body: 'OK', status: 200 })
    expect(await site.free()).toEqual(['10:00', '11:00', '12:00', '14:00'])
    expect((await app.book({ ...site.offer, startTime: local('09:00') })).status).toBe(409)
    expect((await site.blocks()).map(({ reasonType }) => reasonType)).toEqual(['EXT', 'EXT'])

    const stored = await app.payload.db.find({ collection: 'reservation-calendar-accounts' })
    const kept = JSON.stringify([stored, await site.show(), await site.blocks(), app.logs])
    expect(kept).not.toMatch(/secret-(access|refresh)|client-secret|Private appointment/)
    await expect(app.payload.delete({ collection: 'resources', id: resource })).rejects.toThrow(
      'Calendars: 2',
    )

    expect((await site.call('DELETE', `/${id}`)).body).toEqual({ data: { id }, success: true })
    expect([await site.show(), await site.blocks(), team.written()]).toEqual([[], [], []])
    expect(
      [...fake.channels.values()].filter(({ calendar }) => account.calendars.includes(calendar)),
    ).toEqual([])
    expect(account.isGranted()).toBe(provider === 'outlook')
  })

  describe('busy time', () => {
    it('follows moves and deletions, and leaves out what is free', async () => {
      const site = await connected()
      const [moved, deleted] = [
        site.calendar.add(local('09:00'), local('10:00')),
        site.calendar.add(local('10:00'), local('11:00')),
      ]
      for (const kind of ['free', 'declined', 'cancelled', 'workingLocation']) {
        site.calendar.add(local('11:00'), local('17:00'), { [kind]: true })
      }
      await site.sync()
      expect(await site.free()).toEqual(['09:00', '10:00', '11:00', '12:00', '13:00', '14:00'])

      Object.assign(moved, { end: local('17:00'), start: local('12:00') })
      deleted.deleted = true
      minutesLater(6)
      await app.runJobs()
      expect(await site.free()).toEqual(['07:00', '08:00', '09:00'])

      app.queries.length = 0
      await site.sync()
      const writes =
        /^(insert into|update|delete from) "reservation_blocks"|"(insert|update|delete|findAndModify)":"reservation-blocks"/
      expect(app.queries.filter((query) => writes.test(query))).toEqual([])
    })

    it('takes an all-day event as a local day, unless it is free', async () => {
      const timeZone = 'America/Los_Angeles'
      const site = await connected({}, { timezone: timeZone }, fake.addAccount({ timeZone }))
      site.calendar.add('2030-01-10', '2030-01-11')
      site.calendar.add('2030-01-12', '2030-01-13', { free: true })
      await site.sync('startDate=2030-01-11T07:00:00Z&endDate=2030-01-20T00:00:00+01:00')
      expect(await site.blocks()).toMatchObject([
        { endTime: '2030-01-11T08:00:00.000Z', startTime: '2030-01-10T08:00:00.000Z' },
      ])
    })

    it('has every occurrence on every page, and keeps them when a page fails', async () => {
      const site = await connected()
      const series = site.calendar.add('2030-01-08T10:00', '2030-01-08T11:00', { weekly: 13 })
      await site.sync()
      const blocks = await site.blocks()
      expect(blocks.slice(11).map(({ startTime }) => startTime)).toEqual([
        '2030-03-26T09:00:00.000Z',
        '2030-04-02T08:00:00.000Z',
      ])

      series.weekly = 12
      fake.fail(/(pageToken|skiptoken)=10/, 'down')
      expect(await site.sync()).toMatchObject({ body: { code: 'calendar_failed' }, status: 502 })
      expect(await site.blocks()).toEqual(blocks)
      expect((await site.show())[0].lastError).toMatch(/answered 50\d/)

      fake.resume()
      await site.sync('startDate=2030-01-01&endDate=2030-01-31')
      expect(await site.blocks()).toHaveLength(13)
      await site.sync()
      expect(await site.blocks()).toHaveLength(12)
      expect((await site.show())[0].lastError).toBeNull()
    })

    it("is not made by a class's own copy, which does block another resource", async () => {
      const site = await connected({}, { capacityMode: 'per-guest', quantity: 8 })
      const other = await connected({}, {}, site.account)
      await site.reserve('09:00')
      await Promise.all([site.sync(), other.sync()])
      expect(site.calendar.written()).toHaveLength(1)
      expect((await app.slots({ ...site.offer, date: DAY }))[0].remaining).toBe(7)
      expect(await other.blocks()).toHaveLength(1)

      await site.call('DELETE', `/${site.id}`)
      expect((await other.sync()).status).toBe(200)
    })

    it('is one block for each resource in a shared meeting, however syncs cross', async () => {
      const sites = [await connected(), await connected()]
      for (const { calendar } of sites)
        calendar.add(local('09:00'), local('10:00'), { id: 'shared' })
      await Promise.all([...sites, ...sites].map((site) => site.sync()))
      for (const site of sites) expect(await site.blocks()).toHaveLength(1)
    })

    it('is read for syncExternal, but only so often and for so long', async () => {
      const site = await connected()
      site.calendar.add(local('09:00'), local('16:00'))
      minutesLater(1)
      expect(await site.free()).toHaveLength(8)
      expect(await site.free({ syncExternal: true })).toEqual(['14:00'])

      fake.requests.length = 0
      await Promise.all(Array.from({ length: 5 }, () => site.free({ syncExternal: true })))
      expect(fake.requests).toEqual([])

      minutesLater(1)
      fake.fail(LISTING, 'hang')
      expect(await site.free({ syncExternal: true })).toEqual(['14:00'])
      expect(fake.requests).toHaveLength(1)
    })

    it('is read on a genuine notification, whose channel is renewed', async () => {
      const site = await connected()
      const channels = () =>
        [...fake.channels.values()].filter(({ calendar }) => calendar === site.calendar)
      const [{ expiresAt, ...channel }] = channels()
      expect(channel.greeting).toBe(200)
      site.calendar.add(local('09:00'), local('16:00'))

      fake.requests.length = 0
      for (const token of ['guess', `${site.id}.guess`]) {
        expect((await fake.notify({ ...channel, token })).status).toBe(403)
      }
      await syncsDone(app)
      expect(fake.requests).toEqual([])
      expect((await fake.notify(channel)).status).toBe(200)
      await eventually(async () => expect(await site.free()).toEqual(['14:00']))
      await syncsDone(app)

      vi.setSystemTime(expiresAt - 3_600_000)
      await app.runJobs()
      expect(channels()).toHaveLength(1)
      expect(channels()[0].expiresAt).toBeGreaterThan(expiresAt + 86_400_000)
    })
  })

  describe('one part that fails', () => {
    it('a calendar: backs off alone, and staff are told', async () => {
      const site = await connected()
      const removed = site.account.addCalendar('removed')
      await site.select({ readCalendarIds: [removed.id] })
      site.account.calendars.pop()
      fake.requests.length = 0
      for (let run = 0; run < 8; run++) {
        minutesLater(5.1)
        await app.runJobs()
      }
      site.calendar.add(local('09:00'), local('16:00'))
      minutesLater(5.1)
      await app.runJobs()
      expect(await site.free()).toEqual(['14:00'])
      expect((await site.show()).map(({ lastError }) => lastError)).toEqual([
        null,
        expect.stringContaining('404'),
      ])
      expect(fake.requests.filter((line) => line.includes('removed')).length).toBeLessThan(8)
    })

    it('an event: holds up neither reading nor other events', async () => {
      const site = await connected()
      const id = await site.reserve('09:00')
      fake.fail(/PATCH/, 'down')
      await change(id, { startTime: local('10:00') })
      for (let run = 0; run < 5; run++) {
        minutesLater(20)
        await app.runJobs()
      }
      await site.reserve('16:00')
      site.calendar.add(local('11:00'), local('15:00'))
      minutesLater(5.1)
      await app.runJobs()
      expect([startsIn(site.calendar), await site.free()]).toEqual([
        ['07:00', '14:00'],
        ['07:00', '13:00'],
      ])
      expect((await site.show())[0].lastError).toMatch(/event could not be written/)
      fake.resume()
      await site.sync()
      expect([startsIn(site.calendar), (await site.show())[0].lastError]).toEqual([
        ['08:00', '14:00'],
        null,
      ])
    })

    it('a frozen sync: is due again within a minute', async () => {
      const site = await connected()
      fake.fail(LISTING, 'hang', 1)
      fake.requests.length = 0
      await fake.notify([...fake.channels.values()].at(-1))
      await eventually(() => expect(fake.requests).toHaveLength(1))
      const {
        docs: [{ claimedUntil, dueAt }],
      } = await app.payload.db.find({
        collection: 'reservation-calendar-accounts',
        where: { id: { equals: site.id } },
      })
      expect(Math.max(Date.parse(claimedUntil), Date.parse(dueAt)) - Date.now()).toBeLessThan(
        30_000,
      )
    })
  })

  it('shares one channel between two resources on a calendar', async () => {
    const site = await connected()
    const other = await connected({}, {}, site.account)
    const channels = () =>
      [...fake.channels.values()].filter(({ calendar }) => calendar === site.calendar)
    expect(channels()).toHaveLength(1)
    site.calendar.add(local('09:00'), local('16:00'))
    await fake.notify(channels()[0])
    await syncsDone(app)
    expect([await site.free(), await other.free()]).toEqual([['14:00'], ['14:00']])

    await site.call('DELETE', `/${site.id}`)
    minutesLater(6)
    await app.runJobs()
    expect(channels().map(({ token }) => token.split('.')[0])).toEqual([other.id])
  })

  it.runIf(provider === 'outlook')('waits out a request loop, with no reconnect', async () => {
    const site = await connected()
    site.account.isInLoop = true
    minutesLater(120)
    expect((await site.sync()).status).toBe(429)
    site.account.isInLoop = false
    minutesLater(2)
    await app.runJobs()
    expect(await site.show()).toMatchObject([{ lastError: null, needsReconnect: false }])
  })

  describe("a booking's event", () => {
    it('follows its booking after its owner has made it all-day or deleted it', async () => {
      const site = await connected()
      const id = await site.reserve('09:00')
      const latest = () => [...site.calendar.events.values()].at(-1)
      Object.assign(latest(), { end: '2030-06-12', start: DAY })
      await change(id, { startTime: local('10:00') })
      expect(startsIn(site.calendar)).toEqual(['08:00'])
      latest().deleted = true
      await change(id, { startTime: local('11:00') })
      expect(startsIn(site.calendar)).toEqual(['09:00'])
      latest().deleted = true
      await change(id, { status: 'cancelled' })
      expect(new Set((await app.deliveries(id)).map(({ state }) => state))).toEqual(
        new Set(['delivered']),
      )
    })

    it('is created, moved and deleted for each of its resources', async () => {
      const [site, room, other] = [await connected(), await connected(), await connected()]
      const starts = () => [site, room, other].map(({ calendar }) => startsIn(calendar))
      const id = await site.reserve('10:00', { items: [{ resource: room.offer.resource }] })
      expect(starts()).toEqual([['08:00'], ['08:00'], []])
      await change(id, { startTime: local('12:00') })
      expect(starts()).toEqual([['10:00'], ['10:00'], []])
      expect(site.calendar.events.size).toBe(1)

      room.calendar.events.values().next().value.deleted = true
      await change(id, { resource: other.offer.resource, startTime: local('13:00') })
      expect(starts()).toEqual([[], ['11:00'], ['11:00']])
      await change(id, { status: 'cancelled' })
      await app.payload.delete({ collection: 'reservations', id: await site.reserve('09:00') })
      await app.flush()
      expect(starts()).toEqual([[], [], []])
    })

    it('is made exactly once when the answer is lost, whatever follows', async () => {
      const site = await connected()
      fake.fail(CREATING, 'lost', 3)
      const ids = [
        await site.reserve('09:00'),
        await site.reserve('10:00'),
        await site.reserve('11:00'),
      ]
      await change(ids[1], { startTime: local('15:00') })
      await change(ids[2], { status: 'cancelled' })
      expect((await app.deliveries(ids[0])).map(({ state }) => state)).toContain('pending')

      minutesLater(1.1)
      await app.flush()
      expect(startsIn(site.calendar)).toEqual(['07:00', '13:00'])
      expect(site.calendar.events.size).toBe(3)
      await site.sync()
      expect(await site.blocks()).toEqual([])
    })

    it('never holds up the booking', async () => {
      const site = await connected()
      fake.fail(CREATING, 'hang')
      for (const time of ['09:00', '10:00']) {
        expect((await app.book({ ...site.offer, startTime: local(time) })).status).toBe(201)
      }
      expect(site.calendar.written()).toEqual([])
      fake.resume()
      await eventually(() => expect(site.calendar.written()).toHaveLength(2))
    })
  })

  describe('a connection', () => {
    it('refreshes its tokens, and keeps the new ones', async () => {
      const site = await connected()
      fake.requests.length = 0
      minutesLater(120)
      await site.sync()
      await site.sync()
      fake.endTokens(site.account, 'access')
      expect((await site.sync()).status).toBe(200)
      expect(fake.requests.filter((line) => line.includes('/token'))).toHaveLength(2)
      expect(site.account.lastUsedRefreshToken).toBe(site.account.refreshTokens?.at(-2))
    })

    it('that is revoked keeps its blocks, stops no other, and catches up once reconnected', async () => {
      const [site, other] = [await connected(), await connected()]
      site.calendar.add(local('09:00'), local('10:00'))
      await site.sync()
      fake.endTokens(site.account)
      other.calendar.add(local('09:00'), local('10:00'))
      minutesLater(6)
      await app.runJobs()
      expect([(await site.blocks()).length, (await other.blocks()).length]).toEqual([1, 1])
      expect(await site.show()).toMatchObject([{ needsReconnect: true }])
      expect((await site.sync()).body.code).toBe('reconnect_needed')
      expect(app.logs.join()).not.toMatch(/secret-(access|refresh)|client-secret/)
      await site.reserve('12:00')

      async function reconnectAs(account) {
        fake.consent = { account }
        const { data } = (await site.call('PUT', `/${site.id}/regenerateAuthUrl`)).body
        expect(data).toMatchObject({ id: site.id, pending: true })
        await app.request('GET', await consentAt(data.authUrl))
        await syncsDone(app)
        return (await site.show())[0]
      }
      expect((await reconnectAs(other.account)).lastError).toContain(
        `Sign in as ${site.account.email}`,
      )
      expect(await reconnectAs(site.account)).toMatchObject({
        lastError: null,
        needsReconnect: false,
      })
      expect(startsIn(site.calendar)).toEqual(['10:00'])
    })

    it('backs off from a rate limit', async () => {
      const site = await connected()
      fake.fail(LISTING, 'rate', 1)
      expect((await site.sync()).status).toBe(429)
      fake.requests.length = 0
      await site.reserve('09:00')
      minutesLater(provider === 'outlook' ? 1.4 : 0.9)
      await app.runJobs()
      expect([(await site.sync()).status, fake.requests]).toEqual([429, []])

      minutesLater(0.2)
      await app.runJobs()
      expect(site.calendar.written()).toHaveLength(1)
    })

    it('is one of several, of which one is written to', async () => {
      const site = await connected()
      const second = fake.addAccount()
      const shared = second.addCalendar('shared')
      shared.add(local('16:00'), local('17:00'))
      const { externalCalendarId } = await site.connect()
      expect((await site.connect()).externalCalendarId).toBe(externalCalendarId)
      expect((await site.call('GET', 's/list')).body.data.map(({ length }) => length)).toEqual([
        1, 2,
      ])
      await site.reserve('09:00')

      await site.select({
        externalCalendarId,
        readCalendarIds: ['shared'],
        writeCalendarId: 'primary',
      })
      const rows = await site.show()
      expect(rows.map(({ write }) => write)).toEqual([false, true, false])
      expect([startsIn(site.calendar), startsIn(second.primary)]).toEqual([[], ['07:00']])
      expect(await site.blocks()).toHaveLength(1)
      await site.call('DELETE', `/${rows[2].id}`)
      expect([(await site.show()).length, await site.blocks()]).toEqual([2, []])
    })

    it('is removed at once when the provider is down, and its events later', async () => {
      const site = await connected()
      await site.reserve('09:00')
      fake.fail(/DELETE/, 'down')
      expect((await site.call('DELETE', `/${site.id}`)).status).toBe(200)
      expect([await site.show(), site.calendar.written().length]).toEqual([[], 1])
      fake.resume()
      minutesLater(2)
      await app.runJobs()
      expect(site.calendar.written()).toEqual([])
      expect(
        (await app.payload.count({ collection: 'reservation-calendar-accounts' })).totalDocs,
      ).toBe(0)
    })

    it('is not made from a refused or partial consent', async () => {
      const site = await unconnected()
      const account = fake.addAccount()
      fake.consent = { account, denies: true }
      expect(await site.connect()).toMatchObject({
        error: 'Access was not given (access_denied).',
        status: 'failed',
      })
      fake.consent = { account, withholds: provider === 'google' ? 'calendar.events' : 'ReadWrite' }
      expect((await site.connect()).error).toMatch(/Connect again/)
      expect(await site.show()).toMatchObject([{ pending: true }, { pending: true }])
      expect((await site.sync()).body.code).toBe('not_connected')
    })

    it('is not made from a forged, replayed, replaced or expired state', async () => {
      const site = await unconnected()
      fake.addAccount()
      const { authUrl, id } = (await site.call('POST', '', { provider })).body.data
      const renew = async () =>
        consentAt((await site.call('PUT', `/${id}/regenerateAuthUrl`)).body.data.authUrl)
      const statusOf = async (path) => (await app.request('GET', path)).status

      const replaced = await consentAt(authUrl)
      const expired = await renew()
      const forged = expired.replace(
        /state=[^&]+/,
        `state=${encodeURIComponent(JSON.stringify({ id, provider }))}`,
      )
      expect([await statusOf(replaced), await statusOf(forged)]).toEqual([400, 400])
      minutesLater(61)
      expect(await statusOf(expired)).toBe(400)

      const good = await renew()
      expect((await Promise.all([statusOf(good), statusOf(good)])).sort()).toEqual([302, 400])
    })
  })

  it.runIf(provider === 'google')('refuses anyone but staff, and bad input', async () => {
    const [site, other] = [await connected(), await unconnected()]
    const routes = [
      ['GET', ''],
      ['POST', ''],
      ['GET', 's/list'],
      ['POST', 's/select'],
      ['PUT', `/${site.id}/regenerateAuthUrl`],
      ['POST', '/createUnavailabilityBulk'],
      ['DELETE', `/${site.id}`],
    ]
    const customer = await app.newCustomer()
    for (const [method, path] of routes) {
      expect((await site.call(method, path, undefined, null)).status).toBe(401)
      expect((await site.call(method, path, undefined, customer)).status).toBe(403)
    }
    expect(
      (await app.request('GET', '/reservation-calendar-accounts', { as: app.staff })).status,
    ).toBe(403)
    expect((await other.call('DELETE', `/${site.id}`)).status).toBe(404)
    expect((await site.call('POST', '', { provider: 'icloud' })).body.error).toContain(
      'google, outlook',
    )
    expect((await site.sync('startDate=2030-02-01&endDate=2030-01-01')).status).toBe(400)
    expect((await site.sync('startDate=2030-01-01&endDate=2032-01-01')).status).toBe(413)
  })

  it.runIf(provider === 'outlook')(
    'subscribes again when Microsoft removes a subscription',
    async () => {
      const site = await connected()
      const channel = [...fake.channels.values()].at(-1)
      fake.channels.clear()
      await fake.notify(channel, 'subscriptionRemoved')
      await syncsDone(app)
      expect([...fake.channels.values()]).toMatchObject([{ calendar: site.calendar }])
    },
  )
})
