import type { CollectionBeforeDeleteHook } from 'payload'

import { APIError } from 'payload'

import type { CollectionName } from '../options/types.js'

import { optionsOf } from '../options/optionsOf.js'

type Referrers = Partial<Record<CollectionName, string[]>>

/** Refuses to delete a document that others refer to by one of the given fields. */
export const preventDelete =
  (noun: string, referrers: Referrers, advice: string): CollectionBeforeDeleteHook =>
  async ({ id, req }) => {
    const { slugs } = optionsOf(req)
    const { collections, db } = req.payload
    const found: string[] = []

    for (const [name, fields] of Object.entries(referrers) as [CollectionName, string[]][]) {
      const collection = slugs[name]
      if (!collections[collection]) continue
      const where = { or: fields.map((field) => ({ [field]: { in: [id] } })) }
      if (name === 'holds') {
        const lapsed = { expiresAt: { less_than_equal: new Date().toISOString() } }
        await db.deleteMany({ collection, req, where: { and: [where, lapsed] } })
      }
      const { totalDocs } = await db.count({ collection, req, where })
      if (totalDocs > 0) found.push(`${totalDocs} ${totalDocs === 1 ? name.slice(0, -1) : name}`)
    }

    if (found.length > 0) {
      const users = new Intl.ListFormat('en').format(found)
      throw new APIError(`Cannot delete this ${noun}, since it is used by ${users}. ${advice}`, 400)
    }
  }
