import { createLocalReq } from 'payload'
import { beforeEach, describe, expect, it, vi } from 'vitest'

import { refusedAt, setup, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const NOON = '2030-06-11T12:00:00.000Z'
const skip = { skipReservationHooks: true }

const HOOKS = [
  'beforeBookingCreate',
  'afterBookingCreate',
  'beforeBookingConfirm',
  'afterBookingConfirm',
  'beforeBookingCancel',
  'afterBookingCancel',
  'afterStatusChange',
]
let calls
let act
beforeEach(() => void ((calls = []), (act = {})))

const hooks = Object.fromEntries(
  HOOKS.map((name) => [
    name,
    [async (args) => (calls.push({ name, ...args }), (await act[name]?.(args)) ?? args.data)],
  ]),
)
const collectionOverrides = {
  reservations: {
    hooks: {
      afterChange: [(args) => act.afterChange?.(args)],
      beforeChange: [(args) => act.beforeChange?.(args)],
    },
  },
}
const called = () => calls.splice(0).map(({ name }) => name)
const fail = () => Promise.reject(new Error('The host says no.'))

describe('the default machine', () => {
  const app = useApp({ collectionOverrides, hooks })
  const booked = async (data = {}, args = {}) =>
    app.reserve({ ...(await app.offer()), startTime: TEN, ...data }, args)
  const setStatus = (id, status, args?) => app.update('reservations', id, { status }, args)
  const again = ({ resource, service }, startTime = TEN) =>
    app.book({ resource, service, startTime })

  it('allows its transitions alone, and frees the slot at the end', async () => {
    const row = await booked()
    expect(row.status).toBe('pending')
    expect(await refusedAt(setStatus(row.id, 'completed'))).toEqual(['status'])
    await setStatus(row.id, 'confirmed')
    expect((await again(row)).status).toBe(409)
    await setStatus(row.id, 'no-show')
    expect(await refusedAt(setStatus(row.id, 'confirmed', { user: app.staff.user }))).toEqual([
      'status',
    ])
    expect((await again(row)).status).toBe(201)
  })

  it('starts further on only for staff or with allowConfirmedOnCreate', async () => {
    expect(await refusedAt(booked({ status: 'confirmed' }))).toEqual(['status'])
    expect(await refusedAt(booked({ status: 'completed' }, { user: app.staff.user }))).toEqual([
      'status',
    ])
    for (const args of [{ user: app.staff.user }, { context: { allowConfirmedOnCreate: true } }]) {
      expect((await booked({ status: 'confirmed' }, args)).status).toBe('confirmed')
    }
  })

  it('needs notice to cancel, from everyone but staff', async () => {
    const customer = await app.newCustomer()
    const { id } = await booked({ customer: customer.id })
    vi.setSystemTime('2030-06-10T10:01Z')
    const cancel = (as) => app.post('/cancel', { reason: 'Change of plans', reservationId: id }, as)

    expect(await cancel(customer)).toMatchObject({
      body: { code: 'notice_too_short', error: expect.stringMatching(/24 hours/) },
      status: 400,
    })
    expect(await refusedAt(setStatus(id, 'cancelled'))).toEqual(['status'])
    expect((await cancel(app.staff)).body).toMatchObject({
      cancellationReason: 'Change of plans',
      status: 'cancelled',
    })
    called()
    expect((await cancel(customer)).status).toBe(200)
    expect(called()).toEqual([])
  })

  it('runs the seven hooks once each, with their arguments', async () => {
    act.beforeBookingCreate = ({ data }) => ({ ...data, notes: 'From the hook', startTime: NOON })
    const { body } = await app.book({ ...(await app.offer()), startTime: TEN })
    expect(body).toMatchObject({ endTime: '2030-06-11T13:00:00.000Z', notes: 'From the hook' })
    expect(body).not.toHaveProperty('cancellationToken')
    const token = calls[1].doc.cancellationToken
    expect(called()).toEqual(['beforeBookingCreate', 'afterBookingCreate'])

    await app.update('reservations', body.id, { notes: 'No change of status' })
    await app.post('/confirm', { reservationId: body.id }, app.staff)
    await app.post('/cancel', { reason: 'Ill', reservationId: body.id, token })
    expect(calls).toMatchObject([
      { doc: { id: body.id }, name: 'beforeBookingConfirm', newStatus: 'confirmed' },
      { name: 'afterStatusChange', newStatus: 'confirmed', previousStatus: 'pending' },
      { doc: { status: 'confirmed' }, name: 'afterBookingConfirm' },
      { name: 'beforeBookingCancel', reason: 'Ill' },
      { name: 'afterStatusChange', newStatus: 'cancelled', previousStatus: 'confirmed' },
      { doc: { id: body.id, status: 'cancelled' }, name: 'afterBookingCancel' },
    ])
  })

  it('stops a change when a before hook throws, and logs when a status hook does', async () => {
    const { id } = await booked()
    act = { afterStatusChange: fail, beforeBookingCancel: fail }
    await expect(setStatus(id, 'cancelled')).rejects.toThrow('The host says no.')
    called()
    expect((await setStatus(id, 'confirmed')).status).toBe('confirmed')
    expect(called()).toContain('afterBookingConfirm')
    expect(app.logs.at(-1)).toMatch(/The host says no/)
  })

  describe('skipReservationHooks', () => {
    it('skips every rule and hook', async () => {
      const row = await booked()
      called()
      const { resource, service } = row
      await app.reserve(
        { resource, service, startTime: TEN, status: 'completed' },
        { context: skip },
      )
      await app.reserve({ resource, service, startTime: TEN }, { context: skip })
      await setStatus(row.id, 'cancelled', { context: skip })
      expect(called()).toEqual([])
      expect(await app.storedOn(resource)).toHaveLength(3)
    })

    it('holds for that call only, on a shared request', async () => {
      const data = { ...(await app.offer()), startTime: TEN }
      const req = await createLocalReq({}, app.payload)
      await app.reserve(data, { context: skip, req })
      expect(await refusedAt(app.reserve(data, { req }))).toEqual(['startTime'])

      await refusedAt(app.reserve({ ...data, status: 'unknown' }, { context: skip, req }))
      expect(await refusedAt(app.reserve(data, { req }))).toEqual(['startTime'])
    })

    it('in a hook leaves the outer call whole', async () => {
      const stale = [await booked(), await booked()]
      const { id } = await booked()
      called()
      act.beforeBookingConfirm = ({ req }) =>
        Promise.all(stale.map((row) => setStatus(row.id, 'completed', { context: skip, req })))
      await setStatus(id, 'confirmed')
      expect(called()).toEqual(['beforeBookingConfirm', 'afterStatusChange', 'afterBookingConfirm'])
      expect((await app.reload(stale[1].id)).status).toBe('completed')
    })
  })

  describe('a write that fails late', () => {
    it.each([
      ['a field is invalid', {}, { guest: { email: 'not an email', name: 'Guest' } }],
      ['a later hook throws', { beforeChange: fail }, {}],
      ['afterBookingCreate throws', { afterBookingCreate: fail }, {}],
      ['afterChange throws', { afterChange: fail }, {}],
    ])('leaves nothing behind when %s', async (_, failing, extra) => {
      const offer = await app.offer()
      const data = { ...offer, items: [await app.offer()], startTime: TEN }
      act = failing
      await expect(app.reserve({ ...data, ...extra })).rejects.toThrow()
      const { body, status } = await app.book({ ...data, ...extra })
      expect(status).toBeGreaterThanOrEqual(400)
      expect(JSON.stringify(body)).not.toMatch(/The host says no|\.ts/)

      act = {}
      expect(await app.storedOn(offer.resource)).toEqual([])
      expect((await app.book(data)).status).toBe(201)
    })

    it('leaves a booking where it was', async () => {
      const row = await booked({ items: [await app.offer()] })
      act.afterChange = fail
      await expect(
        app.update('reservations', row.id, { notes: 'Moved', startTime: NOON }),
      ).rejects.toThrow()
      expect(
        (await app.post('/reschedule', { reservationId: row.id, startTime: NOON }, app.staff))
          .status,
      ).toBe(500)
      act = {}
      const { updatedAt, ...before } = row
      expect(await app.reload(row.id)).toMatchObject(before)
      expect((await app.reload(row.id)).notes).toBeFalsy()
    })

    it.each(['beforeBookingCreate', 'afterBookingCreate'])(
      'is stored exactly if it succeeds, when %s swallows an error',
      async (name) => {
        act[name] = ({ req }) =>
          req.payload.findByID({ collection: 'services', id: 999_999, req }).catch(() => undefined)
        const [local, routed] = [await app.offer(), await app.offer()]
        const succeeded = [
          await app.reserve({ ...local, startTime: TEN }).then(
            () => 1,
            () => 0,
          ),
          Number((await app.book({ ...routed, startTime: TEN })).status === 201),
        ]
        expect([
          (await app.storedOn(local.resource)).length,
          (await app.storedOn(routed.resource)).length,
        ]).toEqual(succeeded)
      },
    )

    it.runIf(setup.name === 'postgres')(
      'is not answered with success when its COMMIT is lost',
      async () => {
        const offer = await app.offer()
        // A failed statement leaves the transaction aborted, and COMMIT then rolls it back in silence.
        act.afterChange = ({ req }) =>
          req.payload.db.sessions[req.transactionID].db
            .execute('select 1 / 0')
            .catch(() => undefined)
        await expect(app.reserve({ ...offer, startTime: TEN })).rejects.toMatchObject({
          status: 503,
        })
        act = {}
        expect(await app.storedOn(offer.resource)).toEqual([])
      },
    )
  })

  it('checks the time that a later hook of the host has set', async () => {
    const row = await booked()
    act.beforeChange = ({ data }) => ({ ...data, endTime: row.endTime, startTime: TEN })
    expect((await again(row, NOON)).status).toBe(409)
  })
})

describe('a custom machine', () => {
  const statusMachine = {
    blockingStatuses: ['approved', 'in-progress'],
    defaultStatus: 'requested',
    statuses: ['requested', 'approved', 'in-progress', 'done', 'cancelled'],
    terminalStatuses: ['done', 'cancelled'],
    transitions: {
      approved: ['in-progress', 'cancelled'],
      cancelled: [],
      done: [],
      'in-progress': ['done', 'cancelled'],
      requested: ['approved', 'cancelled'],
    },
  }
  const app = useApp({ hooks, statusMachine: { ...statusMachine, confirmStatus: 'approved' } })
  const approve = ({ id }) => app.post('/confirm', { reservationId: id }, app.staff)

  it('checks again on approval, before any hook can take payment', async () => {
    const data = { ...(await app.offer()), startTime: '2030-06-11T14:00Z' }
    const [first, second] = [await app.reserve(data), await app.reserve(data)]
    expect((await approve(first)).body.status).toBe('approved')
    called()
    expect(await approve(second)).toMatchObject({ body: { code: 'slot_taken' }, status: 409 })
    expect(called()).toEqual([])
    expect((await app.reload(second.id)).status).toBe('requested')
    expect((await app.book(data)).status).toBe(409)
  })

  it('refuses an approval into time that has been blocked since', async () => {
    const offer = await app.offer()
    const request = await app.reserve({ ...offer, startTime: TEN })
    await app.create('reservation-blocks', {
      endTime: NOON,
      resource: offer.resource,
      startTime: TEN,
    })
    expect((await approve(request)).body.code).toBe('blocked')
  })
})
