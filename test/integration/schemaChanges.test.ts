import { rmSync } from 'node:fs'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'

import { payloadReserve } from '../../src/index.js'
import { deploy, dump, select } from '../migration/deploy.js'
import { createMigration, newFolder, run } from '../migration/migrations.js'
import { createDatabase, removeFiles } from '../support/createDatabase.js'
import { startPayload } from '../support/startPayload.js'
import { minutesLater, NOW, setup, weekly } from '../support/useApp.js'

beforeEach(() => {
  vi.useFakeTimers({ now: new Date(NOW), shouldAdvanceTime: true, toFake: ['Date'] })
})
afterEach(() => void vi.useRealTimers())

const link = (name, relationTo, more = {}) => ({ name, type: 'relationship', relationTo, ...more })
const text = (name, more = {}) => ({ name, type: 'text', ...more })
const list = (name, ...fields) => ({ name, type: 'array', fields })
const users = () => ({ slug: 'users', auth: true, fields: [] })
const posts = (...fields) => ({ slug: 'posts', fields: [list('tags', text('tag')), ...fields] })

/** Its tables' names begin as the plugin's do, and it has a `parent` as their side tables have. */
const lookalike = (...fields) => ({
  slug: 'services-pages',
  fields: [link('parent', 'services-pages'), ...fields],
})
const related = () => [
  { slug: 'authors', fields: [text('name')] },
  { slug: 'books', fields: [link('author', 'authors')] },
]

/** An app's life: each step is its collections at one migration. */
const HOST = {
  first: () => [users(), posts(text('title')), lookalike()],
  'two related collections': () => [...HOST.first(), ...related()],
  'relationship columns': () => [
    users(),
    posts(text('title'), link('author', 'authors')),
    lookalike(link('book', 'books')),
    ...related(),
  ],
  'a changed column': () => [
    users(),
    posts(text('title', { defaultValue: 'New', required: true }), link('author', 'authors')),
    lookalike(link('book', 'books')),
    ...related(),
  ],
}

const plugin = (options = {}) =>
  payloadReserve({
    allowGuestBooking: true,
    jobs: { autoRun: false },
    slotHolds: { enabled: true },
    ...options,
  })

/** Payload keeps the first translations that a process sees, so an app without the plugin has them too. */
const noPlugin = (config) => ({ ...config, i18n: plugin()(config).i18n })

/** One database. Each start of the app ends the one before. */
async function newSite(way = 'migration') {
  const database = await createDatabase(setup)
  const migrationDir = way === 'push' ? undefined : newFolder()
  let app
  const stop = () => app?.stop()
  onTestFinished(async () => {
    await stop()
    removeFiles(database)
    if (migrationDir) rmSync(migrationDir, { recursive: true })
  })
  async function restart(start) {
    await stop()
    app = undefined
    minutesLater(1)
    return (app = await start())
  }
  return {
    deploy: (config) => restart(() => deploy(database, migrationDir, config)),
    start: (config) =>
      restart(() => startPayload(database, { ...config, adapter: { migrationDir, push: false } })),
  }
}

async function fill({ payload }) {
  const create = async (collection, data) => (await payload.create({ collection, data })).id
  const service = await create('services', {
    duration: 60,
    name: 'Cut',
    questions: [{ label: 'Allergies?' }],
  })
  const resource = await create('resources', { name: 'Chair', services: [service] })
  const spare = await create('resources', { name: 'Basin' })
  await create('schedules', { name: 'Hours', recurringSlots: weekly('09:00-17:00'), resource })
  await create('reservations', {
    guest: { email: 'guest@example.com', name: 'Guest' },
    items: [{ resource: spare }],
    resource,
    service,
    startTime: '2030-06-11T10:00Z',
  })
}

const isOursOrPayloads = (statement) =>
  /^[^`"]*(?:"public"\.)?[`"](?:enum_|__new_)?(?:payload_|reservation|customers|resources|schedules|services(?!_pages))/.test(
    statement.replace(/^CREATE.* INDEX \S+ ON/, ''),
  )
const hostsOwn = (statements) =>
  statements.filter((each) => !isOursOrPayloads(each) && !each.startsWith('PRAGMA'))
/** Leaves out the plugin's columns and keys, which a rebuild of Payload's table of locks repeats. */
const withoutOurs = (statements) =>
  statements.filter(
    (each) =>
      !/[`"](?:__new_)?payload_locked_documents_rels[`"] ?\(/.test(each) &&
      !/_rels_(reserv|custom|resour|schedu|services_id)/.test(each),
  )

describe.runIf(setup.dialect !== 'mongodb')("the host's migrations", () => {
  it.runIf(setup.name !== 'sqlite-transactions')(
    'have the same SQL with the plugin as without',
    async () => {
      async function history(plugins) {
        const site = await newSite()
        const all = []
        for (const collections of Object.values(HOST)) {
          const { payload } = await site.start({ collections: collections(), plugins: plugins() })
          all.push(await createMigration(payload))
        }
        return all
      }
      const [alone, beside] = [await history(() => [noPlugin]), await history(() => [plugin()])]

      for (const [index, step] of Object.keys(HOST).entries()) {
        // After the first, whole migrations are the same, down to where the keys are turned off.
        const part = index === 0 ? hostsOwn : withoutOurs
        for (const direction of ['up', 'down']) {
          const expected = part(alone[index][direction])
          expect(expected.join()).toMatch(/posts|books/)
          expect(part(beside[index][direction]), `${step}, ${direction}`).toEqual(expected)
        }
      }
    },
  )

  it('add the plugin and take it away again, around migrations of their own', async () => {
    const site = await newSite()
    let app = await site.deploy({ collections: HOST.first(), plugins: [noPlugin] })
    await app.payload.create({ collection: 'posts', data: { tags: [{ tag: 'news' }] } })
    const withoutPlugin = await dump(app.payload)

    app = await site.deploy({ collections: HOST.first(), plugins: [plugin()] })
    await fill(app)
    const withPlugin = await dump(app.payload)

    // On Postgres, Drizzle's own statements for dropping a collection fail with or without it.
    if (setup.dialect === 'sqlite') {
      app = await site.deploy({
        collections: HOST['two related collections'](),
        plugins: [plugin()],
      })
      await run(app, 'migrateDown')
      expect(await dump(app.payload)).toEqual(withPlugin)
    }
    await run(app, 'migrateDown')
    expect(await dump(app.payload)).toEqual(withoutPlugin)
  })

  it.runIf(setup.name !== 'sqlite-transactions')(
    'go down from a first one that has the plugin in it',
    async () => {
      const site = await newSite()
      const app = await site.deploy({ collections: HOST.first(), plugins: [plugin()] })
      await fill(app)
      await run(app, 'migrateDown')
      expect(await dump(app.payload)).toEqual({})
    },
  )

  it.runIf(setup.name === 'sqlite')('are pushed as without the plugin', async () => {
    async function pushed(plugins) {
      const site = await newSite('push')
      await site.deploy({ collections: HOST.first(), plugins: plugins() })
      const statements = []
      await site.deploy({
        adapter: { onQuery: (query) => statements.push(query) },
        collections: HOST['relationship columns'](),
        plugins: plugins(),
      })
      return statements.filter((each) => /^(ALTER|CREATE|DROP|PRAGMA foreign_keys)/.test(each))
    }
    const alone = await pushed(() => [noPlugin])
    expect(alone.join()).toContain('ALTER TABLE `posts` ADD `author_id`')
    expect(await pushed(() => [plugin()])).toEqual(alone)
  })
})

/** What a later version may do to the plugin's tables, done here through its options. */
function later({ colour = 'red' } = {}) {
  const added = () => [
    text('colour', { defaultValue: colour }),
    { name: 'size', type: 'select', defaultValue: 's', options: ['s', 'l'], required: true },
    text('code', { unique: true }),
    link('place', 'reservation-locations'),
    link('counter', 'reservation-groups', { hasMany: true }),
    list('rates', link('resource', 'resources'), list('nights', text('night'))),
  ]
  const grown = { fields: ({ defaultFields }) => [...defaultFields, ...added()] }
  return plugin({
    collectionOverrides: {
      reservations: grown,
      resources: grown,
      schedules: grown,
      services: grown,
    },
    rateLimit: { perGuest: 5 },
    resourceTypes: ['staff', 'equipment', 'room', 'boat'],
  })
}

const WAYS = ['migration', ...(setup.name === 'sqlite' ? ['push'] : [])]

describe.runIf(setup.dialect !== 'mongodb').each(WAYS)("the plugin's tables, by a %s", (way) => {
  it('gain columns, choices and collections in place, and keep every row', async () => {
    const site = await newSite(way)
    let app = await site.deploy({ plugins: [plugin()] })
    await fill(app)
    const rows = await dump(app.payload)

    const sent = []
    const adapter = { onQuery: (query) => sent.push(query) }
    await site.deploy({ adapter, plugins: [later()] })
    app = await site.deploy({ adapter, plugins: [later({ colour: 'blue' })] })
    expect(sent.join()).toContain('place_id')
    expect(sent.filter((each) => /DROP TABLE/.test(each))).toEqual([])
    const grown = await dump(app.payload)
    expect(grown).toMatchObject(rows)
    expect(grown.services).toMatchObject([{ colour: 'red', size: 's' }])

    const { payload } = app
    const place = await payload.create({
      collection: 'reservation-locations',
      data: { name: 'Pier' },
    })
    const data = { name: 'Dinghy', place: place.id, resourceType: 'boat' }
    const { id } = await payload.create({ collection: 'resources', data })
    await payload.delete({ collection: 'reservation-locations', id: place.id })
    expect(
      await select(payload, `select colour, place_id from resources where id = ${id}`),
    ).toEqual([{ colour: 'blue', place_id: null }])
    await payload.delete({ collection: 'resources', id })
    if (way === 'push') return

    await run(app, 'migrateDown')
    if (setup.name === 'sqlite-transactions') {
      await expect(run(app, 'migrateDown')).rejects.toThrow('without transactionOptions')
      expect(await dump(payload)).toEqual(grown)
    } else {
      await run(app, 'migrateDown')
      expect(await dump(payload)).toEqual(rows)
    }
  })

  it.runIf(setup.name === 'sqlite' && way === 'migration')(
    "give way to a host's index of the same name",
    async () => {
      const site = await newSite()
      await site.deploy({ plugins: [plugin()] })
      const shifts = {
        slug: 'shifts',
        fields: [text('endTime'), text('startTime')],
        indexes: [{ fields: ['endTime', 'startTime'] }],
      }
      const { payload } = await site.deploy({ collections: [users(), shifts], plugins: [plugin()] })
      expect(
        await select(
          payload,
          "select tbl_name from sqlite_master where name like 'endTime_startTime%' order by 1",
        ),
      ).toEqual([{ tbl_name: 'reservations' }, { tbl_name: 'shifts' }])
    },
  )

  it.runIf(setup.name === 'sqlite')('lose a relationship column and nothing else', async () => {
    const site = await newSite(way)
    const linked = { fields: ({ defaultFields }) => [...defaultFields, link('keeper', 'users')] }
    const collectionOverrides = { resources: linked, schedules: linked }
    let app = await site.deploy({ plugins: [plugin({ collectionOverrides })] })
    await fill(app)
    const rows = await dump(app.payload)
    for (const row of [...rows.resources, ...rows.schedules]) delete row.keeper_id
    app = await site.deploy({ plugins: [plugin()] })
    expect(await dump(app.payload)).toEqual(rows)
  })
})
