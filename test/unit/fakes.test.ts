import { createHash } from 'node:crypto'
import { afterAll, describe, expect, it } from 'vitest'

import { CLIENT } from '../fakes/calendarService.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { startFakeMicrosoft } from '../fakes/fakeMicrosoft.js'

// The traps that the plugin steers round, and so never sets off. They are there for a change that would.

const [google, microsoft] = [await startFakeGoogle(), await startFakeMicrosoft()]
afterAll(() => [google, microsoft].forEach((fake) => fake.close()))

function callerOf(fake, account, root: string) {
  const token = fake.issue('access', { account, scope: 'calendar.events' })
  return async (path: string, method = 'GET', body?: object) => {
    const response = await fetch(fake.origin + root + path, {
      body: JSON.stringify(body),
      headers: { authorization: `Bearer ${token}`, prefer: 'IdType="ImmutableId"' },
      method,
    })
    return { body: await response.json().catch(() => undefined), status: response.status }
  }
}

describe('the fake Google', () => {
  it('gives no refresh token on a repeated consent without a prompt', async () => {
    google.addAccount()
    const shared = { client_id: CLIENT.clientId, redirect_uri: 'http://localhost/' }
    async function consent() {
      const challenge = createHash('sha256').update('verifier').digest('base64url')
      const query = new URLSearchParams({
        ...shared,
        access_type: 'offline',
        code_challenge: challenge,
        scope: 'openid',
      })
      const { headers } = await fetch(`${google.origin}/authorize?${query}`, { redirect: 'manual' })
      const code = new URL(headers.get('location')).searchParams.get('code')
      const body = new URLSearchParams({
        ...shared,
        client_secret: CLIENT.clientSecret,
        code,
        code_verifier: 'verifier',
      })
      return (await fetch(`${google.origin}/token`, { body, method: 'POST' })).json()
    }
    expect([await consent(), await consent()].map((reply) => 'refresh_token' in reply)).toEqual([
      true,
      false,
    ])
  })

  it('refuses bad ids and sync tokens, and remembers a deleted event', async () => {
    const account = google.addAccount()
    const call = callerOf(google, account, `/calendar/v3/calendars/${account.email}/events`)
    const time = { dateTime: '2030-01-01T00:00:00Z' }
    const insert = (id) => call('', 'POST', { end: time, id, start: time })
    const answers = [
      await call('?syncToken=old&timeMin=2030-01-01T00:00:00Z'),
      await call('?syncToken=old'),
      await insert('with-hyphen'),
      await insert('abcde'),
      await call('/abcde', 'DELETE'),
      await call('/abcde', 'DELETE'),
      await insert('abcde'),
    ]
    expect(answers.map(({ status }) => status)).toEqual([400, 410, 400, 200, 204, 410, 409])
    expect((await call('?pageToken=0')).body.items).toEqual([{ id: 'abcde', status: 'cancelled' }])
  })
})

describe('the fake Microsoft', () => {
  const account = microsoft.addAccount()
  const call = callerOf(microsoft, account, `/v1.0/me/calendars/${account.email}`)

  it('has bare occurrences and stray removals in a delta, whose token expires', async () => {
    account.primary.add('2030-01-08T10:00', '2030-01-08T11:00', { weekly: 1 })
    const [occurrence, stray] = (await call('/calendarView/delta?$skiptoken=0')).body.value
    expect([occurrence.type, occurrence.showAs, '@removed' in stray]).toEqual([
      'occurrence',
      undefined,
      true,
    ])
    expect((await call('/calendarView/delta?$deltatoken=old')).status).toBe(410)
  })

  it('overwrites the organizer, and refuses a fifth request at once', async () => {
    const time = { dateTime: '2030-01-01T00:00:00' }
    const organizer = { emailAddress: { name: 'Marker' } }
    const { body } = await call('/events', 'POST', { end: time, organizer, start: time })
    expect(body.organizer.emailAddress.name).toBe('Mailbox owner')

    const waiting = []
    account.latency = () =>
      new Promise((resolve) => waiting.push(resolve) === 5 && waiting.forEach((go) => go()))
    const answers = await Promise.all(Array.from({ length: 5 }, () => call('/calendarView')))
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 429])
  })
})
