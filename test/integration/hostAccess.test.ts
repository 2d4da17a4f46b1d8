import { describe, expect, it, vi } from 'vitest'

import { payloadReserve } from '../../src/index.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { NOW, setup, useApp } from '../support/useApp.js'

const TEN = '2030-06-11T10:00:00.000Z'
const title = () => [{ name: 'title', type: 'text' }]
const signedIn = ({ req }) => Boolean(req.user)
const onlyUsers = ({ req }) => req.user?.collection === 'users'
const laterPlugin = (config) => ({
  ...config,
  collections: [...config.collections, { slug: 'exports', access: {}, fields: title() }],
})
const openIn = (logs) => /than a visitor does in (.*?)\. Give/.exec(logs.join())?.[1]

describe("with standalone customers, the host's data", () => {
  const by = (relationTo) => ({
    access: { read: ({ req }) => Boolean(req.user) && { by: { equals: req.user.id } } },
    fields: [{ name: 'by', type: 'relationship', relationTo }],
  })
  const app = useApp(
    { allowGuestBooking: false },
    {
      collections: [
        { slug: 'users', access: { update: ({ id, req }) => req.user?.id === id }, auth: true },
        { slug: 'invoices', access: { create: onlyUsers, delete: onlyUsers, update: onlyUsers } },
        { slug: 'posts', access: { read: () => true }, versions: { drafts: true } },
        { slug: 'memos', access: { delete: signedIn, read: signedIn } },
        { slug: 'offers', access: { read: ({ req }) => req.user?.collection === 'customers' } },
        { slug: 'faulty', access: { read: ({ req }) => req.user.roles.includes('admin') } },
        { slug: 'orders', ...by('customers') },
        { slug: 'payslips', ...by('users') },
      ].map((collection) => ({ fields: title(), ...collection })),
      globals: [
        { slug: 'bank', fields: title(), versions: true },
        { slug: 'banner', access: { update: signedIn }, fields: title() },
      ],
      jobs: { tasks: [{ slug: 'theirs', handler: () => ({ output: {} }) }] },
      plugins: [laterPlugin],
    },
  )
  const statuses = (path, callers) =>
    Promise.all(callers.map(async (as) => (await app.request('GET', path, { as })).status))

  it('is closed to them as to visitors where it has no rule, and open to its users', async () => {
    const callers = [undefined, await app.newCustomer(), app.staff]
    for (const path of ['/invoices', '/posts/versions', '/exports', '/globals/bank/versions'])
      expect(await statuses(path, callers), path).toEqual([403, 403, 200])
    expect(await statuses('/payload-jobs/run', callers)).toEqual([401, 401, 200])
  })

  it('keeps the rules that it has', async () => {
    const callers = [undefined, await app.newCustomer()]
    expect(await statuses('/posts', callers)).toEqual([200, 200])
    for (const path of ['/memos', '/offers', '/orders'])
      expect(await statuses(path, callers), path).toEqual([403, 200])
  })

  it('is named at start-up where a rule takes a customer for any user', () => {
    expect(openIn(app.logs)).toBe(
      'users (update), memos (read, delete), payslips (read), banner (update)',
    )
  })

  it('warns of unguarded guests once a service lets them book', async () => {
    expect(app.logs.join()).not.toContain('guests may book')
    await app.offer({ allowGuestBooking: 'enabled' })
    await app.payload.config.onInit(app.payload)
    expect(app.logs.join()).toMatch(/guests may book.*rateLimit.*verifyVisitor/)
  })
})

describe("where the host's own users are the customers", () => {
  const app = useApp(
    {
      collectionOverrides: { reservations: { versions: true } },
      isStaff: ({ req }) => req.user.role === 'staff',
      jobs: { autoRun: false },
      notifications: true,
      rateLimit: { perGuest: 100 },
      userCollection: 'users',
    },
    {
      collections: [
        {
          slug: 'users',
          access: { admin: ({ req }) => Boolean(req.user.role) },
          auth: true,
          fields: [{ name: 'role', type: 'text' }],
          versions: true,
        },
        { slug: 'comments', access: { delete: () => false }, fields: title() },
      ],
    },
  )
  const status = async (as, method, path, body?) =>
    (await app.request(method, path, { as, body })).status

  it('they keep what they had in its data, and start-up names it', async () => {
    expect(await status(await app.signIn('users'), 'POST', '/comments', {})).toBe(201)
    expect(openIn(app.logs)).toBe('comments (create, read, update)')
    expect(app.logs.join()).not.toContain('guests may book')
  })

  it("they get no history, none of the jobs, and no lock on anyone's booking", async () => {
    const [member, editor] = [
      await app.signIn('users'),
      await app.signIn('users', { role: 'editor' }),
    ]
    const booking = await app.reserve({
      ...(await app.offer()),
      customer: editor.id,
      startTime: TEN,
    })
    const comment = await app.create('comments', {})
    const lock = (as, relationTo, { id }) =>
      app.request('POST', '/payload-locked-documents', {
        as,
        body: { document: { relationTo, value: id }, user: { relationTo: 'users', value: as.id } },
      })

    for (const path of ['/users/versions', '/reservations/versions', '/globals/payload-jobs-stats'])
      expect([await status(member, 'GET', path), await status(app.staff, 'GET', path)]).toEqual([
        403, 200,
      ])
    const where = { parent: { equals: member.id } }
    const [version] = (await app.payload.findVersions({ collection: 'users', where })).docs
    expect(await status(member, 'POST', `/users/versions/${version.id}`)).toBe(403)
    expect(await status(member, 'GET', '/payload-jobs/run')).toBe(401)

    expect((await lock(member, 'comments', comment)).status).toBe(403)
    expect((await lock(editor, 'reservations', booking)).status).toBe(403)
    const [own, staffs] = [
      await lock(editor, 'comments', comment),
      await lock(app.staff, 'reservations', booking),
    ]
    const change = ({ body: { doc } }, data) =>
      status(editor, 'PATCH', `/payload-locked-documents/${doc.id}`, data)
    expect(await change(own, {})).toBe(200)
    expect(await change(own, { document: { relationTo: 'reservations', value: booking.id } })).toBe(
      403,
    )
    expect(await change(staffs, { user: { relationTo: 'users', value: editor.id } })).toBe(403)
  })

  it("a host's timer for all queues runs the plugin's task once a minute", async () => {
    const { jobs } = app.payload
    const runs = []
    for (let seconds = 0; seconds < 130; seconds += 10) {
      vi.setSystemTime(Date.parse(NOW) + seconds * 1000)
      await jobs.handleSchedules({ allQueues: true })
      const { jobStatus = {} } = await jobs.run({ allQueues: true, silent: true })
      if (Object.keys(jobStatus).length > 0) runs.push(seconds)
    }
    expect(runs).toEqual([0, 60, 120])
    await expect(app.runJobs(), 'a call for the queue by name').resolves.toBeUndefined()
  })
})

it("customers stay out of the admin panel and the host's data, even with no onInit", async () => {
  const database = await createDatabase(setup)
  const dropsOnInit = (config) => ({ ...config, onInit: undefined })
  const { payload, request, stop } = await startPayload(database, {
    admin: { importMap: { autoGenerate: false }, user: 'customers' },
    collections: [{ slug: 'invoices', fields: title() }],
    plugins: [payloadReserve(), dropsOnInit],
  })
  try {
    const data = { email: 'jo@example.com', firstName: 'Jo', lastName: 'Lee', password: 'secret' }
    await payload.create({ collection: 'customers', data: { ...data, email: 'al@example.com' } })
    await payload.create({ collection: 'customers', data })
    const as = await payload.login({ collection: 'customers', data })
    expect((await request('GET', '/access', { as })).body.canAccessAdmin).toBeFalsy()
    expect((await request('GET', '/customers', { as })).body.totalDocs).toBe(1)
    expect((await request('GET', '/invoices', { as })).status).toBe(403)
  } finally {
    await stop()
    removeFiles(database)
  }
})
