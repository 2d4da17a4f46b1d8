import { expect } from 'vitest'

import { tokenOf } from '../../src/waitlist/entries.js'

/** The waitlist of an app from `useApp`. */
export function queuesOf(app) {
  const entriesOf = async (service) =>
    (
      await app.payload.find({
        collection: 'reservation-waitlist',
        depth: 0,
        pagination: false,
        sort: 'turn',
        where: { service: { equals: service } },
      })
    ).docs
  return {
    entriesOf,
    /** As a new guest, unless someone is signed in. It must succeed. */
    async join(wish, as?) {
      const guest = as ? undefined : app.guest()
      const { body, status } = await app.post('/waitlist', { guest, ...wish }, as)
      expect(status, body.error).toBe(201)
      return { ...body, claim: { id: body.id, token: tokenOf(app, body.id) }, guest }
    },
    statusesOf: async (service) => (await entriesOf(service)).map(({ status }) => status),
  }
}
