import type { CollectionBeforeDeleteHook } from 'payload'

import { APIError } from 'payload'

import type { CollectionName } from '../options/collectionNames.js'
import type { Key } from '../translations/en.js'

import { optionsOf } from '../options/optionsOf.js'
import { onPrimary } from '../store/postgres/replicas.js'
import { deleteRows } from '../store/writing/writeRows.js'
import { say } from '../translations/translate.js'

type Referrers = Partial<Record<CollectionName & Key, string[]>>

/** Refuses to delete a document that others refer to by one of the given fields. */
export const preventDelete =
  (referrers: Referrers, { canRetire = false } = {}): CollectionBeforeDeleteHook =>
  async ({ collection: { slug }, id, req }) => {
    const { extensions, slugs } = optionsOf(req)
    const more = extensions
      .flatMap(({ additions = {} }) => Object.entries(additions))
      .filter(([name]) => slugs[name as CollectionName] === slug)
    const all = [referrers, ...more.map(([, addition]) => addition.referrers ?? {})]
    const { collections, db } = req.payload
    const found: string[] = []

    for (const [name, fields] of all.flatMap((each) => Object.entries(each)) as [
      keyof Referrers,
      string[],
    ][]) {
      const collection = slugs[name]
      if (!collections[collection]) continue
      const where = { or: fields.map((field) => ({ [field]: { in: [id] } })) }
      if (name === 'holds') {
        const lapsed = { expiresAt: { less_than_equal: new Date().toISOString() } }
        await deleteRows(req, collection, { and: [where, lapsed] })
      }
      const { totalDocs } = await onPrimary(req, (its) => db.count({ collection, req: its, where }))
      if (totalDocs > 0) found.push(`${say(req, name)}: ${totalDocs}`)
    }

    if (found.length > 0) {
      const advice = canRetire ? ` ${say(req, 'errorInUseRetire')}` : ''
      throw new APIError(say(req, 'errorInUse', { list: found.join(', ') }) + advice, 400)
    }
  }
