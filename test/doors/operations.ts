import { formatNames } from 'payload'

import { graphql } from '../support/graphql.js'

/** Payload's operations, each with the letters of the account that it takes. */
const COLLECTION_OPERATIONS = {
  'POST /': 'c',
  'POST /:id/duplicate': 'cr',
  'GET /': 'r',
  'GET /:id': 'r',
  'GET /count': 'r',
  'PATCH /': 'u',
  'PATCH /:id': 'u',
  'POST /access/:id?': 'u',
  'DELETE /': 'd',
  'DELETE /:id': 'd',
  'GET /versions': 'v',
  'GET /versions/:id': 'v',
  'POST /versions/:id': 's',
  'POST /unlock': 'k',
}

const GLOBAL_OPERATIONS = {
  'GET /': 'r',
  'POST /': 'u',
  'POST /access': 'u',
  'GET /versions': 'v',
  'GET /versions/:id': 'v',
  'POST /versions/:id': 's',
}

/** `knock` resolves to whether the caller got in. `name` is as in the config or the schema. */
export type Door = { knock: (as, target) => Promise<boolean>; letter: string; name: string }

const isGranted = (permission) => permission === true || permission?.permission === true

/** An object as GraphQL writes it, with the values of enums unquoted. */
const literal = (value) =>
  JSON.stringify(value)
    .replace(/"(\w+)":/g, '$1:')
    .replace(
      /(_status|constraint|durationType|relatedCollection|relationTo):"([\w-]+)"/g,
      (_, key, name) => `${key}:${name.replaceAll('-', '_')}`,
    )

/** An answer that is neither a welcome nor a refusal proves nothing. */
function assertJudged(status: number, refusals: number[], detail: unknown) {
  if (status >= 300 && !refusals.includes(status))
    throw new Error(`Answered ${status}: ${JSON.stringify(detail)}`)
}

function restDoors(app, base: string, operations, refusals): Door[] {
  return Object.entries<string>(operations).map(([operation, letter]) => ({
    async knock(as, { data, email, id, version }) {
      const [method, pattern] = operation.split(' ')
      const key = pattern.includes('versions') ? version : id
      const path = pattern.replace(/:id\??/, key).replace(/\/$/, '')
      const body =
        method === 'GET' ? undefined : ({ c: data, cr: data, k: { email } }[letter] ?? {})
      const query = `depth=0&where[id][equals]=${key}`
      const answer = await app.request(method, `${base}${path}?${query}`, { as, body })
      if (pattern.includes('access')) return isGranted(answer.body.update)
      assertJudged(answer.status, refusals, answer.body)
      if (answer.status >= 300) return false
      return (answer.body.docs?.length ?? answer.body.totalDocs ?? 1) > 0
    },
    letter,
    name: `${operation.split(' ')[0]} ${base}${operation.split(' ')[1]}`,
  }))
}

function graphqlDoors(app, operations, refusals): Door[] {
  return operations.map(([letter, name, rest]) => ({
    async knock(as, target) {
      const isWrite = !['r', 'v'].includes(letter) && !name.startsWith('docAccess')
      const query = `${isWrite ? 'mutation' : ''} { done: ${name}${rest(target)} }`
      const { data, errors } = await graphql(app, as, query)
      if (name.startsWith('docAccess')) return Boolean(data?.done?.update)
      if (errors) assertJudged(errors[0].extensions?.statusCode ?? 500, refusals, errors)
      return Boolean(data?.done) && data.done.totalDocs !== 0
    },
    letter,
    name: `GraphQL ${name}`,
  }))
}

const UPDATE = '{ update { __typename } }'
const byId = (id, more = '') => `(id: ${literal(id)} ${more}) { __typename }`
const listed = (id) => `(where: { id: { equals: ${literal(id)} } }) { totalDocs }`

/** All the ways in to a collection but those for signing in, whether or not the config has them. */
export function collectionDoors(app, { slug, versions }, refusals): Door[] {
  const names = formatNames(slug)
  const [one, many] = [
    names.singular,
    names.plural === names.singular ? `all${names.singular}` : names.plural,
  ]
  const { request } = app
  const doors = [
    ...restDoors(app, `/${slug}`, COLLECTION_OPERATIONS, refusals),
    ...graphqlDoors(
      app,
      [
        ['c', `create${one}`, ({ data }) => `(data: ${literal(data)}) { id }`],
        ['cr', `duplicate${one}`, ({ data, id }) => byId(id, `data: ${literal(data)}`)],
        ['r', one, ({ id }) => byId(id)],
        ['r', many, ({ id }) => listed(id)],
        ['r', `count${many}`, ({ id }) => listed(id)],
        ['u', `update${one}`, ({ id }) => byId(id, 'data: {}')],
        ['u', `docAccess${one}`, ({ id }) => `(id: ${literal(id)}) ${UPDATE}`],
        ['d', `delete${one}`, ({ id }) => byId(id)],
        ['v', `version${one}`, ({ version }) => byId(version)],
        ['v', `versions${many}`, ({ version }) => listed(version)],
        ['s', `restoreVersion${one}`, ({ version }) => byId(version)],
        ['k', `unlock${one}`, ({ email }) => `(email: "${email}")`],
      ],
      refusals,
    ),
    {
      async knock(as, { draft }) {
        const { body } = await request('GET', `/${slug}/${draft}?draft=true&depth=0`, { as })
        return body._status === 'draft'
      },
      letter: 'n',
      name: 'drafts',
    },
    {
      async knock(as, { id }) {
        const user = { relationTo: as?.user.collection, value: as?.id }
        const body = { document: { relationTo: slug, value: id }, user }
        const answer = await request('POST', '/payload-locked-documents?depth=0', { as, body })
        assertJudged(answer.status, [403], answer.body)
        const where = { 'document.relationTo': { equals: slug } }
        if (answer.status === 201)
          await app.payload.delete({ collection: 'payload-locked-documents', where })
        return answer.status === 201
      },
      letter: 'l',
      name: 'locks',
    },
  ]
  return doors.filter(({ letter }) => versions || !'vs'.includes(letter))
}

export function globalDoors(app, { slug, versions }, refusals): Door[] {
  const one = slug
    .replace(/(?:^|-)(\w)/g, (_, first) => first.toUpperCase())
    .replace(/Stats$/, 'Stat')
  return [
    ...restDoors(app, `/globals/${slug}`, GLOBAL_OPERATIONS, refusals),
    ...graphqlDoors(
      app,
      [
        ['r', one, () => ' { __typename }'],
        ['u', `update${one}`, () => '(data: {}) { __typename }'],
        ['u', `docAccess${one}`, () => ` ${UPDATE}`],
        ['v', `version${one}`, ({ version }) => byId(version)],
        ['v', `versions${one}`, ({ version }) => listed(version)],
        ['s', `restoreVersion${one}`, ({ version }) => byId(version)],
      ],
      refusals,
    ),
  ].filter(({ letter }) => versions || !'vs'.includes(letter))
}
