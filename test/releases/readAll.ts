import { readCalendar } from '../fakes/mailServer.js'
import { pathOf } from '../support/connectCalendar.js'

/** What the app says about its records, without changing any. */
export async function readAll({ payload, request }, { feedUrl, offer, token }, slugs: string[]) {
  const get = async (path) => (await request('GET', path)).body
  const documents = {}
  for (const collection of slugs) {
    const query = { collection, depth: 0, locale: 'all', pagination: false, sort: 'id' }
    documents[collection] = (await payload.find(query)).docs
  }
  const days = new URLSearchParams({ ...offer, endDate: '2030-06-18', startDate: '2030-06-08' })
  return JSON.parse(
    JSON.stringify({
      catalog: await get('/reserve/catalog'),
      documents,
      feed: readCalendar(await get(pathOf(feedUrl))).events.map(
        ({ end, sequence, start, uid }) => ({ end, sequence, start, uid }),
      ),
      lookUp: (await request('POST', '/reserve/lookup', { body: { token } })).body,
      slots: await get(`/reserve/slots?${days}`),
    }),
  )
}
