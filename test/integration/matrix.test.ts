import { formatNames } from 'payload'
import { beforeAll, describe, expect, it } from 'vitest'

import { optionsOf } from '../../src/options/optionsOf.js'
import {
  ACCOUNT_DOORS,
  CALLERS,
  COLLECTIONS,
  GLOBALS,
  NARROWER,
  ROUTES,
  SECRETS,
  SHADOWED,
} from '../doors/account.js'
import { collectionDoors, globalDoors } from '../doors/operations.js'
import { dataFor, inputFor, nextStart, targetIn } from '../doors/samples.js'
import { useSite } from '../doors/useSite.js'
import { connectCalendar } from '../support/connectCalendar.js'
import { graphql } from '../support/graphql.js'
import { setup } from '../support/useApp.js'

const site = await useSite()
const { app, callers } = site
const cellsOf = (row: string) => row.trim().split(/\s+/)
const shape = (name: string) => name.replace(/:\w+/g, ':')
const configOf = (slug) => app.payload.collections[slug].config

/** Databases differ only in how they run a rule's query, which reading and the routes show. */
const isThorough = setup.name === 'sqlite'

/** Every door of the final config. */
const present = new Set<string>()
beforeAll(async () => {
  const { collections, endpoints, globals } = app.payload.config
  const add = (base, list) => {
    for (const { method, path } of list || [])
      present.add(shape(`${method.toUpperCase()} ${base}${path}`))
  }
  add('', endpoints)
  for (const each of collections) add(`/${each.slug}`, each.endpoints)
  for (const each of globals) add(`/globals/${each.slug}`, each.endpoints)

  const query = '{ __schema { queryType { fields { name } } mutationType { fields { name } } } }'
  for (const { fields } of Object.values((await graphql(app, undefined, query)).data.__schema))
    for (const { name } of fields) present.add(`GraphQL ${name}`)
})

const accountDoors = (slug) =>
  Object.entries(ACCOUNT_DOORS).flatMap(([operation, [who, prefix]]) => [
    { name: operation.replace(' ', ` /${slug}`), operation, who },
    ...(prefix ? [{ name: `GraphQL ${prefix}${formatNames(slug).singular}`, prefix, who }] : []),
  ])

it('the account has every door of the final config, with every feature on', () => {
  const { collections, globals } = app.payload.config
  const slugsOf = (list) => list.map(({ slug }) => slug).sort()
  const { media, ...ours } = optionsOf(app).slugs
  expect(slugsOf(collections)).toEqual(expect.arrayContaining(Object.values(ours)))
  expect(Object.keys(COLLECTIONS).sort()).toEqual(slugsOf(collections))
  expect(Object.keys(GLOBALS).sort()).toEqual(slugsOf(globals))

  const doors = [
    ...collections.flatMap((each) => collectionDoors(app, { ...each, versions: true }, [])),
    ...collections.flatMap(({ auth, slug }) => (auth ? accountDoors(slug) : [])),
    ...globals.flatMap((each) => globalDoors(app, { ...each, versions: true }, [])),
  ]
  const listed = [...doors.map(({ name }) => name), ...Object.keys(ROUTES), 'GraphQL Access'].map(
    shape,
  )
  expect([...present].filter((name) => !listed.includes(name))).toEqual([])
  expect(Object.keys(ROUTES).filter((route) => !present.has(shape(route)))).toEqual([])
})

/** Fails with each knock that went otherwise than the row says. */
async function knockOnAll(doors, row: string, targetFor) {
  const surprises = []
  for (const [index, cell] of cellsOf(row).entries()) {
    const caller = CALLERS[index]
    for (const { knock, letter, name } of doors) {
      const outcome = await knock(callers[caller], await targetFor(letter)).catch(String)
      if (outcome === true) targetFor.used?.(letter)
      const isLetIn =
        NARROWER[name]?.includes(caller) ?? [...letter].every((each) => cell.includes(each))
      if (outcome !== isLetIn) surprises.push(`${name} as ${caller}: ${outcome}`)
    }
  }
  expect(surprises, surprises.join('\n')).toEqual([])
}

describe('each caller gets just what the account says', () => {
  const rows = Object.entries(COLLECTIONS).filter(
    ([slug, row]) => isThorough || (/\w/.test(row) && /^(cus|res|sch|ser)/.test(slug)),
  )
  it.each(rows)('in %s', async (slug, row) => {
    const { auth, lockDocuments, versions } = configOf(slug)
    const isClosed = !/\w/.test(row)
    // With no sample to send, only a refusal of the caller shows that a door is closed.
    const refusals = isClosed ? [403, 501] : [400, 403, 404]
    const doors = collectionDoors(app, configOf(slug), refusals)
      .filter(
        ({ letter, name }) =>
          ({ l: lockDocuments !== false, n: versions?.drafts })[letter] ??
          (present.has(shape(name)) && !SHADOWED.includes(name)),
      )
      .filter(({ name }) => isThorough || /^(GET|drafts)/.test(name))

    const newId = (args?) => (isClosed ? app.staff.id : targetIn(site, slug, args))
    const id = await newId()
    const where = { parent: { equals: id } }
    const version =
      versions && (await app.payload.findVersions({ collection: slug, where })).docs[0].id
    const email = auth && (await app.payload.findByID({ collection: slug, id })).email
    const draft =
      versions?.drafts &&
      (await app.update(slug, await newId(), { _status: 'draft', name: 'Next' }, { draft: true }))
        .id
    let spare
    const targetFor = async (letter) => ({
      data: dataFor(site, slug),
      draft,
      email,
      id: letter === 'd' ? (spare ??= await newId({ spare: true })) : id,
      version,
    })
    targetFor.used = (letter) => letter === 'd' && (spare = undefined)
    expect(cellsOf(row)).toHaveLength(CALLERS.length)
    await knockOnAll(doors, row, targetFor)
  })

  it.runIf(isThorough).each(Object.entries(GLOBALS))('in the global %s', async (slug, row) => {
    const config = app.payload.globals.config.find((each) => each.slug === slug)
    await app.payload.updateGlobal({ data: {}, slug })
    const version = config.versions && (await app.payload.findGlobalVersions({ slug })).docs[0].id
    const doors = globalDoors(app, config, [403]).filter(({ name }) => present.has(shape(name)))
    await knockOnAll(doors, row, () => ({ version }))
  })

  it('from each route', { timeout: 240_000 }, async () => {
    const found = {}
    for (const route of Object.keys(ROUTES)) {
      const [method, pattern] = route.split(' ')
      const statuses = []
      for (const caller of CALLERS) {
        const as = callers[caller]
        const { input, params } = await inputFor(site, route, caller)
        const path = pattern.replace(/:(\w+)/g, (_, name) => params[name])
        const query = method === 'GET' || /Bulk/.test(route) ? new URLSearchParams(input) : ''
        const { body, status } = await app.request(method, `${path}?${query}`, {
          as,
          body: method === 'GET' ? undefined : input,
          headers: as?.tenant ? { cookie: `payload-tenant=${as.tenant}` } : {},
        })
        statuses.push(status)
        if (/^other(Owner|Tenant)/.test(caller) && !/catalog|openapi/.test(route))
          expect(JSON.stringify(body), `${route} as ${caller}`).not.toContain('Secret')
      }
      found[route] = statuses.join(' ')
    }
    expect(found).toEqual(ROUTES)
  })

  it.runIf(isThorough).each(['customers', 'users'])('when signing in to %s', async (slug) => {
    const { email } = await app.create(slug, dataFor(site, slug))
    const input = { email, password: 'a-guess', token: 'a-guess' }
    const guess = (...names) => names.map((name) => `${name}: "${input[name]}"`).join()
    const rest = {
      forgotPassword: `(${guess('email')})`,
      login: `(${guess('email', 'password')}) { token }`,
      me: '{ user { id } }',
      refreshToken: '{ exp }',
      resetPassword: `(${guess('password', 'token')}) { token }`,
      verifyEmail: `(${guess('token')})`,
    }
    async function knock(as, { name, operation, prefix }) {
      const [method, path] = name.split(' ')
      if (operation) {
        const body = method === 'GET' ? undefined : input
        const answer = await app.request(method, path.replace(':id', 'a-guess'), { as, body })
        return answer.status === 200 && answer.body.user !== null
      }
      const kind = ['initialized', 'me'].includes(prefix) ? 'query' : 'mutation'
      const { data } = await graphql(app, as, `${kind} { done: ${path} ${rest[prefix] ?? ''} }`)
      return Boolean(data.done) && data.done.user !== null
    }

    const surprises = []
    for (const door of accountDoors(slug)) {
      for (const caller of CALLERS) {
        // Signing out ends a session, so it gets one of its own.
        const collection = callers[caller]?.user.collection
        const data = { email: callers[caller]?.email, password: 'only-for-tests' }
        const isNew = collection && /logout/.test(door.name)
        const as = isNew ? await app.payload.login({ collection, data, depth: 0 }) : callers[caller]
        const isLetIn = { anyone: true, nobody: false, self: collection === slug }[door.who]
        if ((await knock(as, door)) !== isLetIn) surprises.push(`${door.name} as ${caller}`)
      }
    }
    expect(surprises).toEqual([])
  })

  it('of the feeds and the mail', async () => {
    const email = 'resource@example.com'
    const { resource } = site.offer
    const { feedToken, feedUrl } = await app.update('resources', resource, {
      calendarFeed: true,
      email,
    })
    const guest = { ...app.guest(), name: 'Zelda' }
    const { cancellationToken: token, id } = await app.reserve({
      ...site.offer,
      guest,
      startTime: nextStart(),
    })
    await app.flush()

    async function whoReads(slug, doc, secret) {
      const found = []
      for (const caller of CALLERS) {
        const as = callers[caller]
        const answers = [
          await app.request('GET', `/${slug}/${doc}`, { as }),
          await app.request('GET', `/${slug}/versions?where[parent][equals]=${doc}`, { as }),
        ]
        if (JSON.stringify(answers).includes(secret)) found.push(caller)
      }
      return found
    }
    const whoIsMailed = (secret) =>
      Object.entries({ ...callers, guest, resource: { email } })
        .filter(([, person]) =>
          site.mail.some(
            ({ text, to }) =>
              JSON.stringify(to).includes(`"${person.email}"`) && text?.includes(secret),
          ),
        )
        .map(([name]) => name)

    expect({
      "a feed's address, from its resource": await whoReads('resources', resource, feedToken),
      "a guest's booking, by mail": whoIsMailed(guest.name),
      "a guest's token, by mail": whoIsMailed(token),
      "a guest's token, from their booking": await whoReads('reservations', id, token),
    }).toEqual(SECRETS)
    expect((await app.fetch(feedUrl)).status, 'the address alone opens a feed').toBe(200)
  })
})

it("a synced event's block is its resource's tenant's", async () => {
  const resource = await targetIn(site, 'resources')
  const tomorrow = (hour) => `2029-12-02T${hour}:00:00Z`
  site.fake.addAccount().primary.add(tomorrow(10), tomorrow(11))
  await connectCalendar(app, resource, 'google')
  const path = `/reservation-blocks?where[resource][equals]=${resource}`
  const countFor = async (as) => (await app.request('GET', path, { as })).body.totalDocs
  expect([await countFor(callers.staff), await countFor(callers.otherTenant)]).toEqual([1, 0])
})
