import fc from 'fast-check'
import { beforeAll, describe, expect, it } from 'vitest'

import { graphql } from '../support/graphql.js'
import { setup, useApp, weekly } from '../support/useApp.js'

const app = useApp({
  extraReservationFields: [
    { name: 'seenBy', type: 'relationship', relationTo: 'users' },
    { name: 'seenAt', type: 'date' },
  ],
})

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)
/** Text that no database can compress into an index. */
const noise = (length) =>
  fc
    .sample(fc.constantFrom(...'abcdefghijklmnopqrstuvwxyz0123456789'), {
      numRuns: length,
      seed: 1,
    })
    .join('')
const gone = setup.dialect === 'mongodb' ? 'f'.repeat(24) : 999_999

let offer
let serial = 0
beforeAll(async () => {
  offer = await app.offer({}, { quantity: 9999 })
})

const day = { date: '2030-06-12', endTime: '12:00', startTime: '10:00' }
const samples = {
  customers: () => ({
    email: `c${++serial}@example.com`,
    firstName: 'A',
    lastName: 'B',
    password: 'only-for-tests',
  }),
  'reservation-blocks': () => ({ endTime: '2031-01-02', startTime: '2031-01-01' }),
  'reservation-locations': () => ({ name: 'Branch' }),
  'reservation-policies': () => ({
    name: 'Policy',
    rules: [{ days: ['mon'], type: 'weekly', windows: [{ endTime: '12:00', startTime: '10:00' }] }],
  }),
  reservations: () => ({
    ...offer,
    guest: { email: 'jo@example.com', name: 'Jo' },
    items: [{ resource: offer.resource, startTime: '2030-06-11T12:00Z' }],
    startTime: '2030-06-11T10:00Z',
  }),
  'reservation-groups': () => ({ name: 'Group' }),
  resources: () => ({ name: 'Resource', services: [offer.service] }),
  schedules: () => ({
    dateOverrides: [{ ...day }],
    exceptions: [{ date: '2031-06-12' }],
    manualSlots: [{ ...day }],
    name: 'Hours',
    recurringSlots: weekly('09:00-17:00').slice(0, 1),
    resource: offer.resource,
  }),
  services: () => ({ duration: 30, name: 'Service', questions: [{ label: 'Why?' }] }),
}

function withValue(data, path, value) {
  const keys = path.split('.')
  const parent = keys
    .slice(0, -1)
    .reduce((at, key, i) => (at[key] ??= keys[i + 1] === '0' ? [] : {}), data)
  parent[keys.at(-1)] = value
  return data
}

const rest = (method, path, body) => app.request(method, path, { as: app.staff, body })

describe('what could not be stored or read again is refused, with its field', () => {
  it.each([
    ['reservations', 'metadata', nested(5000)],
    ['reservations', 'metadata', JSON.stringify(nested(5000))],
    ['reservations', 'metadata', JSON.parse(nested(200))],
    ['reservations', 'metadata', '"\\u0000"'],
    ['reservations', 'metadata', { _bsontype: 'ObjectId' }],
    ['reservations', 'notes', 'a\0b'],
    ['reservations', 'notes', 'a\ud800'],
    ['reservations', 'guest', null],
    ['reservations', 'guest.email', `${noise(3000)}@example.com`],
    ['reservations', 'items.0', null],
    ['reservations', 'items', 'many'],
    ['reservations', 'seenAt', '+275760-09-13T00:00:00Z'],
    ['customers', 'email', `${noise(3000)}@example.com`],
    ['customers', 'password', { a: 1 }],
    ['services', 'price', 2 ** 60],
    ['services', 'questions.0.id', noise(3000)],
    ['reservation-policies', 'constraints.duration', null],
    ['reservation-policies', 'rules.0.date', 'soon'],
    ['resources', 'services', ['no such id']],
  ])('%s, %s (%#)', async (collection, path, value) => {
    const count = async () => (await app.payload.count({ collection })).totalDocs
    const data = () => withValue(samples[collection](), path, value)
    const before = await count()

    const { body, status } = await rest('POST', `/${collection}`, data())
    expect([status, body.errors[0].data?.errors[0].path]).toEqual([400, path])
    await expect(app.create(collection, data())).rejects.toMatchObject({ refusal: { field: path } })
    if (collection === 'reservations' && path !== 'guest') {
      const booked = await app.post('/book', data())
      expect([booked.status, booked.body.errors[0].field]).toEqual([400, path])
    }
    expect(await count()).toBe(before)
  })

  it('through GraphQL', async () => {
    const { id } = await app.create('reservations', samples.reservations())
    for (const [field, data] of [
      ['metadata', `metadata: "${nested(5000)}"`],
      ['notes', 'notes: "a\\u0000b"'],
      ['guest', 'guest: null'],
    ]) {
      const query = `mutation { updateReservation(id: ${JSON.stringify(id)}, data: { ${data} }) { id } }`
      const [{ extensions }] = (await graphql(app, app.staff, query)).errors
      expect([extensions.statusCode, extensions.data.errors[0].path]).toEqual([400, field])
    }
  })

  it('when signing in, and in an address', async () => {
    const answers = await Promise.all([
      rest('POST', '/customers/login', { email: 'a\0@example.com', password: 'x' }),
      rest('POST', '/customers/forgot-password', { email: { a: 1 } }),
      rest('PATCH', '/services?where[name][equals]=%00', {}),
      rest('PATCH', '/services/99999999999999999999', {}),
      rest('DELETE', '/reservations/a%00b'),
      rest('GET', '/resources/1e99'),
    ])
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 404, 404, 404])
  })

  it.skipIf(setup.dialect === 'mongodb')(
    'for the id of a document that does not exist',
    async () => {
      const booked = await app.post('/book', { ...samples.reservations(), seenBy: gone })
      expect([booked.status, booked.body.errors[0].field]).toEqual([404, 'seenBy'])
      await expect(app.create('resources', { name: 'R', services: [gone] })).rejects.toMatchObject({
        refusal: { field: 'services' },
      })
    },
  )
})

it('stores what the admin form and other lenient callers send', async () => {
  const service = await app.create('services', {
    duration: '30',
    name: 7,
    policy: '',
    price: '',
    questions: 0,
  })
  expect(service).toMatchObject({ duration: 30, name: '7', questions: [] })
  const data = {
    ...samples.reservations(),
    metadata: { a: [{ b: '{"c":1}' }] },
    service: { id: offer.service },
  }
  expect(await app.create('reservations', data)).toMatchObject({
    ...offer,
    metadata: data.metadata,
  })
})

const pathsOf = (fields, prefix = '') =>
  fields.flatMap(({ flattenedFields, name, type }) => {
    const inner = type === 'array' ? `${prefix}${name}.0` : prefix + name
    const own = [...new Set([prefix + name, inner])]
    return flattenedFields ? [...own, ...pathsOf(flattenedFields, `${inner}.`)] : own
  })

const ODD = [
  ...[
    null,
    true,
    false,
    '',
    ' ',
    'x',
    'true',
    '\0',
    '\udc00',
    "'; --",
    '\\',
    noise(3000),
    nested(5000),
  ],
  ...[0, -1, 1.5, 2 ** 31, 2 ** 60, 1e308, '1e999', gone, String(gone)],
  ...['1', 'June 2030', '0001-01-01', '2030-02-30', '2030/6/11 24:00', '+275760-09-13T00:00:00Z'],
  ...[[], [null], [[]], [{}], ['x'], [gone], [1e308], ['mon', 'mon'], [{ id: 'a' }, { id: 'a' }]],
  ...[
    {},
    { id: {} },
    { $inc: 1 },
    { $ref: 'a', $id: 1 },
    { 'a.b': 1 },
    { toString: 1 },
    { constructor: null },
  ],
  JSON.parse(nested(200)),
]
const ODD_IN_CODE = [NaN, Infinity, 10n, new Date(NaN), new Date(8e15), new Date(-6e13)]

it.each(Object.keys(samples))(
  'no value fails a write to %s, or a later read',
  async (collection) => {
    const paths = [
      'id',
      '_id',
      ...pathsOf(app.payload.collections[collection].config.flattenedFields),
    ]
    const writes = fc.record({
      isUpdate: fc.boolean(),
      path: fc.constantFrom(...paths),
      value: fc.constantFrom(...ODD, ...ODD_IN_CODE),
      viaRest: fc.boolean(),
    })
    const { id } = await app.create(collection, samples[collection]())
    const failures = []
    const numRuns = paths.length * Number(process.env.FUZZ_RUNS ?? 2)
    for (const { isUpdate, path, value, viaRest } of fc.sample(writes, {
      numRuns,
      seed: 2034,
      unbiased: true,
    })) {
      const data = withValue(samples[collection](), path, structuredClone(value))
      const failure =
        viaRest && ODD.includes(value)
          ? await rest(
              isUpdate ? 'PATCH' : 'POST',
              `/${collection}${isUpdate ? `/${id}` : ''}`,
              data,
            ).then(({ status }) => status >= 500 && JSON.parse(app.logs.at(-1)).err?.message)
          : await (isUpdate ? app.update(collection, id, data) : app.create(collection, data)).then(
              () => false,
              (error) => !(error.status < 500) && error.message,
            )
      if (failure !== false)
        failures.push(`${path} = ${fc.stringify(value).slice(0, 40)}: ${failure?.slice(0, 80)}`)
    }
    expect(failures).toEqual([])

    const week = { endDate: '2030-06-16', service: offer.service, startDate: '2030-06-10' }
    const reads = [
      await rest('GET', `/${collection}?limit=0&depth=1`),
      ...(await Promise.all(
        ['/catalog', '/slots', '/agenda'].map((path) => app.get(path, week, app.staff)),
      )),
    ]
    expect(reads.map(({ status }) => status)).toEqual([200, 200, 200, 200])
  },
)
