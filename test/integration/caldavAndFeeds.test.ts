import { gzipSync } from 'node:zlib'
import { afterAll, afterEach, describe, expect, it } from 'vitest'

import { caldav } from '../../src/exports/caldav.js'
import { icsFeed } from '../../src/exports/ics.js'
import { readCalendar } from '../fakes/mailServer.js'
import { serve } from '../fakes/serve.js'
import { syncsDone } from '../support/connectCalendar.js'
import { icsFile, stay } from '../support/icsFile.js'
import { hasRadicale, PASSWORD, startRadicale } from '../support/startRadicale.js'
import { minutesLater, useApp } from '../support/useApp.js'

const radicale = hasRadicale() ? await startRadicale() : undefined

/** Answers each path as a test has set it, and passes any other on to Radicale. */
const answers = new Map()
const site = await serve(
  async (
    { body, headers: { connection, 'content-length': length, host, ...headers }, method, url },
    response,
  ) => {
    const set = answers.get(url.pathname) ?? answers.get(method)
    if (set ?? !radicale) return response.writeHead(set?.[0] ?? 404, set?.[2]).end(set?.[1])
    const theirs = await fetch(`http://${radicale.host}${url.pathname}`, {
      body: body || undefined,
      headers,
      method,
      redirect: 'manual',
    })
    const kept = [...theirs.headers].filter(([name]) => ['etag', 'location'].includes(name))
    response.writeHead(theirs.status, Object.fromEntries(kept)).end(await theirs.text())
  },
)
let visits = 0
/** On loopback too, but not named in `allowHosts`. */
const inner = await serve((_, response) => (visits++, response.end(icsFile())))

const allowHosts = [new URL(site.origin).host, ...(radicale ? [radicale.host] : [])]
const app = useApp({
  calendarSync: { providers: [caldav({ allowHosts }), icsFeed({ allowHosts })] },
  timezone: 'Europe/Berlin',
})
afterAll(() => [site, inner, radicale].forEach((each) => each?.close()))
afterEach(async () => {
  answers.clear()
  await app.flush()
  await syncsDone(app)
  for (const name of ['calendar-events', 'calendars', 'calendar-accounts']) {
    await app.payload.db.deleteMany({ collection: `reservation-${name}`, where: {} })
  }
  expect(app.logs.join()).not.toMatch(/secret-/)
})

async function resource(serviceData = {}, resourceData = {}) {
  const offer = await app.offer(serviceData, resourceData)
  const call = (method, path, body?) =>
    app.request(method, `/reserve/resource/${offer.resource}/externalCalendar${path}`, {
      as: app.staff,
      body,
    })
  const stored = async () =>
    (
      await app.payload.find({
        collection: 'reservation-blocks',
        depth: 0,
        pagination: false,
        sort: 'startTime',
        where: { resource: { equals: offer.resource } },
      })
    ).docs
  return {
    blocks: async () =>
      (await stored()).map(
        ({ endTime, startTime }) => `${startTime.slice(5, 16)} ${endTime.slice(5, 16)}`,
      ),
    call,
    offer,
    show: async () => (await call('GET', '')).body.data,
    stored,
    sync: () => call('POST', '/createUnavailabilityBulk?startDate=2030-01-01&endDate=2030-12-31'),
  }
}

describe('a feed', () => {
  const [path, june] = ['/secret-feed.ics', stay('20300610', '20300613')]
  const publish = (...events) => answers.set(path, [200, icsFile(...events)])
  const connect = (room, url = site.origin + path) =>
    room.call('POST', '', { provider: 'ics', url })

  it('blocks its nights at once, follows changes, and keeps its address to itself', async () => {
    const room = await resource()
    const { id: booking } = await app.reserve({ ...room.offer, startTime: '2030-07-01T10:00' })
    publish(june)
    const { body } = await connect(room)
    expect(body.data).toMatchObject({
      authUrl: null,
      lastError: null,
      pending: false,
      provider: 'ics',
      read: true,
      write: false,
    })
    expect(await room.blocks()).toEqual(['06-09T22:00 06-12T22:00'])
    const statusOn = async (day) =>
      (await app.book({ ...room.offer, startTime: `2030-06-${day}T10:00` })).status
    expect([await statusOn(12), await statusOn(13)]).toEqual([409, 201])
    expect((await connect(room)).body.data.id).toBe(body.data.id)

    const before = await room.stored()
    publish(stay('20300610', '20300613', 'a new UID'))
    await room.sync()
    expect(await room.stored()).toEqual(before)

    publish(stay('20300701', '20300702', '20300610'))
    minutesLater(6)
    await app.runJobs()
    expect(await room.blocks()).toEqual(['06-30T22:00 07-01T22:00'])
    const { conflicts } = (
      await app.get('/conflicts', { resource: room.offer.resource }, app.staff)
    ).body
    expect(conflicts.map(({ reservation }) => reservation.id)).toEqual([booking])

    const rows = await Promise.all(
      ['calendar-accounts', 'calendars', 'blocks'].map((name) =>
        app.payload.db.find({ collection: `reservation-${name}` }),
      ),
    )
    expect(
      JSON.stringify([rows, body, await room.show(), (await room.call('GET', 's/list')).body]),
    ).not.toMatch(/secret-feed|Private Person/)
    expect((await room.call('PUT', `/${body.data.id}/regenerateAuthUrl`)).status).toBe(400)
    await room.call('DELETE', `/${body.data.id}`)
    expect([await room.blocks(), await room.show()]).toEqual([[], []])
  })

  it('is connected once for one Idempotency-Key', async () => {
    const room = await resource()
    publish(june)
    const send = (query) =>
      app.post(
        `/resource/${room.offer.resource}/externalCalendar`,
        { name: 'Loft', provider: 'ics', url: site.origin + path + query },
        app.staff,
        { 'idempotency-key': 'once' },
      )
    expect([(await send('')).status, (await send('?other')).status]).toEqual([200, 409])
    expect(await room.show()).toMatchObject([{ calendarEmail: 'Loft' }])
  })

  it('keeps what is left of a stay outside the range that is synced', async () => {
    const room = await resource()
    publish(stay('20300301', '20300320'))
    await connect(room)
    publish(stay('20300301', '20300304'))
    await room.call('POST', '/createUnavailabilityBulk?startDate=2030-03-17&endDate=2030-03-18')
    expect(await room.blocks()).toEqual(['02-28T23:00 03-03T23:00'])
  })

  it('keeps its blocks through each bad answer, and says why', async () => {
    const room = await resource()
    publish(june)
    await connect(room)
    for (const [answer, why] of [
      [[200, '<html>Sign in</html>'], /a web page/],
      [[200, icsFile(june).slice(0, -20)], /cut short/],
      [[200, ''], /an empty file/],
      [[404], /answered 404/],
      [
        [200, gzipSync(Buffer.alloc(11 * 2 ** 20)), { 'content-encoding': 'gzip' }],
        /larger than 10 MB/,
      ],
      [[200, icsFile('DTSTART:20300101T000000Z|DURATION:PT1S|RRULE:FREQ=SECONDLY')], /too often/],
      [[302, '', { location: path }], /redirects more than/],
    ]) {
      answers.set(path, answer)
      expect((await room.sync()).status).toBe(502)
      expect([(await room.show())[0].lastError, await room.blocks()]).toEqual([
        expect.stringMatching(why),
        ['06-09T22:00 06-12T22:00'],
      ])
      const other = await resource()
      expect([(await connect(other)).body.error, await other.show()]).toEqual([
        expect.stringMatching(why),
        [],
      ])
    }
    publish()
    await room.sync()
    expect([(await room.show())[0].lastError, await room.blocks()]).toEqual([null, []])
  })

  it('reaches no private host that is not named, by its address, its name or a redirect', async () => {
    const room = await resource()
    const byName = inner.origin.replace('127.0.0.1', 'localhost')
    answers.set(path, [302, '', { location: inner.origin }])
    answers.set('/by-name', [307, '', { location: byName }])
    for (const url of [inner.origin, byName, site.origin + path, `${site.origin}/by-name`]) {
      expect(await connect(room, url)).toMatchObject({
        body: { error: expect.stringMatching(/private host/) },
        status: 400,
      })
    }
    expect(visits).toBe(0)
    expect((await connect(room, '')).body.error).toBe('"url" is required.')
  })

  it('goes out with busy time alone, as nights, and without what came in', async () => {
    const room = await resource(
      { bufferTimeAfter: 60, durationType: 'full-day', maxDays: 9 },
      { calendarFeed: true, quantity: 2 },
    )
    publish(june)
    await connect(room)
    await app.reserve({ ...room.offer, endTime: '2030-03-31', startTime: '2030-03-28' })
    await app.reserve({ ...room.offer, endTime: '2030-04-03', startTime: '2030-03-30' })
    const owner = { resource: room.offer.resource }
    await app.create('reservation-blocks', {
      ...owner,
      endTime: '2030-05-01T12:00',
      reason: 'Painter',
      startTime: '2030-05-01T10:00',
    })
    await app.create('schedules', {
      ...owner,
      exceptions: [{ date: '2030-08-01', endDate: '2030-08-02' }],
      name: 'Closed',
    })

    await app.create('reservation-blocks', {
      endTime: '2030-09-02',
      service: room.offer.service,
      startTime: '2030-09-01',
    })
    const read = async (as?) =>
      (await app.request('GET', `/resources/${owner.resource}`, { as })).body
    const { busyFeedUrl, feedToken } = await read(app.staff)
    const get = (address) => app.request('GET', address.slice(address.indexOf('/reserve/')))
    const { body } = await get(busyFeedUrl)
    expect(readCalendar(body).events.map(({ end, start }) => [start, end])).toEqual([
      ['2030-03-30', '2030-04-01'],
      ['2030-05-01T08:00:00Z', '2030-05-01T10:00:00Z'],
      ['2030-08-01', '2030-08-03'],
      ['2030-09-01', '2030-09-02'],
    ])
    expect(body).not.toMatch(/Guest|Painter|Service/)
    expect(busyFeedUrl).not.toContain(feedToken)
    expect((await read(await app.newCustomer())).busyFeedUrl).toBeUndefined()
    for (const forged of [
      busyFeedUrl.replace(/busy-\w+-/, ''),
      busyFeedUrl.replace(/\w{48}/, feedToken),
      busyFeedUrl.replace(/busy-\w+/, 'busy-00'),
    ]) {
      expect((await get(forged)).status).toBe(404)
    }
    await app.update('resources', owner.resource, { calendarFeed: false })
    expect((await get(busyFeedUrl)).status).toBe(404)
  })
})

describe.skipIf(!radicale)('CalDAV, against Radicale', () => {
  const meeting = (start, more = '') =>
    `UID:${start}|DTSTAMP:20290101T000000Z|DTSTART;TZID=Europe/Berlin:${start}|DURATION:PT1H|SUMMARY:Private Person${more}`
  const connect = (chair, login) => chair.call('POST', '', { provider: 'caldav', ...login })
  const eventsIn = async (account, name) =>
    readCalendar(await account.send('GET', `${name}/`)).events

  it('goes from a password to a disconnect, both ways', async () => {
    const [account, chair] = [
      await radicale.addAccount(),
      await resource({ name: 'Cut, wash; <dry>' }),
    ]
    await account.addCalendar('tasks', 'VTODO')
    await account.addCalendar('t%C3%A9am%20a')
    await account.put(
      'personal/no-ending',
      icsFile(
        meeting(
          '20300319T100000',
          '|RRULE:FREQ=WEEKLY;COUNT=4|EXDATE;TZID=Europe/Berlin:20300326T100000',
        ),
        'UID:20300319T100000|DTSTAMP:20290101T000000Z|RECURRENCE-ID;TZID=Europe/Berlin:20300409T100000|DTSTART:20300410T120000Z|DURATION:PT1H',
      ),
    )
    await account.put('t%C3%A9am%20a/a%20b.ics', icsFile(meeting('20300611T090000')))
    const { id } = await app.reserve({ ...chair.offer, startTime: '2030-06-11T15:00' })

    const { data } = (await connect(chair, account.login)).body
    expect(data).toMatchObject({
      calendarEmail: account.login.username,
      lastError: null,
      name: 'personal',
      pending: false,
      write: true,
    })
    const own = ['03-19T09:00 03-19T10:00', '04-02T08:00 04-02T09:00', '04-10T12:00 04-10T13:00']
    expect(await chair.blocks()).toEqual(own)
    const written = async (name) =>
      (await eventsIn(account, name)).filter(({ summary }) => summary?.startsWith('Cut'))
    expect(await written('personal')).toMatchObject([
      {
        attendees: [],
        organizer: null,
        start: '2030-06-11T13:00:00Z',
        summary: 'Cut, wash; <dry>',
      },
    ])

    const [listed] = (await chair.call('GET', 's/list')).body.data
    expect(listed.map(({ summary }) => summary).sort()).toEqual(['personal', 'téam a'])
    const team = listed.find(({ primary }) => !primary).id
    await chair.call('POST', 's/select', { readCalendarIds: [team], writeCalendarId: team })
    await syncsDone(app)
    await chair.sync()
    expect([await chair.blocks(), await written('personal')]).toEqual([
      [...own, '06-11T07:00 06-11T08:00'],
      [],
    ])

    async function move(startTime) {
      await app.update('reservations', id, { startTime })
      await app.flush()
      return written('t%C3%A9am%20a')
    }
    const [moved] = await move('2030-06-12T10:00')
    expect(moved.start).toBe('2030-06-12T08:00:00Z')
    // Its owner deletes it. Nextcloud would refuse the same name and UID again.
    await account.send('DELETE', `t%C3%A9am%20a/${moved.uid}.ics`)
    const [again] = await move('2030-06-13T10:00')
    expect([again.start, again.uid === moved.uid]).toEqual(['2030-06-13T08:00:00Z', false])

    const stored = await app.payload.db.find({ collection: 'reservation-calendar-accounts' })
    expect(JSON.stringify([stored, await chair.show(), await chair.stored()])).not.toMatch(
      /secret-|Private Person/,
    )
    await chair.call('DELETE', `/${data.id}`)
    expect([await chair.blocks(), await written('t%C3%A9am%20a')]).toEqual([[], []])
  })

  it("starts from a calendar's own address, and reads it in several requests", async () => {
    const [account, chair] = [await radicale.addAccount(), await resource()]
    const days = Array.from({ length: 105 }, (_, i) =>
      new Date(Date.UTC(2030, 0, 2 + i)).toISOString().slice(0, 10).replaceAll('-', ''),
    )
    await account.put('work/', icsFile(...days.map((day) => meeting(`${day}T100000`))))
    const url = `${account.login.url}/${account.login.username}/work`
    expect((await connect(chair, { ...account.login, url })).body.data.calendarId).toMatch(
      /work\/$/,
    )
    await syncsDone(app)
    expect(await chair.blocks()).toHaveLength(105)
  })

  it('makes one connection of a double click, adds a second calendar, and refuses one that is not there', async () => {
    const [account, chair] = [await radicale.addAccount(), await resource()]
    await account.addCalendar('work')
    const at = (name) =>
      connect(chair, {
        ...account.login,
        url: `${account.login.url}/${account.login.username}/${name}/`,
      })
    const clicks = await Promise.all([at('work'), at('work')])
    expect(clicks.map(({ body }) => body.error)).toEqual([undefined, undefined])
    await at('personal')
    expect((await at('wrok')).status).toBe(400)
    expect(await chair.show()).toMatchObject([
      { name: 'work', write: true },
      { name: 'personal', write: false },
    ])
  })

  it('says what is wrong with a sign-in, and takes a new password', async () => {
    const [account, chair] = [await radicale.addAccount(), await resource()]
    for (const [change, field] of [
      [{ password: 'secret-wrong' }, 'password'],
      [{ username: ' ' }, 'username'],
      [{ url: inner.origin }, 'url'],
    ]) {
      expect(await connect(chair, { ...account.login, ...change })).toMatchObject({
        body: { errors: [{ field }] },
        status: 400,
      })
    }
    expect(await chair.show()).toEqual([])

    await account.put('personal/a.ics', icsFile(meeting('20300611T090000')))
    const { id } = (await connect(chair, account.login)).body.data
    account.setPassword(`${PASSWORD}2`)
    expect((await chair.sync()).body.code).toBe('reconnect_needed')
    expect([(await chair.show())[0].needsReconnect, (await chair.blocks()).length]).toEqual([
      true,
      1,
    ])
    expect(
      (await connect(chair, { ...account.login, password: `${PASSWORD}2` })).body.data,
    ).toMatchObject({ id, lastError: null, needsReconnect: false })
  })

  it('takes no failure for an empty calendar', async () => {
    const [account, chair] = [await radicale.addAccount(), await resource()]
    await account.put('personal/a.ics', icsFile(meeting('20300611T090000')))
    expect((await connect(chair, { ...account.login, url: site.origin })).body.error).toBe(
      undefined,
    )
    const cutShort =
      '<multistatus xmlns="DAV:"><response><href>/a/</href><status>HTTP/1.1 507 Insufficient Storage</status></response></multistatus>'
    for (const answer of [
      [503],
      [200, '<html>Sign in</html>'],
      [207, '<multistatus xmlns="DAV:"><resp'],
      [207, cutShort],
    ]) {
      answers.set('REPORT', answer)
      expect([(await chair.sync()).status, (await chair.blocks()).length], String(answer)).toEqual([
        502, 1,
      ])
    }
  })

  it('follows discovery to no private host, and sends the password to no other', async () => {
    const chair = await resource()
    const login = { password: PASSWORD, url: site.origin, username: 'user0' }
    const leadTo = (href) =>
      answers.set('PROPFIND', [
        207,
        `<multistatus xmlns="DAV:"><response><href>/</href><propstat><prop><current-user-principal><href>${href}</href></current-user-principal></prop></propstat></response></multistatus>`,
      ])
    for (const href of [
      inner.origin,
      inner.origin.replace('http://127.0.0.1', 'https://localhost'),
    ]) {
      leadTo(href)
      expect((await connect(chair, login)).body.error).toMatch(/private host|not sent the password/)
    }
    expect(visits).toBe(0)
  })
})
