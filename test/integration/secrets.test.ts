import { randomUUID } from 'node:crypto'
import { beforeEach, describe, expect, it, vi } from 'vitest'

import { graphql } from '../support/graphql.js'
import { setup, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'

/** What the host's hooks do with the document that they are given. */
let fail: ((doc) => void) | undefined
const hooks = {
  beforeChange: [({ data, originalDoc }) => void fail?.({ ...originalDoc, ...data })],
}
const app = useApp({
  collectionOverrides: { reservations: { hooks }, resources: { hooks } },
  notifications: {
    manageUrl({ token }) {
      throw new Error(`No page for ${token}`)
    },
  },
  slotHolds: { enabled: true },
})
beforeEach(() => {
  fail = undefined
  app.logs.length = 0
})

const patch = (path, body) => app.request('PATCH', path, { as: app.staff, body })
const newBooking = async () => app.reserve({ ...(await app.offer()), startTime: TEN })

describe('the log', () => {
  it.each([
    ['carries', (doc) => Object.assign(new Error('Failed'), { doc })],
    ['prints', (doc) => new Error(`Failed: ${JSON.stringify(doc)}`)],
    ['quotes', (doc) => new Error(`Failed for ${doc.cancellationToken ?? doc.feedToken}`)],
    ['is caused by', (doc) => new Error('Failed', { cause: new Error(JSON.stringify(doc)) })],
  ])("has no token when a hook's error %s the document", async (_, toError) => {
    const { id, service } = await newBooking()
    const resource = await app.resourceFor(service, { calendarFeed: true })
    await app.flush()
    const tokens = []
    fail = (doc) => {
      tokens.push(doc.cancellationToken ?? doc.feedToken)
      throw toError(doc)
    }

    const mutation = `mutation { updateReservation(id: ${JSON.stringify(id)}, data: {}) { id } }`
    for (const write of [
      () => patch(`/reservations/${id}`, { notes: 'New' }),
      () => patch(`/resources/${resource}`, { name: 'New' }),
      () => graphql(app, app.staff, mutation),
      () => app.book({ resource, service, startTime: TEN }),
      () => app.update('reservations', id, {}).catch((err) => app.payload.logger.error(err)),
    ]) {
      app.logs.length = tokens.length = 0
      await write()
      expect(tokens).toEqual([expect.stringMatching(/^[\da-f-]{36,48}$/)])
      expect(app.logs.join()).toContain('Failed')
      expect(app.logs.join()).not.toContain(tokens[0])
    }
  })

  it.skipIf(setup.dialect === 'mongodb')('has a failed statement without its values', async () => {
    const { id, service } = await newBooking()
    const resource = await app.resourceFor(service, { calendarFeed: true })
    await app.flush()
    for (const [table, column] of [
      ['reservations', 'notes'],
      ['resources', 'name'],
    ]) {
      const raw = {
        postgres: `ALTER TABLE ${table} ADD CONSTRAINT fussy CHECK (${column} <> 'Refused')`,
        sqlite: `CREATE TRIGGER fussy_${table} BEFORE INSERT ON ${table}
          WHEN NEW.${column} = 'Refused' BEGIN SELECT RAISE(ABORT, 'fussy'); END`,
      }[setup.dialect]
      await app.payload.db.execute({ drizzle: app.payload.db.drizzle, raw })
    }

    const body = { guest: app.guest(), notes: 'Refused', resource, service, startTime: TEN }
    const change = `updateResource(id: ${resource}, data: { name: "Refused" })`
    for (const write of [
      () => app.request('POST', '/reservations', { as: app.staff, body }),
      () => patch(`/resources/${resource}`, { name: 'Refused' }),
      () => graphql(app, app.staff, `mutation { ${change} { id } }`),
      () => patch(`/reservations/${id}`, { notes: 'Refused' }),
    ]) {
      let token
      fail = (doc) => (token = doc.cancellationToken ?? doc.feedToken)
      app.logs.length = 0
      await write()
      expect(app.logs.join()).toMatch(/Failed query.*params: \[hidden\]/)
      expect(token).toMatch(/^[\da-f-]{36,48}$/)
      expect(app.logs.join()).not.toContain(token)
    }
  })

  it("has no hold's token, in a child logger or after a change of level either", async () => {
    const { body } = await app.post('/hold', { ...(await app.offer()), startTime: TEN })
    const { logger } = app.payload
    logger.child({ part: 'checkout' }).warn({ hold: body }, 'Held')
    logger.level = 'debug'
    logger.debug(`Held ${JSON.stringify({ holdToken: body.token })}`)
    logger.level = 'info'
    expect(app.logs.filter((line) => line.includes('Held'))).toHaveLength(2)
    expect(app.logs.join()).not.toContain(body.token)
  })

  it("keeps the host's own entries as they are, and the error that is thrown", () => {
    const id = randomUUID()
    app.payload.logger.error({ err: new Error(`Failed query: orders\nparams: ${id}`), id })
    expect(JSON.parse(app.logs.at(-1))).toMatchObject({
      err: { message: `Failed query: orders\nparams: ${id}` },
      id,
    })

    const err = Object.assign(new RangeError('Looped'), { doc: { cancellationToken: 'chosen' } })
    err.doc.err = err
    app.payload.logger.error({ err })
    expect(JSON.parse(app.logs.at(-1)).err).toMatchObject({ message: 'Looped', type: 'RangeError' })
    expect(app.logs.at(-1)).not.toContain('chosen')
    expect(err.doc.cancellationToken).toBe('chosen')
  })
})

it("a delivery's last error has no token", async () => {
  const { id } = await newBooking()
  await app.flush()
  expect((await app.deliveries(id))[0].detail).toBe('No page for [hidden]')
})

describe('a stored answer', () => {
  const collection = 'reservation-replays'
  async function holdOnce() {
    await app.payload.db.deleteMany({ collection, where: {} })
    const body = { ...(await app.offer()), startTime: TEN }
    const send = () => app.post('/hold', body, undefined, { 'Idempotency-Key': 'once' })
    const first = await send()
    const [row] = (await app.payload.find({ collection })).docs
    return { first, row, send }
  }

  it('is replayed with its token, which the database does not show', async () => {
    const { first, row, send } = await holdOnce()
    expect(JSON.stringify(row)).not.toContain(first.body.token)
    expect(await send()).toMatchObject({ body: first.body, status: 201 })
  })

  it('is replayed if it was stored as plain JSON', async () => {
    const { first, row, send } = await holdOnce()
    await app.update(collection, row.id, { body: JSON.stringify(first.body) })
    expect(await send()).toMatchObject({ body: first.body, status: 201 })
  })

  it('is refused, and not run again, once the secret has changed', async () => {
    const { send } = await holdOnce()
    const secret = vi.spyOn(app.payload, 'secret', 'get').mockReturnValue('x'.repeat(32))
    const { body, status } = await send().finally(() => secret.mockRestore())
    expect([status, body.code]).toEqual([409, 'idempotency_key_reused'])
  })
})
