import { GRAPHQL_POST } from '@payloadcms/next/routes'

import { authorization } from './startPayload.js'

export async function graphql(app, as, query: string) {
  // The route looks Payload up under its default key, and keeps the first schema that it builds.
  const instance = globalThis._payload.get(app.key)
  if (globalThis._payload.get('default') !== instance) {
    globalThis._payload.set('default', instance)
    globalThis._payload_graphql.graphql = globalThis._payload_graphql.promise = null
  }
  const request = new Request('http://localhost/api/graphql', {
    body: JSON.stringify({ query }),
    headers: { 'content-type': 'application/json', ...authorization(as) },
    method: 'POST',
  })
  return (await GRAPHQL_POST(app.config)(request)).json()
}
